// How termcap text spells bytes: \E, \n, \072, ^X and the rest.

const NAMED_BYTES = new Map([
  ["E", "\x1b"],
  ["e", "\x1b"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["b", "\b"],
  ["f", "\f"],
]);

const ESCAPE = /\\[0-7]{1,3}|[\\^][^]/g;

/** The bytes that a written value stands for. `onEscape` hears of each escape, and the byte that it gave. */
export function decodeEscapes(written: string, onEscape?: (escape: string, byte: string) => void): string {
  return written.replace(ESCAPE, (escape) => {
    const byte = decodeEscape(escape);
    onEscape?.(escape, byte);
    return byte;
  });
}

function decodeEscape(escape: string): string {
  const char = escape.charAt(1);
  if (escape[0] === "^") return char === "?" ? "\x7f" : String.fromCharCode(char.charCodeAt(0) & 0x1f);
  if (char >= "0" && char <= "7") return String.fromCharCode(parseInt(escape.slice(1), 8) & 0xff);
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
