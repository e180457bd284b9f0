// A byte string is a string that holds one byte, 0 to 255, in each code unit. The library keeps all text in that form.

/** How many codes go to `String.fromCharCode` in one call, since engines limit the length of an argument list. */
const CHUNK = 8192;

/** Whether `value` is a typed array of bytes. Unlike `instanceof`, this also works for an array from another realm. */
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

/**
 * Copies `text` into a string that keeps no other string in memory. From 13 characters up, V8 stores a slice as a view
 * of its whole parent, and a concatenation as a tree of its parts. Joining two parts with `join` copies their
 * characters instead.
 */
export function flatCopy(text: string): string {
  return text.length < 13 ? text : [text.slice(0, 1), text.slice(1)].join("");
}

/** Stores a byte string as C does, with a NUL after it. */
export function storeWithNul(text: string, buffer: Uint8Array, offset: number): void {
  for (let at = 0; at < text.length; at++) buffer[offset + at] = text.charCodeAt(at);
  buffer[offset + text.length] = 0;
}

/** Encodes text as a UTF-8 byte string, which is what a C program would see in a name or an environment variable. */
export function toUtf8(text: string): string {
  // The URI functions are the only UTF-8 codec in the language itself.
  return text.replace(/[^\0-\x7f]{1,4096}[\udc00-\udfff]?/g, (run) =>
    unescape(encodeURIComponent(run.replace(/\p{Surrogate}/gu, "\ufffd"))),
  );
}

/** Decodes a byte string as UTF-8 if it is valid UTF-8, and otherwise as Latin-1. */
export function decodeText(bytes: string): string {
  try {
    return decodeURIComponent(escape(bytes));
  } catch {
    return bytes;
  }
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

// `skipBlanks` and `trimTrailingBlanks` stand in for the built-in `trim`, which would also remove byte 160. That byte
// is part of some UTF-8 characters.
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

/** Matches `pattern`, which must have the sticky flag `y`, at exactly the index `at` of `text`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
