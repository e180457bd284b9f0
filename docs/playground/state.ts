// All that the user has chosen. It lives in the address, so that a lesson can link to it.
import { lineageOf, SAMPLES } from "./entry";

/** The value of each setting that an address leaves out. Saved links depend on these, so they must not change. */
export const UNSAID = {
  terminal: "d200",
  /** The edited text; empty while it is the terminal's true entry. */
  entry: "",
  cap: "cm",
  /** The cell that `cm` aims at, or where the cursor stands before any other string. */
  line: 10,
  column: 20,
  parameters: "3",
  text: "Hello",
  corrections: true,
  cooked: true,
  padding: true,
  speed: 9600,
};

export type State = typeof UNSAID;

/** The state for an address with no settings: a simple terminal, with no cooked driver to damage its bytes. */
export const OPENING: State = { ...UNSAID, terminal: "adm3a", line: 5, cooked: false };

export function readState(hash: string): State {
  const given = new URLSearchParams(hash.slice(1));
  if (!Object.keys(UNSAID).some((key) => given.has(key))) return OPENING;
  const fields = Object.entries(UNSAID).map(([key, usual]) => {
    const word = given.get(key);
    if (word === null || typeof usual === "string") return [key, word ?? usual];
    return [key, typeof usual === "boolean" ? word === "1" : /^\d{1,7}$/.test(word) ? Number(word) : usual];
  });
  const state = Object.fromEntries(fields) as State;
  const terminal = given.get("terminal") ?? lineageOf(state.entry)[0] ?? UNSAID.terminal;
  return { ...state, terminal: SAMPLES.has(terminal) ? terminal : OPENING.terminal };
}

export function writeState(state: State): string {
  const said = Object.entries(state).filter(
    ([key, value]) => key === "terminal" || value !== UNSAID[key as keyof State],
  );
  return `#${new URLSearchParams(said.map(([key, value]) => [key, `${typeof value === "boolean" ? +value : value}`]))}`;
}
