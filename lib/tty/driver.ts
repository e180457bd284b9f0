// The tty driver's modes: through stty, or as far as Node's own raw mode goes where stty is missing or will not do.
import { platform } from "../host/node";
import { writeAll } from "../host/stdout";
import { isTerminal, stty } from "../host/stty";
import { isInBackground } from "./job";
import { keyboard } from "./keyboard";

export interface Settings {
  readonly raw: boolean;
  readonly echo: boolean;
  readonly crmod: boolean;
}

/** Finds, in the output of `stty -a`, each setting that `DriverModes.set` may change. */
const CHANGED = /(?<=\s)(?:-?(?:icanon|echo|isig|ixon|iexten|icrnl|onlcr|oxtabs)|tab\d)(?=\s|$)|\b(?:min|time) = \d+/g;

/** Sets and restores the modes of one terminal. */
export class DriverModes {
  readonly fd: number;
  isNodeRaw = false;
  /** The user's modes, as `stty -g` gave them before ours were set. */
  #saved: string | undefined;
  /** What `stty -g` gave after our modes were set. */
  #ours: string | undefined;
  /** The user's modes as separate operands, such as `-echo`, for a stty that does not accept its own `-g` text. */
  #savedOperands: string[] | undefined;
  #isSet = false;
  /** Whether keys have been read from this terminal with `keyboard: true`. */
  #isKeyboard = false;
  #wasNodeRaw = false;

  constructor(fd: number) {
    this.fd = fd;
  }

  set(settings: Settings, isKeyboard: boolean): void {
    this.#isKeyboard ||= isKeyboard;
    if (this.isNodeRaw || this.#setThroughStty(settings)) return;
    const stream = this.#stream();
    if (stream) {
      this.#wasNodeRaw = stream.isRaw;
      this.isNodeRaw = true;
      stream.setRawMode(true);
    } else if (platform() !== "win32") this.#complain("set");
  }

  restore(): void {
    if (this.isNodeRaw) {
      this.isNodeRaw = false;
      if (isTerminal(this.fd)) this.#stream()?.setRawMode(this.#wasNodeRaw);
    } else if (this.#saved !== undefined) {
      // A parent such as npm stops or ends before we do, so the shell may already have taken the terminal back and set
      // modes of its own. Those must not be overwritten.
      const isTakenOver = this.#read() !== this.#ours && isInBackground(this.fd);
      if (!isTakenOver && !this.#putBack()) this.#complain("put back");
    }
    this.#isSet = false;
  }

  #setThroughStty({ raw, echo, crmod }: Settings): boolean {
    if (!this.#isSet) {
      const now = this.#read();
      // On `fg`, zsh gives a job the modes that it stopped with. If those are ours, they must not be saved as the
      // user's.
      if (now === undefined || now !== this.#ours) {
        this.#saved = now;
        this.#savedOperands = undefined;
      }
    }
    if (this.#saved === undefined) return false;
    const needed = [
      "-icanon",
      echo ? "echo" : "-echo",
      ...(raw ? ["-isig"] : []),
      ...(crmod ? [] : ["-icrnl", "-onlcr"]),
    ];
    // Without -iexten, macOS acts on ^V, ^O and ^Y even in cbreak.
    const optional = ["min 1", "time 0", "-iexten", "tabs", ...(raw ? ["-ixon"] : [])];
    if (!this.#run(this.#saved, ...needed, ...optional)) {
      // uutils' stty refuses a whole command for one operand that it does not know. So set the needed operands alone,
      // and then each optional one. First note the user's settings, in case it refuses their `-g` text later too.
      this.#savedOperands ??= (stty(this.fd, "-a")?.match(CHANGED) ?? []).map((operand) => operand.replace(" =", ""));
      if (this.#isSet) this.#putBack();
      if (!this.#run(...needed)) {
        this.#saved = undefined;
        return false;
      }
      for (const operand of optional) if (!this.#run(operand) && operand === "tabs") this.#run("tab0");
    }
    this.#ours = this.#read();
    this.#isSet = true;
    return true;
  }

  #putBack(): boolean {
    if (this.#run(this.#saved!)) return true;
    const operands = this.#savedOperands ?? [];
    // An operand that stty refuses now was refused when the modes were set too, so its failure does no harm.
    if (operands.length > 0 && !this.#run(...operands)) operands.forEach((operand) => this.#run(operand));
    return this.#read() === this.#saved;
  }

  #read(): string | undefined {
    return stty(this.fd, "-g") || undefined;
  }

  #run(...operands: string[]): boolean {
    return stty(this.fd, ...operands.flatMap((operand) => operand.split(" "))) !== undefined;
  }

  /**
   * The stream on which to use Node's raw mode. In that mode ^C arrives as a byte, which input.ts must read and turn
   * into SIGINT. So there is such a stream only for a terminal that we read keys from.
   */
  #stream(): NodeJS.ReadStream | undefined {
    const stream = this.fd === 0 ? process.stdin : this.#isKeyboard ? keyboard()?.stream() : undefined;
    return stream?.isTTY ? (stream as NodeJS.ReadStream) : undefined;
  }

  #complain(verb: string): void {
    if (isTerminal(this.fd)) writeAll(2, Buffer.from(`termcap-ts: stty could not ${verb} the terminal's modes\n`));
  }
}
