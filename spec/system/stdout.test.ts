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

test("a closed pipe ends an endless program quietly", () => {
  const script = 'process.on("exit", () => putchar(66)); for (;;) putchar(65)';
  expect(piped(script, "head -c 3")).toMatchObject({ stdout: "AAA", stderr: "exit 0\n" });
});

test("ttySpeed is 0 for what is no terminal", () => {
  expect([ttySpeed(9999), node('console.log(require("termcap-ts").ttySpeed())').stdout]).toEqual([0, "0\n"]);
});
