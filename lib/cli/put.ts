// termcap put: what tput does.
import { isatty, WriteStream } from "node:tty";
import { CAPABILITY_TYPES, standardCapability } from "../core/capabilities";
import { CapabilitySet } from "../core/capability-set";
import { expandParameters } from "../core/expand";
import { formatOf } from "../core/format";
import { checkTotalDelay, NO_DELAY, padByte, padded, splitAtDelays } from "../core/padding";
import { lineSpeed } from "../core/speeds";
import { isData } from "../core/termcap-view";
import { sleep } from "../system/sleep";
import { ttySpeed } from "../system/tty";
import { EXIT, type Invocation, searchFor, usageError } from "./invocation";
import { disambiguate, identify, readParameters } from "./operands";
import { print, printBytes, shown } from "./output";

const SCREEN_SIZE = new Map([
  ["co", { variable: "COLUMNS", property: "columns", usual: 80 } as const],
  ["li", { variable: "LINES", property: "rows", usual: 24 } as const],
]);

/** As with tput, operands that one capability does not use name the next. */
export function put(invocation: Invocation): number {
  const words = [...invocation.operands];
  if (words.length === 0) throw usageError("put needs a capability");
  const capabilities = searchFor(invocation).load();
  let status: number = EXIT.ok;
  while (status === EXIT.ok && words.length > 0) status = putNext(capabilities, words, invocation);
  return status;
}

/** Takes one capability and its parameters off `words`. */
function putNext(termcapView: CapabilitySet, words: string[], invocation: Invocation): number {
  const id = disambiguate(words.shift()!, /^\d/.test(words[0] ?? ""));
  if (id === "longname") {
    printBytes(Buffer.from(shown(termcapView.root.names.at(-1) ?? "")).toString("latin1"));
    return EXIT.ok;
  }
  const stored = isTerminfoName(id) ? asStored(termcapView) : undefined;
  const capabilities = stored ?? termcapView;
  const { type, code } = identify(capabilities, id);
  if (type === "flag") return capabilities.flag(code) ? EXIT.ok : EXIT.no;
  if (type === "number") {
    print([String(screenSize(capabilities, code, invocation) ?? capabilities.number(code) ?? -1)]);
    return EXIT.ok;
  }

  const value = capabilities.string(code);
  // tput shares this case with clear(1), and its exit code too.
  if (value === undefined) return id === "clear" ? EXIT.usage : EXIT.no;
  const wanted = words.length === 0 || isData(code) || !hasParameterCodes(value) ? 0 : formatOf(value).program.arity;
  const text = wanted > 0 ? expandParameters(value, readParameters(value, words.splice(0, wanted))) : value;
  const digitsAreText = stored !== undefined || isData(code);
  send(digitsAreText ? NO_DELAY + text : text, capabilities, code === "cl" ? (capabilities.number("li") ?? 1) : 1);
  // tput clear also clears the scrollback.
  if (id === "clear") send(capabilities.string("E3") ?? "", capabilities, 1);
  return EXIT.ok;
}

function hasParameterCodes(value: string): boolean {
  return /%(?:p[1-9]|[d23.+])/.test(value);
}

function isTerminfoName(id: string): boolean {
  const readings = CAPABILITY_TYPES.flatMap((type) => standardCapability(type, id) ?? []);
  return readings.length > 0 && readings.every(({ code }) => code !== id);
}

/** A terminfo name asks for terminfo's value: `sgr0` leaves the line-drawing set, where `me` does not. */
function asStored({ root }: CapabilitySet): CapabilitySet | undefined {
  if (!root.compiled) return undefined;
  const stored = new CapabilitySet(root);
  for (const field of root.compiled) stored.offer(field, root);
  return stored;
}

/** The environment (unless there is a `-T`), else the window, else the entry. */
function screenSize(capabilities: CapabilitySet, code: string, { terminal }: Invocation): number | undefined {
  const size = SCREEN_SIZE.get(code);
  if (!size) return undefined;
  const fromEnvironment = terminal === undefined ? Number(process.env[size.variable]) : 0;
  if (Number.isInteger(fromEnvironment) && fromEnvironment > 0) return fromEnvironment;
  const fd = [1, 2, 0].find((candidate) => isatty(candidate));
  return (fd !== undefined && new WriteStream(fd)[size.property]) || capabilities.number(code) || size.usual;
}

/** A terminal that paces the host (`xo`) needs only its mandatory delays. One with no pad byte (`NP`) is waited for. */
function send(text: string, capabilities: CapabilitySet, affcnt: number): void {
  const stretches = splitAtDelays(text, affcnt).map((stretch) =>
    capabilities.flag("xo") && !stretch.delay?.mandatory ? { ...stretch, tenths: 0 } : stretch,
  );
  if (capabilities.flag("NP")) {
    checkTotalDelay(stretches);
    for (const stretch of stretches) {
      printBytes(stretch.text);
      sleep(stretch.tenths / 10);
    }
    return;
  }
  const speed = stretches.some(({ tenths }) => tenths > 0) ? lineSpeed(ttySpeed()) : undefined;
  printBytes(padded(stretches, speed, padByte(capabilities.string("pc"))));
}
