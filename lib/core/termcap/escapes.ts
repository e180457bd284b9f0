// How termcap text spells bytes: \E, \n, \072, ^X and the rest.

const NAMED_BYTES = new Map([
  ["E", "\x1b"],
  ["e", "\x1b"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["b", "\b"],
  ["f", "\f"],
  // ncurses' own, which infocmp also writes into termcap files.
  ["s", " "],
  ["a", "\x07"],
  ["l", "\n"],
]);

/**
 * After the first octal digit, BSD and ncurses take 8 and 9 too, and some files count on it. Between two `%`, a caret is
 * terminfo's exclusive-or, which infocmp writes bare.
 */
export const ESCAPE = /\\[0-7]\d{0,2}|\\[^]|(?!(?<=%)\^%)\^[^]/g;

/** The bytes that a written value stands for. `onEscape` hears of each escape, and the byte that it gave. */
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

/** Spells bytes in printable ASCII that old C libraries read too: a colon is \072, as they do not know `\:`. */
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
