import { ttySpeed } from "../../lib/index";
import { node, run } from "../support/helpers";

const PRELUDE = 'const { putchar, flush } = require("termcap-ts");';

/** Pipes a script's output through a shell command. The script's exit code goes to stderr. */
function piped(script, reader) {
  return run("sh", ["-c", `("$0" -e "$1"; echo "exit $?" >&2) | ${reader}`, process.execPath, PRELUDE + script]);
}

test.each([
  ["bytes, not UTF-8", "[0, 0x9b, 0xff, 0x141].forEach(putchar)", "\0\x9b\xffA"],
  ["at process.exit", "putchar(65); process.exit(3)", "A"],
  ["at an uncaught error", "putchar(65); throw new Error()", "A"],
  ["from an exit handler", 'process.on("exit", () => [65, 66].forEach(putchar)); process.exit()', "AB"],
  ["from a later exit handler", 'putchar(65); process.on("exit", () => putchar(66)); process.exit()', "AB"],
  ["before console.log, after flush", 'putchar(65); flush(); console.log("b")', "Ab\n"],
  ["by the next turn of the event loop", 'putchar(65); setTimeout(() => console.log("b"))', "Ab\n"],
])("putchar writes %s", (_, script, want) => {
  expect(node(PRELUDE + script).stdout).toBe(want);
});

test("nothing is lost in a slow pipe that does not block", () => {
  const script =
    "process.stdout._handle.setBlocking(false); for (let i = 0; i < 1e6; i++) putchar(i % 251); process.exit()";
  const { stdout, stderr } = piped(script, "(sleep 0.5; cat)");
  expect([stderr, stdout.length]).toEqual(["exit 0\n", 1e6]);
  expect([...stdout].every((char, i) => char.charCodeAt(0) === i % 251)).toBe(true);
});

const HANDLERS = 'process.on("exit", () => (putchar(66), flush())); process.on("exit", () => console.error("saved"));';

test("a closed pipe ends an endless program with 141, after every exit handler", () => {
  expect(piped(`${HANDLERS} for (;;) putchar(65)`, "head -c 3")).toMatchObject({
    stdout: "AAA",
    stderr: "saved\nexit 141\n",
  });
});

/** The probe's bytes fail once the reader has gone. */
const UNTIL_CLOSED = 'for (;;) try { fs.writeSync(1, "."); } catch (error) { if (error.code !== "EAGAIN") break; }';

test("a SIGHUP listener does not put off the end at a closed pipe", () => {
  const script = `process.on("SIGHUP", () => {}); ${UNTIL_CLOSED} putchar(65); flush(); console.error("went on");`;
  expect(piped(script, "true").stderr).toBe("exit 141\n");
});

test("a pipe that is found closed only at exit gives 141 too", () => {
  expect(piped(`${UNTIL_CLOSED} ${HANDLERS}`, "true").stderr).toBe("saved\nexit 141\n");
});

test("a full disk is an error that can be caught, and at exit it is told without stopping the later handlers", () => {
  const script = `${PRELUDE} ${HANDLERS} try { putchar(65); flush(); } catch (error) { console.error(error.code); }`;
  expect(run("sh", ["-c", '"$0" -e "$1" >/dev/full', process.execPath, script])).toMatchObject({
    status: 1,
    stderr: "ENOSPC\ncannot write the output: there is no space left on the device\nsaved\n",
  });
});

test("in a pipe, a newline does not flush", () => {
  expect(node(`${PRELUDE} putchar(10); fs.writeSync(1, "first")`).stdout).toBe("first\n");
});

test("ttySpeed is 0 for what is no terminal", () => {
  expect([ttySpeed(9999), node('console.log(require("termcap-ts").ttySpeed())').stdout]).toEqual([0, "0\n"]);
});
