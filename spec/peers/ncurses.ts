// The real ncurses, through probe.c.
import { existsSync, readdirSync } from "node:fs";
import { TputsDelay } from "../../lib/ulm";
import { outputOf, ROOT } from "../support/helpers";

const hex = (bytes) => Buffer.from(bytes, "latin1").toString("hex");
const unhex = (text) => Buffer.from(text, "hex").toString("latin1");

export function compileC(source, ...libraries) {
  const program = `${process.env.HOME}/${source.replace(/.*\/|\.c$/g, "")}`;
  outputOf("cc", ["-O2", "-Wall", "-Werror", "-o", program, `${ROOT}/${source}`, ...libraries]);
  return program;
}

/** One name for each file in the system's terminfo folders. */
export function systemTerminals() {
  const names = ["/lib/terminfo", "/usr/share/terminfo"]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((file) => file.isFile() && file.name !== "README")
    .map((file) => file.name);
  return [...new Set(names)].sort();
}

export function startProbe() {
  const program = compileC("spec/peers/probe.c", "-ltinfo");
  const ask = (requests) => outputOf(program, [], { input: `${requests.join("\n")}\n` }).split("\n");
  return {
    /** For each name, a map from "type code" to the value; empty if ncurses refuses the terminal. */
    load: (names, request = "load") =>
      ask(names.map((name) => `${request} ${name}`))
        .slice(0, -1)
        .map((line) => new Map(line.split(" ").filter(Boolean).map(readCapability))),

    /** What each [string, parameters] gives, in one terminal, so that its variables carry over. */
    send(name, calls) {
      const word = (parameter) => (typeof parameter === "string" ? `"${parameter}` : parameter);
      const requests = calls.map(([text, parameters]) => ["send", `x${hex(text)}`, ...parameters.map(word)].join(" "));
      return ask([`load ${name}`, ...requests])
        .slice(1, -1)
        .map(unhex);
    },
  };
}

function readCapability(word) {
  const [type, code, value] = word.split(",");
  return [`${type} ${code}`, type === "string" ? unhex(value) : type === "number" ? Number(value) : true];
}

/** Our bytes, with our delays shown as the probe shows them: whole milliseconds, at nine bits a character. */
export function sentLikeProbe(text) {
  let bytes = "";
  const pad = (tenths) => (bytes += "\0".repeat(Math.floor((Math.floor(tenths / 10) * 9600) / 9000)));
  TputsDelay(text, 10, (char) => (bytes += char), pad);
  return bytes;
}

const SPREAD = [
  ...[0, 1, 2, 3, 4, 7, 8, 10, 15, 16, 23, 31, 79, 96, 131].map((n) => [n, (n * 7) % 80, n + 1, 5, 4, 3, 2, 1, 0]),
  [200, 100, 1000, 500, 250, 0, 1, 2, 3],
  [0x123456, 1, 1, 1, 1, 1, 1, 1, 1],
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((on) => [0, 1, 2, 3, 4, 5, 6, 7, 8].map((i) => Number(i === on))),
];

/** The parameter lists to try: none for a plain string, and text where the string prints or measures it. */
export function callsFor(terminfo) {
  if (!/%p[1-9]/.test(terminfo)) return [[]];
  const textual = [...terminfo.matchAll(/%p([1-9])[^%]*%(?:l|[:\d.-]*s)/g)].map((match) => match[1] - 1);
  return SPREAD.map((numbers) => numbers.map((n, i) => (textual.includes(i) ? `text${n}` : n)));
}
