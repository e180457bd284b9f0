// Compiles C programs to WebAssembly, and runs them with the checkout's run-wasm.mjs.
import { ROOT, run, writeFile } from "../support/helpers";
import { file, openShell, type } from "./tty/session";

/** $WASM_NODE names another Node to try. */
const NODE = process.env.WASM_NODE ?? process.execPath;
/** $WASM_CLANG names another clang to try, with any flags that it needs. */
const CLANG = process.env.WASM_CLANG ?? "clang";
const RUNNER = `${ROOT}/build/run-wasm.mjs`;

/** An optimizing clang runs any wasm-opt that it finds, so the one that npm puts on the PATH is taken off. */
const PLAIN_PATH = process.env.PATH.split(":")
  .filter((folder) => !folder.endsWith("node_modules/.bin"))
  .join(":");

export function compile(source, flags = "", PATH = PLAIN_PATH) {
  const program = file("prog.wasm");
  const command = `${CLANG} --target=wasm32-wasi ${flags} -I docs/examples/wasm ${source} docs/examples/wasm/*.c -o ${program}`;
  expect(run("sh", ["-c", command], { env: { ...process.env, PATH } })).toEqual({ status: 0, stdout: "", stderr: "" });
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

const FOLDER = "docs/examples/wasm";
/** What porting.md's command adds to the plain one of `compile`, which earlier releases gave. */
export const SUBFOLDER = `-mexception-handling -mllvm -wasm-enable-sjlj -I ${FOLDER}/setjmp ${FOLDER}/setjmp/*.c`;

export const commandFor = (wasm) => `"${NODE}" "${RUNNER}" ${wasm}`;
export const runWasm = (args, options = {}) => run(NODE, [RUNNER, ...args], options);

export function outputOf(text, options = {}) {
  const { status, stdout, stderr } = runWasm([build(text)], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

/** Two ways to build a program, so that one test holds WebAssembly to what Linux does. Each gives the command to run. */
export const BUILDS = {
  native(text) {
    const result = run("gcc", ["-w", writeFile("prog.c", text), "-o", file("prog")]);
    expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
    return file("prog");
  },
  WebAssembly: (text, flags = "") => commandFor(build(text, `${SUBFOLDER} ${flags}`)),
};

export const start = (wasm, launch?) => startCommand(commandFor(wasm), launch);

/** Runs the command on a terminal. `launch` makes the command line from the plain one. */
export async function startCommand(command, launch = (plain) => plain) {
  writeFile("launch", `echo $$ >pid; TERM=vt100 exec ${command}`);
  await openShell();
  type(`stty -g >modes; ${launch("sh launch")}`);
}
