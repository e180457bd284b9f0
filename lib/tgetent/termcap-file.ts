import type { Source } from "../core/base/description";
import { TermcapError } from "../core/base/errors";
import { MAX_FILE_BYTES, showLimit } from "../core/base/limits";
import { TermcapText } from "../core/termcap/database";
import type { TextEntry } from "../core/termcap/text-entry";
import { exists, readText } from "../host/files";
import { remarkOnHashed } from "./hashed";

/** A termcap file, read when it is first needed. Each search creates a new object, so edits to the file are seen. */
export class TermcapFile implements Source {
  readonly label: string;
  /** If true, the file's absence is not reported as an error. */
  readonly optional: boolean;
  #contents: TermcapText | TermcapError | "missing" | undefined;

  constructor(path: string, optional = false) {
    this.label = path;
    this.optional = optional;
  }

  /**
   * The file's contents, or undefined if it cannot be read. A file that is too large throws, which ends the search,
   * since that file may hold the entry.
   */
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
    // Most default files are missing, and testing for that is much cheaper than catching the error from a read.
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
