// ESLint holds the folders to their order. This holds the files within them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./support/helpers";

const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/^(?:import|export|\}) [^;]*?from "(\.[^"]*)";/gm)]
    .map(([, specifier]) => path.resolve(file, "..", `${specifier}.ts`))
    .filter(existsSync);

test("no files of lib/ import each other in a circle, not even for types", () => {
  const sound = new Set();
  const visit = (file, chain) => {
    expect(chain).not.toContain(file);
    if (!sound.has(file)) importsOf(file).forEach((imported) => visit(imported, [...chain, file]));
    sound.add(file);
  };
  const files = readdirSync(`${ROOT}/lib`, { recursive: true }).filter((name) => name.endsWith(".ts"));
  files.forEach((name) => visit(path.join(ROOT, "lib", name), []));
});
