import type { Source } from "../core/base/description";
import { TermcapError } from "../core/base/errors";
import { MAX_FILE_BYTES, showLimit } from "../core/base/limits";
import { TermcapText } from "../core/termcap/database";
import type { TextEntry } from "../core/termcap/text-entry";
import { exists, readText } from "../host/files";
import { remarkOnHashed } from "./hashed";

/** A termcap file, read when it is first needed. Each search makes its own, so an edit is always seen. */
export class TermcapFile implements Source {
  readonly label: string;
  /** Whether it is no fault for the file not to exist. */
  readonly optional: boolean;
  #contents: TermcapText | TermcapError | "missing" | undefined;

  constructor(path: string, optional = false) {
    this.label = path;
    this.optional = optional;
  }

  /** Undefined if the file cannot be read. One that is too large ends the search, since it may hold the entry. */
  text(): TermcapText | undefined {
    this.#contents ??= this.#read();
    return this.#contents instanceof TermcapText ? this.#contents : undefined;
  }

  find(name: string): TextEntry | undefined {
    return this.text()?.find(name);
  }

  names(): Iterable<string> {
    return this.text()?.names() ?? [];
  }

  fault(): TermcapError | undefined {
    const contents = this.#contents;
    return contents instanceof TermcapText ? contents.fault() : contents === "missing" ? undefined : contents;
  }

  remark(): string | undefined {
    const contents = this.#contents;
    if (contents instanceof TermcapText && contents.fault()) return undefined;
    const remarks = [contents instanceof TermcapText && contents.remark(), remarkOnHashed(this.label)];
    return remarks.filter(Boolean).join("; ") || undefined;
  }

  #read(): TermcapText | TermcapError | "missing" {
    const file = this.label;
    // Most default files are missing, and asking is much cheaper than an exception.
    if (this.optional && !exists(file)) return "missing";
    let text;
    try {
      text = readText(file, MAX_FILE_BYTES);
    } catch (error) {
      return new TermcapError("NO_DATABASE", `cannot be read: ${(error as Error).message}`, { file });
    }
    if (text === undefined)
      throw new TermcapError("FILE_TOO_LARGE", `the file is over ${showLimit(MAX_FILE_BYTES)}`, { file });
    return new TermcapText(text, file);
  }
}
