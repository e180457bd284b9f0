import { decodeText, toUtf8 } from "../core/base/bytes";
import { readCompiledTerminfo, terminfoTooLarge } from "../core/terminfo/compiled-terminfo";
import type { Description, Source } from "../core/base/description";
import { TermcapError } from "../core/base/errors";
import { MAX_ENTRY_BYTES } from "../core/base/limits";
import { exists, list, readBytes } from "../host/files";
import { remarkOnHashed } from "./hashed";

/** Matches a terminal name that, used as a file name on some system, could lead outside its folder. */
const PATH_LIKE = /^\.|^$|[/\\:\0]/;

/** A tree of compiled terminfo files. A damaged file counts as not found, and `fault()` returns its error. */
export class TerminfoFolder implements Source {
  readonly label: string;
  readonly #found = new Map<string, Description>();
  #fault: TermcapError | undefined;

  constructor(path: string) {
    this.label = path;
  }

  find(name: string): Description | undefined {
    if (PATH_LIKE.test(name)) return undefined;
    const fileName = decodeText(name);
    // The subfolder is the name's first letter, or on macOS that byte in hex, as X/ and x/ are one folder there.
    for (const folder of [fileName.charAt(0), name.charCodeAt(0).toString(16).padStart(2, "0")]) {
      const path = `${this.label}/${folder}/${fileName}`;
      const description = this.#found.get(path) ?? this.#read(path);
      if (!description) continue;
      this.#found.set(path, description);
      return description;
    }
    return undefined;
  }

  *names(): Generator<string> {
    for (const folder of list(this.label)) yield* list(`${this.label}/${folder}`).map(toUtf8);
  }

  fault(): TermcapError | undefined {
    return this.#fault;
  }

  remark(): string | undefined {
    return remarkOnHashed(this.label);
  }

  #read(file: string): Description | undefined {
    if (!exists(file)) return undefined;
    try {
      const bytes = readBytes(file, MAX_ENTRY_BYTES);
      if (!bytes) throw terminfoTooLarge(file);
      return readCompiledTerminfo(bytes, file);
    } catch (error) {
      this.#fault =
        error instanceof TermcapError
          ? error
          : new TermcapError("BAD_TERMINFO", `cannot be read: ${(error as Error).message}`, { file });
      return undefined;
    }
  }
}
