// Runs a C program that was compiled to WebAssembly, with termcap-ts for its termcap and its tty.
// docs/porting.md has the commands, under "Compiling instead of rewriting".
import { readFileSync } from "node:fs";
import { dupImports, withDescriptorTable } from "./wasm/descriptors";
import { ioImports } from "./wasm/io";
import { restoreModes } from "./wasm/modes";
import { access, pathImports } from "./wasm/paths";
import { load } from "./wasm/program";
import { signalImports } from "./wasm/signal";
import { systemImports } from "./wasm/system";
import { termcapImports } from "./wasm/termcap";
import { ttyImports } from "./wasm/tty";
import type { WasiCalls } from "./wasm/wasi";

// The statuses that a shell gives for bad usage, for a program that it cannot start, and for one that aborts.
const [BAD_USAGE, CANNOT_START, ABORTED] = [2, 127, 134];

function fail(message: string, status: number): never {
  restoreModes();
  console.error(message);
  process.exit(status);
}

/** Loads the WebAssembly program in `file`, supplies its imports, and returns a function that runs it. */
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
  const node = wasi.wasiImport as WasiCalls;
  const calls = withDescriptorTable(node);
  const program = await load(readFileSync(file), {
    host: { ...termcapImports, ...ttyImports, ...signalImports, ...systemImports, ...dupImports(node), access },
    wasi_snapshot_preview1: {
      ...calls,
      ...ioImports(calls),
      ...pathImports(calls),
      // End the process at once. Node's proc_exit throws instead, and if a signal handler calls `exit`, that exception
      // would unwind through the termcap-ts/tty wait that is running the handler.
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
    // Print the stack trace, since it names the C functions that were running. What longjmp throws is no Error.
    const cause = error instanceof Error ? error.stack : "longjmp found no setjmp to return to";
    fail(`run-wasm: ${file} crashed: ${cause}`, ABORTED);
  }
  process.exit(0);
}

void main(process.argv.slice(2));
