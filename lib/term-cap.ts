// The interface of Perl's Term::Cap. Each object describes one terminal, and none uses the C interface's globals.
import { checkName, checkObject, TermcapError, wrongArgument } from "./core/base/errors";
import { cachedMotion } from "./core/tgoto/cache";
import type { StaticVariables } from "./core/tgoto/program";
import { expandMotion, OOPS } from "./core/tgoto/tgoto";
import { bitsPerSecond, type LineSpeed, lineSpeed } from "./core/tputs/speeds";
import { padded, splitSendable } from "./core/tputs/tputs";
import { environment } from "./host/environment";
import { platform, toBytes, warn } from "./host/node";
import { load } from "./tgetent/load";
import { search } from "./tgetent/search";

export { TermcapError } from "./core/base/errors";

export interface TgetentOptions {
  /** The terminal's name. The default is `$TERM`. */
  readonly TERM?: string | null | undefined;
  /** The line's speed in bits per second, or an ioctl speed code if below 16. The default is 9600, with a warning. */
  readonly OSPEED?: number | null | undefined;
}

/** Anything that takes bytes, such as `process.stdout`. */
export interface FileHandle {
  write(bytes: Uint8Array): unknown;
}

const DEFAULT_SPEED = 9600;
const FIRST_RATE = 16;

const motion = cachedMotion(expandMotion);

let warnedOfSpeed = false;

/**
 * @example
 * const t = TermCap.Tgetent({ TERM: "vt100", OSPEED: 9600 });
 * t.Tgoto("cm", 10, 5, process.stdout);
 */
export class TermCap {
  /** A property such as `t._ce` holds that capability's raw value, and may be assigned. A flag's value is 1. */
  [raw: `_${string}`]: string | number | undefined;
  /** A property such as `t.ce` holds the padded string that `Tputs` cached. Delete it after assigning `t._ce`. */
  [cached: string]: unknown;

  readonly TERM: string;
  readonly OSPEED: number;
  /** The milliseconds that one character takes on the line. It may be assigned, and 0 turns padding off. */
  PADDING: number;
  /** The entry as termcap text, including all that it inherits through `tc=`. */
  readonly TERMCAP: string;

  readonly #speed: LineSpeed;
  readonly #statics: StaticVariables = [];

