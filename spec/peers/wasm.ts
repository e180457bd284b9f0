// Compiles C programs to WebAssembly, and runs them with the checkout's run-wasm.mjs.
import { ROOT, run, writeFile } from "../support/helpers";
import { file, openShell, type } from "./tty/session";

/** $WASM_NODE names another Node to try. */
const NODE = process.env.WASM_NODE ?? process.execPath;
const RUNNER = `${ROOT}/build/run-wasm.mjs`;

export function compile(source, flags = "") {
  const program = file("prog.wasm");
  const command = `clang --target=wasm32-wasi ${flags} -I docs/examples/wasm ${source} docs/examples/wasm/*.c -o ${program}`;
  expect(run("sh", ["-c", command])).toEqual({ status: 0, stdout: "", stderr: "" });
  return program;
}

const HEADERS = "errno fcntl poll signal stdio stdlib string sys/ioctl sys/select termcap termios unistd".split(" ");

/** A program with this body for `main`. */
export const program = (body, before = "") => `${HEADERS.map((name) => `#include <${name}.h>`).join("\n")}
  static void change(tcflag_t input, tcflag_t output, tcflag_t local) {
    struct termios modes;
    tcgetattr(0, &modes);
    modes.c_iflag &= ~input, modes.c_oflag &= ~output, modes.c_lflag &= ~local;
    tcsetattr(0, TCSADRAIN, &modes);
  }
  static void cbreak(void) { change(0, 0, ICANON | ECHO); }
  static void grow(void) { memset(malloc(1 << 24), 1, 1 << 24); }
  ${before}
  int main(int argc, char **argv) { ${body} }`;

export const build = (text, flags) => compile(writeFile("prog.c", text), flags);
export const commandFor = (wasm) => `"${NODE}" "${RUNNER}" ${wasm}`;
export const runWasm = (args, options = {}) => run(NODE, [RUNNER, ...args], options);

export function outputOf(text, options = {}) {
  const { status, stdout, stderr } = runWasm([build(text)], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

/** Runs the program on a terminal. `launch` makes the command line from the plain one. */
export async function start(wasm, launch = (command) => command) {
  writeFile("launch", `echo $$ >pid; TERM=vt100 exec ${commandFor(wasm)}`);
  await openShell();
  type(`stty -g >modes; ${launch("sh launch")}`);
}
