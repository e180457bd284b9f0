// Typed input, key by key.
import { fromCodes, isBytes, matchAt, readable } from "../core/base/bytes";
import { terminfoNameOf } from "../core/base/capabilities";
import { wrongArgument } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { keysOf } from "../core/entry/keys";

/** A control sequence, a single shift, or a reply that is a control string; else one character. */
const SEQUENCE_OR_CHARACTER =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1bO[\d;]*[ -~]|\x1b[\]P_^][^\x07\x1b]*(?:\x07|\x1b\\)|[\ud800-\udbff][\udc00-\udfff]|[^]/y;

export class Keys {
  /** From what a key sends to its terminfo name. */
  readonly names = new Map<string, string>();
  /** The lengths of the keys' strings, the longest first. */
  readonly #lengths: number[];

  constructor(capabilities: CapabilitySet) {
    for (const [sends, code] of keysOf(capabilities)) this.names.set(sends, terminfoNameOf("string", code));
    this.#lengths = [...new Set(Array.from(this.names.keys(), (sends) => sends.length))].sort((a, b) => b - a);
  }

  split(input: string | Uint8Array): string[] {
    if (typeof input !== "string" && !isBytes(input)) throw wrongArgument("input", "a string or a Uint8Array", input);
    const text = typeof input === "string" ? input : readable(fromCodes(input));
    const keys: string[] = [];
    for (let at = 0; at < text.length; at += keys.at(-1)!.length) keys.push(this.#keyAt(text, at));
    return keys;
  }

  #keyAt(text: string, at: number): string {
    for (const length of this.#lengths) {
      const part = text.slice(at, at + length);
      if (this.names.has(part)) return part;
    }
    return matchAt(SEQUENCE_OR_CHARACTER, text, at)![0];
  }
}
