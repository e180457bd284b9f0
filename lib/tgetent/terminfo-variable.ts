import type { Description, Source } from "../core/base/description";
import { termcapErrorOrRethrow, TermcapError } from "../core/base/errors";
import { readCompiledTerminfo } from "../core/terminfo/compiled-terminfo";
import { toBytes } from "../host/node";

const LABEL = "$TERMINFO";

export function holdsAnEntry(variable: string): boolean {
  return /^\s*(?:hex|b64):/.test(variable);
}

/** A compiled entry that is encoded in `$TERMINFO` itself. kitty sets one so that no file need be installed. */
export class TerminfoVariable implements Source {
  readonly label = LABEL;
  readonly #entry: Description | undefined;
  readonly #fault: TermcapError | undefined;

  constructor(variable: string) {
    try {
      this.#entry = readCompiledTerminfo(decode(variable.replace(/\s/g, "")), LABEL);
    } catch (error) {
      this.#fault = termcapErrorOrRethrow(error);
    }
  }

  find(name: string): Description | undefined {
    return this.#entry?.lists(name) ? this.#entry : undefined;
  }

  names(): Iterable<string> {
    return this.#entry?.names ?? [];
  }

  fault(): TermcapError | undefined {
    return this.#fault;
  }
}

function decode(variable: string): Uint8Array {
  const [encoding, digits] = [variable.slice(0, 3), variable.slice(4).replace(/={1,2}$/, "")];
  if (encoding === "hex" && !/[^\da-f]/i.test(digits) && digits.length % 2 === 0) {
    return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  }
  if (encoding === "b64" && !/[^\w+/-]/.test(digits) && digits.length % 4 !== 1) {
    // Accept both base64 alphabets: ncurses writes the URL-safe one, and kitty the standard one.
    return toBytes(atob(digits.replaceAll("-", "+").replaceAll("_", "/")));
  }
  throw new TermcapError("BAD_TERMINFO", `the text after ${encoding}: is not in that encoding`, { file: LABEL });
}
