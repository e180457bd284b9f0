// Loads the compiled program, and follows its pointers to data and to functions.

interface Instance {
  readonly exports: {
    readonly memory: { readonly buffer: ArrayBuffer };
    readonly table: { get(index: number): (...args: (number | bigint)[]) => unknown };
  };
}

// TypeScript declares WebAssembly only in its types for browsers.
declare const WebAssembly: {
  validate(wasm: Uint8Array): boolean;
  instantiate(wasm: Uint8Array, imports: object): Promise<{ instance: Instance }>;
};

let program: Instance;

export async function load(wasm: Buffer, imports: object): Promise<Instance> {
  if (!WebAssembly.validate(wasm)) throw new Error("not a WebAssembly program");
  return (program = (await WebAssembly.instantiate(exportTable(wasm), imports)).instance);
}

// A view of the memory becomes empty when the memory grows, so never keep one across a wait or a call into C.
export const memory = (): Buffer => Buffer.from(program.exports.memory.buffer);
export const bytesAt = (pointer: number, length: number): Buffer => memory().subarray(pointer, pointer + length);
export const wordAt = (pointer: number): number => memory().readUInt32LE(pointer);
export const setWord = (pointer: number, value: number): void => void memory().writeUInt32LE(value, pointer);

export function stringAt(pointer: number): string | null {
  const all = memory();
  return pointer ? all.toString("latin1", pointer, all.indexOf(0, pointer)) : null;
}

/** After wasm-opt's `--fpcast-emu`, each function in the table takes at least this many arguments, all BigInts. */
const EMULATED_ARGUMENTS = 16;

/**
 * Calls the C function at `pointer` from JavaScript, which accepts any signature. A call from C would trap if the
 * pointer's type were wrong, and old programs are careless there: `outc` may return nothing, and a signal handler may
 * take no argument.
 */
export function callPointer(pointer: number, argument: number): unknown {
  const callee = program.exports.table.get(pointer);
  if (callee.length < EMULATED_ARGUMENTS) return callee(argument);
  return callee(BigInt(argument), ...Array<bigint>(callee.length - 1).fill(0n));
}

const HEADER_SIZE = 8;
const EXPORT_SECTION = 7;
/** An entry of the export section: the length of the name, the name, the kind (a table) and its index. */
const TABLE_EXPORT = Buffer.from("\x05table\x01\x00");

/**
 * Returns a copy of `wasm` that exports its function table, which `callPointer` needs to follow function pointers. The
 * linker exports that table only if it is given a flag.
 */
function exportTable(wasm: Buffer): Buffer {
  let at = HEADER_SIZE;
  // `read` and `encode` handle LEB128 numbers: seven bits in each byte, lowest first, with the top bit set if more
  // bytes follow.
  const read = (byte = wasm[at++]!): number => (byte < 128 ? byte : byte - 128 + 128 * read());
  const encode = (n: number): number[] => (n < 128 ? [n] : [128 + (n % 128), ...encode(n >> 7)]);
  while (at < wasm.length) {
    const [id, start, size] = [read(), at, read()];
    const end = at + size;
    if (id === EXPORT_SECTION) {
      const exports = [...encode(read() + 1), ...wasm.subarray(at, end), ...TABLE_EXPORT];
      const section = Buffer.from([...encode(exports.length), ...exports]);
      return Buffer.concat([wasm.subarray(0, start), section, wasm.subarray(end)]);
    }
    at = end;
  }
  throw new Error("not a linked program");
}
