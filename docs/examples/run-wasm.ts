// Runs a C program that was compiled to WebAssembly, with termcap-ts for its termcap and its tty. After npm ci:
//   clang --target=wasm32-wasi -I docs/examples/wasm prog.c docs/examples/wasm/*.c -o prog.wasm
//   node build/run-wasm.mjs prog.wasm [ARG...]
import { readFileSync } from "node:fs";
import { ioImports, type WasiCalls } from "./wasm/io";
import { load } from "./wasm/program";
import { signalImports } from "./wasm/signal";
import { termcapImports } from "./wasm/termcap";
import { restoreModes, ttyImports } from "./wasm/tty";

// The statuses that a shell gives for bad usage, for a program that it cannot start, and for one that aborts.
const [BAD_USAGE, CANNOT_START, ABORTED] = [2, 127, 134];

function fail(message: string, status: number): never {
  restoreModes();
  console.error(message);
  process.exit(status);
}

/** Gives the function that runs the program. */
async function prepare(file: string, args: string[]): Promise<() => void> {
  // Importing node:wasi prints a warning that it is experimental.
  process.removeAllListeners("warning");
  const { WASI } = await import("node:wasi");
  const wasi = new WASI({
    version: "preview1",
    args: [file, ...args],
    env: { ...process.env, PWD: process.cwd() },
    preopens: { "/": "/" },
  });
  const program = await load(readFileSync(file), {
    host: { ...termcapImports, ...ttyImports, ...signalImports },
    wasi_snapshot_preview1: {
      ...wasi.wasiImport,
      ...ioImports(wasi.wasiImport as WasiCalls),
      // Node's own throws, and a signal handler calls this from the middle of a wait.
      proc_exit: (status: number) => process.exit(status),
    },
  });
  return () => wasi.start(program);
}

async function main([file, ...args]: string[]): Promise<void> {
  if (!file || file.startsWith("-")) fail("usage: node run-wasm.mjs PROGRAM.wasm [ARG...]", BAD_USAGE);
  const run = await prepare(file, args).catch((error: Error) =>
    fail(`run-wasm: cannot start ${file}: ${error.message}`, CANNOT_START),
  );
  try {
    run();
  } catch (error) {
    // The stack names the C functions.
    fail(`run-wasm: ${file} crashed: ${(error as Error).stack}`, ABORTED);
  }
  process.exit(0);
}

void main(process.argv.slice(2));
