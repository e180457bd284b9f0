// A terminal that does what its entry says. It is a model: it knows only the entry, and a real one has more to it.
import { matchAt, readable } from "../core/base/bytes";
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
  /** At a speed, the terminal is busy for each delay, and drops what arrives meanwhile. */
  readonly speed?: LineSpeed | undefined;
}

/** What became of the bytes from `offset` to `end` of those that were sent. */
export interface Event {
  readonly kind: "text" | "command" | "pad" | "unknown" | "skipped" | "cut short" | "lost" | "dropped";
  readonly offset: number;
  readonly end: number;
  /** The command that was obeyed, or that the terminal was busy with. */
  readonly meaning?: Meaning | undefined;
}

/** Every address is written out, so the size has a limit. */
const LARGEST = { rows: 255, columns: 511 };

const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;

/** ECMA-48's three forms: a control sequence, a control string with its terminator, and any other escape sequence. */
const ANSI_SEQUENCE =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b[\]PX^_][^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)|\x1b(?:[ -/]+[0-~]|[0-Z\\^-~])/y;
const ANSI_BEGINNING = /(?:\x1b\[|\x9b)[0-?]*[ -/]*$|\x1b\][^\x07\x1b\x9c]*$/y;

/** The commands whose delay for each line counts the lines from the cursor down. */
const AFFECTS_LINES_BELOW = new Set(["al", "dl", "AL", "DL", "cd"]);

export class Simulator {
  readonly traits: Traits;
  readonly #capabilities: CapabilitySet;
  readonly #vocabulary: Vocabulary;
  readonly #pad: string;
  /** Such a terminal knows where any sequence ends, even one that it does not obey. */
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

  /** The screen after `sent`. Unless one is given, it starts blank. */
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
        // A byte that the driver lost still takes its time, so that padding works behind it too.
        while (at < Math.min(end + busy, bytes.length)) {
          consume(this.#isPad(sent[offsetOf(at)]!) ? "pad" : "dropped", at + 1, meaning);
        }
        continue;
      }
      const text = characterAt(bytes, at);
      const sequence = this.#isAnsi && !text ? matchAt(ANSI_SEQUENCE, bytes, at) : null;
      if (text) screen.print(readable(text));
      if (text) consume("text", at + text.length);
      else if (this.#isPad(bytes[at]!)) consume("pad", at + 1);
      else if (sequence) consume("skipped", at + sequence[0].length);
      else if (cutShort || (this.#isAnsi && matchAt(ANSI_BEGINNING, bytes, at))) consume("cut short", bytes.length);
      else consume("unknown", at + 1);
    }
    return screen;
  }

  /** What a careful program gives `tputs`, with the cursor on `line`. */
  linesAffected(code: string, line: number): number {
    return AFFECTS_LINES_BELOW.has(code) ? this.traits.rows - line : linesAffected(this.#capabilities, code);
  }

  #isPad(byte: string): boolean {
    return byte === "\0" || byte === "\x80" || byte === this.#pad;
  }

  /** Gives the meaning that says best what happened. */
  #obey(meanings: readonly Meaning[], screen: Screen): Meaning {
    const withCode = (code: string): Meaning | undefined => meanings.find(({ template }) => template.code === code);
    const modes = meanings.filter(({ template: { code } }) => code === "sa" || Object.hasOwn(MODES, code));
    let action = meanings.find(({ template }) => Object.hasOwn(ACTIONS, template.code));
    // A move that is also the scroll does both jobs.
    if (action?.template.code === "do") action = withCode("sf") ?? action;
    if (action?.template.code === "up") action = withCode("sr") ?? action;
    // A status line is often left with a return, and a termcap program sends `ic` as well as entering insert mode.
    if (screen.inStatusLine && withCode("fs")) action = undefined;
    if (action?.template.code === "ic" && screen.inserting && this.#capabilities.string("ic")) return action;

    const wasStandout = screen.standout;
    for (const { effect, parameters } of action ? [action, ...modes] : modes) effect?.act(screen, ...parameters);
    if (withCode("so") && withCode("se")) screen.standout = !wasStandout;
    for (let left = this.#cookieWidth(modes); left > 0; left--)
      screen.print(" ", { standout: false, underline: false });
    return action ?? meanings[0]!;
  }

  /** On a "magic cookie" terminal, a change of attribute takes up cells. */
  #cookieWidth(modes: readonly Meaning[]): number {
    const widths = modes.map(({ template: { code } }) => {
      if (!/^(me|s[aeo]|mr|u[es])$/.test(code)) return 0;
      return this.#capabilities.number(code[0] === "u" ? "ug" : "sg") ?? 0;
    });
    return Math.min(Math.max(0, ...widths), this.traits.columns);
  }

  /** In tenths of a millisecond. The sender may have meant any of them, so the shortest counts. */
  #delayOf(meanings: readonly Meaning[], screen: Screen): number {
    const delays = meanings.map(({ template: { code, leading }, text }) => {
      const stretches = splitAfter(leading, text, this.linesAffected(code, screen.line));
      // A delay before the first byte has passed by the time that the terminal knows the command.
      return stretches.slice(stretches[0]!.text === "" ? 1 : 0).reduce((sum, { tenths }) => sum + tenths, 0);
    });
    return Math.min(...delays);
  }
}

/** The bytes of a printable character, in ASCII or UTF-8. It takes one cell. */
function characterAt(bytes: string, at: number): string | undefined {
  if (bytes[at]! >= " " && bytes[at]! <= "~") return bytes[at];
  const [encoded] = matchAt(UTF8_CHARACTER, bytes, at) ?? [];
  return encoded && readable(encoded) !== encoded && readable(encoded) >= "\xa0" ? encoded : undefined;
}
