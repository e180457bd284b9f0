// The simulator shows what ncurses means to show, on every terminal that can address and clear.
import { readFileSync } from "node:fs";
import { Simulator } from "../../lib/simulator/simulator";
import { load } from "../../lib/tgetent/load";
import { search } from "../../lib/tgetent/search";
import { run } from "../support/helpers";
import { compileC, systemTerminals } from "./ncurses";

function verdictOn(program, name, capabilities) {
  const file = `${process.env.HOME}/output`;
  const simulator = new Simulator(capabilities);
  const env = { LINES: simulator.traits.rows, COLUMNS: simulator.traits.columns };
  const { status, stdout } = run(program, [name, file], { env });
  if (status !== 0) return "ncurses refuses the terminal";
  const lines = stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => line.trimEnd());
  const [text, marks] = [0, 1].map((parity) => lines.filter((_, i) => i % 2 === parity).join("\n"));

  const sent = readFileSync(file, "latin1");
  let unknown = false;
  const screen = simulator.show(sent, {}, ({ kind }) => (unknown ||= kind === "unknown"));
  const ourMarks = screen.cells.map((row) =>
    row
      .map((cell) => (cell.standout || cell.underline ? "*" : " "))
      .join("")
      .trimEnd(),
  );
  const sameText = screen.text().join("\n") === text;
  if (sameText && ourMarks.join("\n") === marks) return "right";
  if (/\$<\d|%\{\d/.test(sent)) return "ncurses itself prints a delay or % codes as text";
  if (sameText) return "the text is right, but not its highlighting";
  if (capabilities.number("sg") > 0) return "magic cookies take cells that ncurses does not count";
  return unknown
    ? "ncurses sends bytes that are not recognised"
    : "one string has two meanings, or an effect that the entry does not tell";
}

test("it shows the right screen for at least 95% of the terminals", () => {
  const program = compileC("spec/peers/scene.c", "-lncurses");
  const byCause = {};
  for (const name of systemTerminals()) {
    const capabilities = load(search(name, process.env));
    if (capabilities.string("cm") && capabilities.string("cl"))
      (byCause[verdictOn(program, name, capabilities)] ??= []).push(name);
  }
  console.info(
    Object.entries(byCause)
      .map(([cause, names]) => `${names.length} ${cause}: ${names.slice(0, 6).join(" ")}`)
      .join("\n"),
  );
  const total = Object.values(byCause).flat().length;
  expect(total).toBeGreaterThan(1400);
  expect(byCause.right.length / total).toBeGreaterThanOrEqual(0.95);
});
