// A byte string holds one byte, 0 to 255, in each code unit. All text is kept so inside the library.

/** Small enough for an argument list. */
const CHUNK = 8192;

/** True for a `Uint8Array` from any realm, which `instanceof` is not. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
}

export function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < codes.length; at += CHUNK) {
    text += String.fromCharCode.apply(null, codes.subarray(at, at + CHUNK) as unknown as number[]);
  }
  return text;
}

/** V8 keeps a long slice as a view of its whole parent, and a long concatenation as a tree. This is neither. */
export function flatCopy(text: string): string {
  return text.length < 13 ? text : [text.slice(0, 1), text.slice(1)].join("");
}

/** Stores a byte string as C does, with a NUL after it. */
export function storeWithNul(text: string, buffer: Uint8Array, offset: number): void {
  for (let at = 0; at < text.length; at++) buffer[offset + at] = text.charCodeAt(at);
  buffer[offset + text.length] = 0;
}

/** The UTF-8 bytes of ordinary text, which are what a C program would see in a name or a variable. */
export function toUtf8(text: string): string {
  // The URI functions are the only UTF-8 codec in the language itself.
  return text.replace(/[^\0-\x7f]{1,4096}[\udc00-\udfff]?/g, (run) =>
    unescape(encodeURIComponent(run.replace(/\p{Surrogate}/gu, "\ufffd"))),
  );
}

/** A byte string as ordinary text: UTF-8 if it is valid as that, else Latin-1. */
export function readable(bytes: string): string {
  try {
    return decodeURIComponent(escape(bytes));
  } catch {
    return bytes;
  }
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

// The built-in trim would also take byte 160, which is half of some UTF-8 characters.
export function skipBlanks(text: string, from: number): number {
  while (isBlank(text.charCodeAt(from))) from++;
  return from;
}

export function trimTrailingBlanks(text: string): string {
  let end = text.length;
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0c;
}

/** For a sticky pattern: its match that starts just at `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
