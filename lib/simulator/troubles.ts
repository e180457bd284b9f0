// Turns the simulator's events for lost, dropped and unrecognised bytes into messages for the user.
import { plural, quoted } from "../inspect/display";
import type { Event } from "./simulator";

const MOST_REPORTS = 10;
/** How many bytes a message shows, starting from a byte that was not recognised. */
const CONTEXT = 8;

export class Troubles {
  readonly #sent: string;
  readonly #entry: string;
  readonly #first: Event[] = [];
  #last: Event | undefined;
  #count = 0;

  /** `sent` is the simulator's input. `entry` is the phrase that messages use for the simulated terminal's entry. */
  constructor(sent: string, entry = "the entry") {
    this.#entry = entry;
    this.#sent = sent;
  }

  note(event: Event): void {
    if (event.kind === "text" || event.kind === "command" || event.kind === "pad") return;
    const last = this.#last;
    const continues = event.kind === "dropped" && last?.kind === "dropped" && event.offset <= last.end;
    this.#last = continues ? { ...last, end: event.end } : event;
    if (!continues) this.#count++;
    if (this.#count <= MOST_REPORTS) this.#first[this.#count - 1] = this.#last;
  }

  reports(): string[] {
    const untold = this.#count - this.#first.length;
    return [
      ...this.#first.map((event) => `at offset ${event.offset}, ${this.#tell(event)}`),
      ...(untold > 0 ? [`and ${untold} more`] : []),
    ];
  }

  #tell({ kind, offset, end, meaning }: Event): string {
    const bytes = quoted(this.#sent.slice(offset, Math.min(end, offset + 4 * CONTEXT)));
    if (kind === "lost") return `the cooked driver lost ${bytes}`;
    if (kind === "skipped") return `the sequence ${bytes} is not in ${this.#entry}, and was skipped`;
    if (kind === "cut short") return `the input ends inside a command: ${bytes}`;
    if (kind === "unknown")
      return `the first byte of ${quoted(this.#sent.slice(offset, offset + CONTEXT))} is not recognised`;
    return `the terminal was busy with ${meaning?.template.code}, and dropped ${plural(end - offset, "byte")}: ${bytes}`;
  }
}
