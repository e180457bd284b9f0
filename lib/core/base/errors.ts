/** Why something failed. These names are stable; the messages are not. */
export type TermcapErrorCode =
  | "NO_TERM"
  | "NOT_FOUND"
  | "NO_DATABASE"
  | "NOT_TERMCAP"
  | "BAD_ENTRY"
  | "BAD_TERMINFO"
  | "TC_LOOP"
  | "TC_MISSING"
  | "TC_TOO_DEEP"
  | "FILE_TOO_LARGE"
  | "ENTRY_TOO_LARGE"
  | "BAD_FORMAT"
  | "BAD_PARAMETER"
  | "DELAY_TOO_LONG"
  | "UNSUPPORTED";

/** Where an error was found. `file` is a path, or a label such as `$TERMCAP`. */
export interface Place {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** A fault in the environment, a file or a capability string. A caller's own mistake is a `TypeError`. */
export class TermcapError extends Error {
  override readonly name = "TermcapError";
  readonly code: TermcapErrorCode;
  readonly file: string | undefined;
  readonly line: number | undefined;
  /** The message without its `file:line: ` prefix. @internal */
  readonly detail: string;

  /** The message is `detail` with a `file:line: ` prefix from `place`, unless `detail` already contains that prefix. */
  constructor(code: TermcapErrorCode, detail: string, place: Place = {}) {
    const where = `${showPlace(place)}: `;
    super(visible(place.file === undefined || detail.includes(where) ? detail : where + detail));
    this.detail = visible(detail);
    this.code = code;
    this.file = place.file;
    this.line = place.line;
  }
}

export function showPlace({ file = "", line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** Spells out control characters, so that text from a file cannot drive the terminal that shows it. */
export function visible(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (char) => {
    const code = char.charCodeAt(0);
    return code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : `\\${code.toString(8)}`;
  });
}

/** Quotes untrusted text for a message, cut to a length that a person can read. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}...` : text}"`;
}

/** For a `catch` that expects a `TermcapError`. Any other error is a bug, and must not be hidden. */
export function rethrowUnlessTermcapError(error: unknown): asserts error is TermcapError {
  if (!(error instanceof TermcapError)) throw error;
}

/** Returns a caught `TermcapError` with its type, and rethrows any other error. */
export function termcapErrorOrRethrow(error: unknown): TermcapError {
  rethrowUnlessTermcapError(error);
  return error;
}

export function wrongArgument(name: string, wanted: string, given: unknown): TypeError {
  return new TypeError(visible(`${name} must be ${wanted}, not ${describeValue(given)}`));
}

/** Describes a value for a message: a primitive as a literal, and any other by its kind, such as "a Uint8Array". */
function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "function" && (typeof value !== "object" || value === null)) return String(value);
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

export function checkObject(name: string, value: unknown): asserts value is object {
  if (typeof value !== "object" || value === null) throw wrongArgument(name, "an object", value);
}

/** Throws a `TypeError` about the argument called `argument`, unless `name` is a string, null or undefined. */
export function checkName(argument: string, name: unknown): void {
  if (name != null && typeof name !== "string") throw wrongArgument(argument, "a string", name);
}
