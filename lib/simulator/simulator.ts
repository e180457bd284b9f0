// Simulates a terminal from its entry alone. A real terminal has commands and quirks that its entry does not mention.
import { matchAt, decodeText } from "../core/base/bytes";
import { TermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { linesAffected } from "../core/entry/sending";
import { splitAfter } from "../core/tputs/delays";
import { charactersIn, type LineSpeed } from "../core/tputs/speeds";
import { padByte } from "../core/tputs/tputs";
import { type Delivery, throughCookedDriver } from "./cooked-driver";
import { ACTIONS, MODES } from "./effects";
import { Screen, type Traits } from "./screen";
import { GAP, type Meaning, Vocabulary } from "./vocabulary";

export interface LineOptions {
  readonly cooked?: boolean | undefined;
  /** The line's speed. If it is given, the terminal is busy during each command's delay, and drops what arrives. */
  readonly speed?: LineSpeed | undefined;
}

/** What the simulated terminal did with the sent bytes from `offset` up to `end`. */
export interface Event {
  readonly kind: "text" | "command" | "pad" | "unknown" | "skipped" | "cut short" | "lost" | "dropped";
  readonly offset: number;
  readonly end: number;
  /** The command that was obeyed, or that the terminal was busy with. */
  readonly meaning?: Meaning | undefined;
}

/** The largest screen that can be simulated. There is a limit because every cursor address is expanded in advance. */
const LARGEST = { rows: 255, columns: 511 };

const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;

/** ECMA-48's three forms: a control sequence, a control string with its terminator, and any other escape sequence. */
const ANSI_SEQUENCE =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b[\]PX^_][^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)|\x1b(?:[ -/]+[0-~]|[0-Z\\^-~])/y;
const ANSI_BEGINNING = /(?:\x1b\[|\x9b)[0-?]*[ -/]*$|\x1b\][^\x07\x1b\x9c]*$/y;

/** The commands that affect every line from the cursor down, so that their per-line delay counts those lines. */
const AFFECTS_LINES_BELOW = new Set(["al", "dl", "AL", "DL", "cd"]);

export class Simulator {
  readonly traits: Traits;
  readonly #capabilities: CapabilitySet;
  readonly #vocabulary: Vocabulary;
  readonly #pad: string;
  /** Whether the entry's strings are ANSI. An ANSI terminal can skip a whole sequence that it does not know. */
  readonly #isAnsi: boolean;

