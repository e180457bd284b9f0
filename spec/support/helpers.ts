import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import termcap from "../../lib/index";

export const ROOT = path.resolve(__dirname, "../..");
export const COMMAND = `${ROOT}/dist/cli/main.js`;
export const ESC = "\x1b";

export const SAMPLE_FILES = readdirSync(`${ROOT}/termcap-samples`)
  .filter((name) => name.endsWith(".termcap"))
  .map((name) => `${ROOT}/termcap-samples/${name}`);

/** Makes the samples the whole database, so that the machine's own cannot answer. */
export function useSamples() {
  const links = SAMPLE_FILES.map((file) => writeFile(path.basename(file), readFileSync(file)));
  process.env.TERMPATH = links.join(path.delimiter);
}

/** Writes a file under the test's home, and gives its path. A string is a byte string. */
export function writeFile(name, contents) {
  const file = path.join(process.env.HOME, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, contents, "latin1");
  return file;
}

/** Makes `text` the whole database, and looks `name` up. */
export function load(text, name = "t", bp = null) {
  process.env.TERMCAP = writeFile("termcap", text);
  return termcap.tgetent(bp, name);
}

/** What `tputs` sends. */
export function sent(text, affcnt = 1) {
  let bytes = "";
  termcap.tputs(text, affcnt, (byte) => (bytes += String.fromCharCode(byte)));
  return bytes;
}

/** The code of the `TermcapError` that `action` throws. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    return error.code ?? error;
  }
  return "no error";
}

/** Runs a program in the test's environment. Its output comes back as byte strings. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: ROOT, env: process.env, maxBuffer: 1 << 30, ...options });
  if (result.error) throw result.error;
  return { status: result.status, stdout: result.stdout.toString("latin1"), stderr: result.stderr.toString("latin1") };
}

/** The output of a program that must succeed. */
export function outputOf(program, args, options = {}) {
  const { status, stdout, stderr } = run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} gave ${status}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Runs a script against the built package. */
export const node = (script, ...flags) => run(process.execPath, [...flags, "-e", script]);
export const command = (...args) => run(process.execPath, [COMMAND, ...args]);