  private constructor(name: string | undefined, ospeed: number) {
    const result = search(name, environment);
    const capabilities = load(result);
    this.#speed = lineSpeed(ospeed) ?? bitsPerSecond(ospeed);
    this.TERM = result.name;
    this.OSPEED = ospeed;
    this.PADDING = millisecondsPerCharacter(this.#speed);
    this.TERMCAP = capabilities.toTermcap();
    for (const { field } of capabilities.definitions) {
      // As in Perl, if one code is defined with two types, the first definition wins.
      if (Object.hasOwn(this, `_${field.code}`)) continue;
      const value = field.type === "flag" ? 1 : field.type === "number" ? field.value : field.decode();
      // Plain assignment would let a field named _proto__ change the prototype.
      Object.defineProperty(this, `_${field.code}`, { value, writable: true, enumerable: true, configurable: true });
    }
    this._pc ??= "\0";
    this._bc ??= this.#raw("le") ?? "\b";
  }

  /** Finds a terminal as the C `tgetent` does. Throws a `TermcapError` if it cannot. */
  static Tgetent(options: TgetentOptions = {}): TermCap {
    checkObject("options", options);
    const { TERM, OSPEED } = options;
    checkName("TERM", TERM);
    if (OSPEED != null && !(Number.isInteger(OSPEED) ? OSPEED >= 0 : Number.isFinite(OSPEED) && OSPEED > FIRST_RATE)) {
      throw wrongArgument("OSPEED", "a speed or an ioctl code", OSPEED);
    }
    if (!OSPEED && !warnedOfSpeed) {
      warnedOfSpeed = true;
      warn(`OSPEED was not set, defaulting to ${DEFAULT_SPEED}`);
    }
    const name = TERM || environment.TERM || (platform() === "win32" ? "dumb" : undefined);
    return new TermCap(name, OSPEED || DEFAULT_SPEED);
  }

  /** Returns `text` with its delay turned into pad bytes for `count` affected lines, and writes it to `fh` if given. */
  Tpad(text: string | number, count?: number | null, fh?: FileHandle | null): string;
  Tpad(text: string | number | null | undefined, count?: number | null, fh?: FileHandle | null): string | undefined;
  Tpad(text: string | number | null | undefined, count?: number | null, fh?: FileHandle | null): string | undefined {
    if (text === undefined || text === null) return undefined;
    // A raw value may be a number, which Perl reads as text.
    const stretches = splitSendable(typeof text === "number" ? String(text) : text, count ?? 1);
    return send(padded(stretches, this.#paddingSpeed(), this.#raw("pc") || "\0"), fh);
  }

  /**
   * Returns the capability `cap` with its padding, or undefined if it is absent, and writes it to `fh` if given. For a
   * `count` of 0 or 1, the result is cached.
   */
  Tputs(cap: string, count?: number | null, fh?: FileHandle | null): string | undefined {
    const raw = this.#raw(cap);
    if (count != null && !Number.isInteger(count)) throw wrongArgument("count", "an integer", count);
    if ((count ?? 0) > 1 || !isCacheable(cap)) return this.Tpad(raw, Math.max(count ?? 1, 1), fh);
    if (!Object.hasOwn(this, cap)) this[cap] = this.Tpad(raw, 1);
    const cached = this[cap];
    return typeof cached === "string" ? send(cached, fh) : undefined;
  }

  /**
   * Returns the padded string that moves the cursor to a cell, and writes it to `fh` if given. As in Perl, a missing
   * coordinate is 0, an absent capability gives "", and a bad format gives "OOPS", which is not written.
   */
  Tgoto(cap: string, col?: number | null, row?: number | null, fh?: FileHandle | null): string {
    const text = motion(
      this.#raw(cap) ?? "",
      col ?? 0,
      row ?? 0,
      { BC: this.#raw("bc"), UP: this.#raw("up") },
      this.#statics,
    );
    return text === OOPS ? OOPS : this.Tpad(text, 1, fh);
  }

  /** Throws unless the terminal has all of `caps`. As in Perl, an empty string or a 0 counts as missing. */
  Trequire(...caps: string[]): void {
    const missing = caps.filter((cap) => !this[`_${cap}`]);
    if (missing.length > 0) throw new TermcapError("UNSUPPORTED", `Terminal does not support: (${missing.join(" ")})`);
  }

  #paddingSpeed(): LineSpeed | undefined {
    const { PADDING } = this;
    // Unless PADDING was changed, use the speed's ratio of whole numbers. PADDING is a floating-point fraction, whose
    // error could round a pad count such as 2.5 the wrong way.
    if (PADDING === millisecondsPerCharacter(this.#speed)) return this.#speed;
    if (!PADDING) return undefined;
    if (!(typeof PADDING === "number" && PADDING > 0)) throw wrongArgument("PADDING", "a number from 0", PADDING);
    return { characters: 1, tenths: 10 * PADDING };
  }

  #raw(cap: string): string | undefined {
    if (typeof cap !== "string") throw wrongArgument("cap", "a string", cap);
    const value = this[`_${cap}`];
    return typeof value === "string" ? value : undefined;
  }
}

function millisecondsPerCharacter({ tenths, characters }: LineSpeed): number {
  return tenths / characters / 10;
}

/** Whether `Tputs` may cache `cap` as a property without overwriting a method, a public field or a raw value. */
function isCacheable(cap: string): boolean {
  return !(cap in TermCap.prototype) && !/^(?:_|(?:TERM|OSPEED|PADDING|TERMCAP)$)/.test(cap);
}

function send(text: string, fh: FileHandle | null | undefined): string {
  if (fh != null && typeof fh.write !== "function") throw wrongArgument("fh", "an object with a write method", fh);
  fh?.write(toBytes(text));
  return text;
}
