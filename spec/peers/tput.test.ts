import { COMMAND, command, outputOf, run, writeFile } from "../support/helpers";

const CALLS = `am bw OTbs AX cols lines colors xmc clear el ed bold sgr0 smso ich1 rs2 is3 smacs kcuu1 acsc cup longname
  cup,5,10 cup,0,0 cup,010,0x10 csr,1,20 setaf,1 setaf,200 dl,3 hpa,7 rep,53,5 sgr,1,0,0,0,0,1,0,0,1 initc,1,500,0,1000
  pfx,1,hello bel,cr,am cup,1,2,el nonsense`
  .split(/\s+/)
  .map((call) => call.split(","));

const outcome = ({ status, stdout }) => ({ status, stdout });
const both = (args) => [outcome(command("put", ...args)), outcome(run("tput", args))];

test.each(["xterm-256color", "linux", "vt100", "wy50", "c100", "d200", "dumb"])(
  "put agrees with tput on %s",
  (name) => {
    const differences = CALLS.map((call) => [call, ...both(["-T", name, ...call])]).filter(
      ([, ours, theirs]) => ours.status !== theirs.status || ours.stdout !== theirs.stdout,
    );
    expect(differences).toEqual([]);
  },
);

test.each([
  [{}, "cols"],
  [{ TERM: "no-such-terminal" }, "cols"],
  [{ TERM: "vt100", COLUMNS: "33" }, "cols"],
  [{ TERM: "vt100", LINES: "7" }, "lines"],
  [{ TERM: "tmux-256color" }, "Smulx 3"],
  [{ TERM: "xterm" }, "Ms c hello"],
  [{ TERM: "xterm-direct" }, "setaf 1193046"],
])("put agrees with tput under %j on %s", (env, words) => {
  Object.assign(process.env, env);
  const [ours, theirs] = both(words.split(" "));
  expect(ours).toEqual(theirs);
});

test.each([
  [["-S"], "bold\ncup 1 2\n\nclear\n"],
  [["-S"], "bw\nbw\nbold\n"],
  [["-S"], "bold\nnonsense\nbold\n"],
  [["-x", "clear"], ""],
  [["cup", "+5", " 5"], ""],
])("put agrees with tput on %j with the input %j", (words, input) => {
  const args = ["-Txterm", ...words];
  expect(outcome(run(process.execPath, [COMMAND, "put", ...args], { input }))).toEqual(
    outcome(run("tput", args, { input })),
  );
});

test.each(["Ms c aGk=", "Smulx 3", "Nonsense"])(
  "put agrees with tput on %s, in a compiled entry of one's own",
  (words) => {
    const source = String.raw`mine|my test,
	Ms=\E]52;c;%p2%s\007, Smulx@, use=tmux-256color,
`;
    outputOf("tic", ["-x", "-o", `${process.env.HOME}/.terminfo`, writeFile("mine.ti", source)]);
    const [ours, theirs] = both(["-Tmine", ...words.split(" ")]);
    expect(ours).toEqual(theirs);
  },
);
