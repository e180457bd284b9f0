import { COMMAND, command, run, writeFile } from "../support/helpers";

test.each([
  [["--help"], 0, /^Usage: termcap/, /^$/],
  [["--version"], 0, /^termcap-ts \d+\.\d+\.\d+\n$/, /^$/],
  [[], 2, /^$/, /^Usage/],
  [["shw"], 2, /^$/, /unknown command "shw"/],
  [["show", "--lnog"], 2, /^$/, /^termcap: unknown option "--lnog"; did you mean --long\? \(see termcap --help\)\n$/],
  [["show", "-T"], 2, /^$/, /-T needs a value/],
  [["help", "screen"], 0, /^Usage.*\n\n {2}screen .*\n.*--cooked/, /^$/],
  [["-Tvt100", "put", "cusor_up"], 4, /^$/, /did you mean "cursor_up"/],
  [["-Txterm", "explain", "cmm"], 4, /^$/, /did you mean "cm"/],
  [["list", "WEZ*m"], 0, /^wezterm .*\n$/, /^$/],
  [["list", "no-such"], 1, /^$/, /^$/],
  [["list", "--json"], 2, /^$/, /--json goes with show/],
  [["show"], 2, /^$/, /TERM not set/],
  [["show", "vt10o"], 3, /^$/, /did you mean "vt10/],
  [["show", "-f", "/no/such", "t"], 3, /^$/, /no such file/],
  [["put"], 2, /^$/, /needs a capability/],
  [["check"], 2, /^$/, /needs a file/],
])("termcap %j exits with %i", (args, status, stdout, stderr) => {
  expect(command(...args)).toEqual({
    status,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
});

test.each([
  [["help"], 40],
  [["help"], 60],
  [["show", "--long", "wezterm"], 50],
])("%j fits %i columns, and loses nothing", (args, columns) => {
  const whole = command(...args).stdout;
  process.env.COLUMNS = `${columns}`;
  const { stdout } = command(...args);
  expect(stdout.split("\n").filter((line) => line.length > columns)).toEqual([]);
  const words = whole.split("\n").slice(2).join(" ").split(/\s+/);
  expect(words.filter((word) => !stdout.replace(/\s/g, "").includes(word))).toEqual([]);
});

test.each([
  [["list"], 0],
  [["show", "vt100"], 0],
  [["check", "~/bad"], 1],
  [["which", "vt10o"], 3],
])("on a closed pipe, termcap %j ends quietly with its usual %i", (args, status) => {
  const words = args.map((word) => word.replace("~/bad", writeFile("bad", "t:co=80:")));
  // The loop ends once the reader has gone.
  const script = `trap "" PIPE; (while echo; do :; done 2>/dev/null; "$@" 2>&1; echo "exit $?" >&2) | true`;
  expect(run("sh", ["-c", script, "sh", process.execPath, COMMAND, ...words]).stderr).toBe(`exit ${status}\n`);
});
