// All that the user has chosen. It lives in the address, so that a lesson can link to it.

export const USUAL = {
  terminal: "d200",
  /** The edited text; empty while it is the built-in terminal's own. */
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

export type State = typeof USUAL;

export function readState(hash: string): State {
  const given = new URLSearchParams(hash.slice(1));
  const fields = Object.entries(USUAL).map(([key, usual]) => {
    const word = given.get(key);
    if (word === null || typeof usual === "string") return [key, word ?? usual];
    return [key, typeof usual === "boolean" ? word === "1" : /^\d{1,7}$/.test(word) ? Number(word) : usual];
  });
  return Object.fromEntries(fields) as State;
}

export function writeState(state: State): string {
  const changed = Object.entries(state).filter(([key, value]) => value !== USUAL[key as keyof State]);
  return `#${new URLSearchParams(changed.map(([key, value]) => [key, `${typeof value === "boolean" ? +value : value}`]))}`;
}