  constructor(capabilities: CapabilitySet) {
    const [rows, columns] = [capabilities.number("li") || 24, capabilities.number("co") || 80];
    if (rows > LARGEST.rows || columns > LARGEST.columns) {
      const limit = `${LARGEST.rows} lines of ${LARGEST.columns} columns`;
      throw new TermcapError("UNSUPPORTED", `the screen is over the simulator's limit of ${limit}`);
    }
    const [wraps, wrapsLate, wrapsBack] = [capabilities.flag("am"), capabilities.flag("xn"), capabilities.flag("bw")];
    this.traits = { rows, columns, wraps, wrapsLate, wrapsBack, tabWidth: capabilities.number("it") || 8 };
    this.#capabilities = capabilities;
    this.#pad = padByte(capabilities.string("pc"));
    this.#isAnsi = ["cm", "ce", "cl", "up", "me"].some((code) =>
      /^[\d.*]*(\x1b\(B|\x0f)?(\x1b\[|\x9b)[\d;%]*[%A-Za-z]/.test(capabilities.string(code) ?? ""),
    );
    this.#vocabulary = new Vocabulary(capabilities, this.traits, (byte) => this.#isPad(byte));
  }

  /** Feeds the bytes `sent` to the terminal and returns its screen, which starts blank unless `screen` is given. */
  show(
    sent: string,
    { cooked, speed }: LineOptions = {},
    onEvent?: (event: Event) => void,
    screen = new Screen(this.traits),
  ): Screen {
    const { bytes, offsetOf }: Delivery = cooked ? throughCookedDriver(sent) : { bytes: sent, offsetOf: (at) => at };
    let at = 0;
    const consume = (kind: Event["kind"], end: number, meaning?: Meaning): void => {
      onEvent?.({ kind, offset: offsetOf(at), end: offsetOf(end - 1) + 1, meaning });
      for (at++; at < end; at++)
        if (bytes[at] === GAP) onEvent?.({ kind: "lost", offset: offsetOf(at), end: offsetOf(at) + 1 });
    };

    while (at < bytes.length) {
      if (bytes[at] === GAP) {
        consume(this.#isPad(sent[offsetOf(at)]!) ? "pad" : "lost", at + 1);
        continue;
      }
      const { meanings, end, pads, cutShort } = this.#vocabulary.match(bytes, at);
      if (meanings.length > 0) {
        const busy = speed ? charactersIn(this.#delayOf(meanings, screen), speed) - pads : 0;
        const meaning = this.#obey(meanings, screen);
        consume("command", end, meaning);
        // Drop what arrives while the terminal is busy. A byte that the cooked driver lost still takes up its time, so
        // padding works even though that driver loses NULs.
        while (at < Math.min(end + busy, bytes.length)) {
          consume(this.#isPad(sent[offsetOf(at)]!) ? "pad" : "dropped", at + 1, meaning);
        }
        continue;
      }
      const text = characterAt(bytes, at);
      const sequence = this.#isAnsi && !text ? matchAt(ANSI_SEQUENCE, bytes, at) : null;
      if (text) screen.print(decodeText(text));
      if (text) consume("text", at + text.length);
      else if (this.#isPad(bytes[at]!)) consume("pad", at + 1);
      else if (sequence) consume("skipped", at + sequence[0].length);
      else if (cutShort || (this.#isAnsi && matchAt(ANSI_BEGINNING, bytes, at))) consume("cut short", bytes.length);
      else consume("unknown", at + 1);
    }
    return screen;
  }

  /** The `affcnt` that a program should give `tputs` for the capability `code`, when the cursor is on `line`. */
  linesAffected(code: string, line: number): number {
    return AFFECTS_LINES_BELOW.has(code) ? this.traits.rows - line : linesAffected(this.#capabilities, code);
  }

  #isPad(byte: string): boolean {
    return byte === "\0" || byte === "\x80" || byte === this.#pad;
  }

  /** Applies a command to the screen, given all that its bytes can mean. Returns the meaning that describes it best. */
  #obey(meanings: readonly Meaning[], screen: Screen): Meaning {
    const withCode = (code: string): Meaning | undefined => meanings.find(({ template }) => template.code === code);
    const modes = meanings.filter(({ template: { code } }) => code === "sa" || Object.hasOwn(MODES, code));
    let action = meanings.find(({ template }) => Object.hasOwn(ACTIONS, template.code));
    // If `do` or `up` has the same bytes as a scroll, obey the scroll, which moves the cursor too when not at the edge.
    if (action?.template.code === "do") action = withCode("sf") ?? action;
    if (action?.template.code === "up") action = withCode("sr") ?? action;
    // `fs` is often a plain return. In the status line, those bytes only leave it, and do not move the cursor.
    if (screen.inStatusLine && withCode("fs")) action = undefined;
    // A termcap program sends `ic` as well as entering insert mode, so in that mode `ic` must not insert a second cell.
    if (action?.template.code === "ic" && screen.inserting && this.#capabilities.string("ic")) return action;

    const wasStandout = screen.standout;
    for (const { effect, parameters } of action ? [action, ...modes] : modes) effect?.act(screen, ...parameters);
    if (withCode("so") && withCode("se")) screen.standout = !wasStandout;
    for (let left = this.#cookieWidth(modes); left > 0; left--)
      screen.print(" ", { standout: false, underline: false });
    return action ?? meanings[0]!;
  }

  /** How many cells these changes of attribute take up: `sg` or `ug` on a "magic cookie" terminal, and else 0. */
  #cookieWidth(modes: readonly Meaning[]): number {
    const widths = modes.map(({ template: { code } }) => {
      if (!/^(me|s[aeo]|mr|u[es])$/.test(code)) return 0;
      return this.#capabilities.number(code[0] === "u" ? "ug" : "sg") ?? 0;
    });
    return Math.min(Math.max(0, ...widths), this.traits.columns);
  }

  /**
   * How long a command keeps the terminal busy, in tenths of a millisecond. If its bytes have several meanings, the
   * sender may have intended any of them, so the shortest delay counts.
   */
  #delayOf(meanings: readonly Meaning[], screen: Screen): number {
    const delays = meanings.map(({ template: { code, leading }, text }) => {
      const stretches = splitAfter(leading, text, this.linesAffected(code, screen.line));
      // A delay before the command's first byte is left out, since it is over before the command arrives.
      return stretches.slice(stretches[0]!.text === "" ? 1 : 0).reduce((sum, { tenths }) => sum + tenths, 0);
    });
    return Math.min(...delays);
  }
}

/** The bytes of the printable ASCII or UTF-8 character at `at`, if there is one. Each character takes one cell. */
function characterAt(bytes: string, at: number): string | undefined {
  if (bytes[at]! >= " " && bytes[at]! <= "~") return bytes[at];
  const [encoded] = matchAt(UTF8_CHARACTER, bytes, at) ?? [];
  return encoded && decodeText(encoded) !== encoded && decodeText(encoded) >= "\xa0" ? encoded : undefined;
}
