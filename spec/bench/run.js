// npm run bench: the built package beside its peers, as a Markdown table of medians and their ratios.
// Needs a C compiler, libncurses-dev, ncurses-term and perl.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");

/** Contenders take turns, so that a busy spell on the machine falls on all of them. */
const HOT = { turns: 5, rounds: 5, calls: 600_000 };
const COLD_TURNS = 31;

const scratch = fs.mkdtempSync(`${os.tmpdir()}/termcap-bench-`);
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

const numbersFrom = (program, args, env) =>
  execFileSync(program, args.map(String), { env: { PATH: process.env.PATH, HOME: scratch, ...env }, encoding: "utf8" })
    .trim()
    .split("\n")
    .map(Number);

function medians(turns, contenders) {
  const samples = Object.entries(contenders).map(([name, measure]) => ({ name, measure, values: [] }));
  for (let turn = 0; turn < turns; turn++) for (const { measure, values } of samples) values.push(...measure());
  return Object.fromEntries(
    samples.map(({ name, values }) => [name, values.sort((a, b) => a - b)[values.length >> 1]]),
  );
}

const figure = (value) => Number(value.toPrecision(3));

function printRows(work, unit, { ours, ...peers }, targets) {
  for (const [peer, time] of Object.entries(peers)) {
    const target = targets[peer];
    const verdict = target ? `${target}×, ${time / ours >= target ? "met" : "missed"}` : "";
    console.log(
      `| ${work} | ${figure(ours)} ${unit} | ${peer} | ${figure(time)} ${unit} | ${figure(time / ours)}× | ${verdict} |`,
    );
  }
}

const PERL_TGOTO = `
  my $t = Term::Cap->Tgetent({ TERM => "t", OSPEED => 9600 });
  my $start = time;
  $t->Tgoto("cm", $_ % 200, int($_ / 200) % 60) for 0 .. 59_999;
  print((time - $start) * 1e9 / 60_000);`;

const PERL_FILE = `
  my $start = time;
  Term::Cap->Tgetent({ OSPEED => 9600 })->Trequire("cm");
  print((time - $start) * 1e3);`;

const perl = (script, env) => () => numbersFrom("perl", ["-MTerm::Cap", "-MTime::HiRes=time", "-e", script], env);
const cold = (measure, env) => () => numbersFrom(process.execPath, [`${__dirname}/cold.js`, measure], env);

function hot(title, work, terminal, targets) {
  const args = [work, terminal, HOT.calls, HOT.rounds];
  const contender = (name) => {
    if (name === "ncurses") return () => numbersFrom(`${scratch}/ncurses`, args);
    if (name === "Perl") return perl(PERL_TGOTO, { TERMCAP: String.raw`t|test:cm=\E[%i%d;%dH:` });
    return () => numbersFrom(process.execPath, [`${__dirname}/hot.js`, name, ...args]);
  };
  const contenders = Object.fromEntries(["ours", ...Object.keys(targets)].map((name) => [name, contender(name)]));
  printRows(title, "ns", medians(HOT.turns, contenders), targets);
}

/** Entries in chains of four. The last entry of the file heads a chain whose other links are spread through it. */
function generateFile(bytes) {
  const body = (i) =>
    String.raw`:am:bs:co#${80 + (i % 53)}:li#24:cl=50\E[H\E[J:cm=5\E[%i%d;%dH:ce=3\E[K:cd=50\E[J:\
	:so=2\E[7m:se=2\E[m:us=2\E[4m:ue=2\E[m:up=2\E[A:nd=2\E[C:sr=5\EM:ho=\E[H:\
	:ku=\EOA:kd=\EOB:kr=\EOC:kl=\EOD:k1=\EOP:k2=\EOQ:k3=\EOR:k4=\EOS:is=\E[${i}m:`;
  const quarter = Math.ceil(bytes / (body(0).length + 90) / 4);
  const entries = Array.from({ length: 4 * quarter }, (_, i) => {
    const parent = i < quarter ? "" : `tc=model${i - quarter}:`;
    return `# Notes on model ${i}.\nmodel${i}|m${i}|generated terminal ${i}:\\\n\t${body(i)}${parent}\n`;
  });
  const path = `${scratch}/termcap-${bytes}`;
  fs.writeFileSync(path, entries.join(""));
  return { TERMCAP: path, TERM: `model${entries.length - 1}` };
}

execFileSync("cc", ["-O2", "-o", `${scratch}/ncurses`, `${__dirname}/ncurses.c`, "-ltinfo"]);
const ncurses = execFileSync("tput", ["-V"], { encoding: "utf8" }).trim();
console.log(`${os.cpus()[0].model}, ${os.cpus().length} cores, ${os.type()}, Node ${process.version}, ${ncurses}\n`);
console.log("| work | ours | peer | theirs | ratio | target |\n| --- | --- | --- | --- | --- | --- |");

const XTERM = "xterm-256color";
hot("`tgoto`, 200×60 cells", "tgoto", XTERM, { ncurses: 10, literal: 1, blessed: null, Perl: null });
hot("`tputs(tgoto(…))`", "tputs", XTERM, { ncurses: 5 });
hot("`tgetstr`, eight codes", "tgetstr", XTERM, { ncurses: 3 });
hot("`tparm`, 256 colours", "tparm", XTERM, { ncurses: 5, blessed: 1 });
hot("`tgoto`, five formats in turn", "mix", XTERM, { ncurses: null });
hot("`tgoto`, d200 with corrections", "binary", "d200", { ncurses: null });
hot("`tgoto`, cells that are not remembered", "unseen", XTERM, { ncurses: null });
hot("`tparm`, 24-bit colours, not remembered", "direct", "xterm-direct", { ncurses: null });

const starts = medians(COLD_TURNS, { ours: cold("start"), withBp: cold("start with bp"), blessed: cold("blessed") });
printRows("new process to first `tgoto`", "ms", { ours: starts.ours, blessed: starts.blessed }, { blessed: 5 });
printRows("the same, filling a `bp`", "ms", { ours: starts.withBp, blessed: starts.blessed }, { blessed: 5 });

const [small, large] = [generateFile(1.5e6), generateFile(15e6)];
const files = medians(COLD_TURNS, {
  ours: cold("file", small),
  large: cold("file", large),
  Perl: perl(PERL_FILE, small),
});
const megabytes = figure(fs.statSync(small.TERMCAP).size / 1e6);
printRows(`last entry of a ${megabytes} MB file`, "ms", { ours: files.ours, Perl: files.Perl }, { Perl: 3 });

const [kept] = numbersFrom(process.execPath, ["--expose-gc", `${__dirname}/cold.js`, "memory"]);
console.log(`\nTen times the file takes ${figure(files.large / files.ours)}× as long (target: at most 12×).`);
console.log(`A million different formats and cells leave at most ${figure(kept)} MB (target: under 10 MB).`);
