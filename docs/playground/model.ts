// The terminal on the page: the simulator, with what a real one knows beyond the strings of its entry.
import type { CapabilitySet } from "../../lib/core/entry/capability-set";
import type { Screen, Traits } from "../../lib/simulator/screen";
import { type Event, type LineOptions, Simulator } from "../../lib/simulator/simulator";

/** One ANSI control sequence, or the pair of them that goes home and clears the screen. */
const ANSI_COMMAND = /(\x1b\[(?:1?;1?)?H\x1b\[2J|\x1b\[2J\x1b\[(?:1?;1?)?H|\x1b\[[\d;]*[@-~])/;

/** A model terminal, which obeys its true entry whatever is in the editor. */
export class Terminal {
  readonly capabilities: CapabilitySet;
  readonly simulator: Simulator;
  readonly traits: Traits;
  readonly #spellings = new Map<string, string>();

  /** Throws a `TermcapError` for a screen that is too large. */
  constructor(capabilities: CapabilitySet) {
    this.capabilities = capabilities;
    this.simulator = new Simulator(capabilities);
    this.traits = this.simulator.traits;
  }

  /** Changes `screen`, and tells what became of each byte. */
  receive(sent: string, screen: Screen, { cooked, speed }: LineOptions = {}): Event[] {
    let bytes = "";
    const offsets: number[] = [];
    let offset = 0;
    sent.split(ANSI_COMMAND).forEach((piece, i) => {
      const spelling = i % 2 === 1 ? this.#respell(piece) : piece;
      for (let at = 0; at < spelling.length; at++) offsets.push(offset + Math.min(at, piece.length - 1));
      bytes += spelling;
      offset += piece.length;
    });
    const events: Event[] = [];
    const note = (event: Event): void =>
      void events.push({ ...event, offset: offsets[event.offset]!, end: offsets[event.end] ?? sent.length });
    // With XON and XOFF, a busy terminal makes the sender wait.
    this.simulator.show(bytes, { cooked, speed: this.capabilities.flag("xo") ? undefined : speed }, note, screen);
    return events;
  }

  /** The spelling of an ANSI command that the true entry has, if it has one. */
  #respell(command: string): string {
    const isKnown = (bytes: string): boolean => {
      const kinds: string[] = [];
      this.simulator.show(bytes, {}, ({ kind }) => kinds.push(kind));
      return kinds.every((kind) => kind === "command");
    };
    if (!this.#spellings.has(command))
      this.#spellings.set(command, [command, ...synonymsOf(command)].find(isKnown) ?? command);
    return this.#spellings.get(command)!;
  }
}

/** ANSI ignores zeros in front of a number, has two final letters for an address, and lets a default be left out. */
function synonymsOf(command: string): string[] {
  if (command.lastIndexOf("\x1b") > 0) return ["\x1b[H\x1b[J", "\x1b[H\x1b[2J"];
  const plain = command.replace(/(?<=[[;])0+(?=\d)/g, "").replace(/f$/, "H");
  const [numbers, letter] = [plain.slice(2, -1), plain.at(-1)!];
  const defaults = letter === "H" ? ["", ";", "1;1"] : "JKgim".includes(letter) ? ["", "0"] : ["", "1"];
  return defaults.includes(numbers) ? defaults.map((other) => `\x1b[${other}${letter}`) : [plain];
}
