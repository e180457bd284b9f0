// How termcap text spells bytes: \E, \n, \072, ^X and the rest.

const NAMED_BYTES = new Map([
  ["E", "\x1b"],
  ["e", "\x1b"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["b", "\b"],
  ["f", "\f"],
  // The next three escapes are ncurses extensions, which infocmp also writes into termcap files.
  ["s", " "],
  ["a", "\x07"],
  ["l", "\n"],
]);

/**
 * Matches one escape, which starts with a backslash or a caret. After the first digit of an octal escape, 8 and 9 are
 * accepted too, as in BSD and ncurses, because some files rely on that. The caret in `%^%` starts no escape: it is
 * terminfo's exclusive-or operator, which infocmp writes unescaped.
 */
export const ESCAPE = /\\[0-7]\d{0,2}|\\[^]|(?!(?<=%)\^%)\^[^]/g;

/** Decodes the escapes in a string value. `onEscape` is called with each escape, its byte and its offset. */
export function decodeEscapes(written: string, onEscape?: (escape: string, byte: string, at: number) => void): string {
  return written.replace(ESCAPE, (escape, at: number) => {
    const byte = decodeEscape(escape);
    onEscape?.(escape, byte, at);
    return byte;
  });
}

function decodeEscape(escape: string): string {
  const char = escape.charAt(1);
  if (escape[0] === "^") return char === "?" ? "\x7f" : String.fromCharCode(char.charCodeAt(0) & 0x1f);
  if (char >= "0" && char <= "7") {
    return String.fromCharCode([...escape.slice(1)].reduce((byte, digit) => 8 * byte + Number(digit), 0) & 0xff);
  }
  return NAMED_BYTES.get(char) ?? char;
}

/** Escapes bytes as printable ASCII. A colon becomes \072, because old C libraries do not understand `\:`. */
export function encodeEscapes(bytes: string): string {
  return bytes.replace(/[^ -~]|[\\^:]/g, encodeByte);
}

function encodeByte(char: string): string {
  if (char === "\x1b") return "\\E";
  if (char === "\n") return "\\n";
  if (char === "\r") return "\\r";
  if (char === "\\") return "\\\\";
  const code = char.charCodeAt(0);
  return code >= 1 && code <= 26 ? `^${String.fromCharCode(code + 0x40)}` : octalEscape(char);
}

export function octalEscape(char: string): string {
  return `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`;
}
