// The package is one set of ordinary modules, so the tools that trace, reset, mock or reload modules work on it.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { outputOf, run } from "../support/helpers";
import { npm, pack } from "./packed";

const cwd = mkdtempSync(`${tmpdir()}/termcap-ts-app-`);
const ENTRY_POINTS = ["", "/core", "/terminal", "/tty", "/term-cap", "/ulm"].map((path) => `termcap-ts${path}`);

beforeAll(() => {
  writeFileSync(`${cwd}/package.json`, "{}");
  npm(cwd, "install", pack(cwd), "@vercel/nft@1", "jest@30");
});
afterAll(() => rmSync(cwd, { recursive: true }));

function printedBy(name, code) {
  writeFileSync(`${cwd}/${name}`, code);
  return outputOf(process.execPath, [name], { cwd }).trim();
}

test.each([
  ["mjs", ENTRY_POINTS.map((name, i) => `import * as m${i} from "${name}";`)],
  ["cjs", ENTRY_POINTS.map((name, i) => `const m${i} = require("${name}");`)],
])("an .%s program runs from the files that @vercel/nft traces", (ending, loads) => {
  const program = `deployed.${ending}`;
  writeFileSync(`${cwd}/${program}`, `${loads.join("\n")} m3.fputs(m2.openTerminal("wezterm").move(1, 2));`);
  const trace = `require("@vercel/nft").nodeFileTrace(["${program}"]).then(({ fileList }) => console.log([...fileList].join()));`;
  const copy = `${process.env.HOME}/deployed`;
  for (const file of printedBy("trace.cjs", trace).split(",")) cpSync(`${cwd}/${file}`, `${copy}/${file}`);
  expect(outputOf(process.execPath, [program], { cwd: copy })).toBe("\x1b[3;2H");
});

test.each([
  [
    "resetModules gives a fresh set that works together",
    `const first = await import("termcap-ts/terminal");
    await import("termcap-ts");
    jest.resetModules();
    const [{ findTerminal }, { openTerminal }] = [await import("termcap-ts"), await import("termcap-ts/terminal")];
    expect([openTerminal(findTerminal("vt52")).name, openTerminal === first.openTerminal]).toEqual(["vt52", false]);`,
  ],
  [
    "a mock reaches import()",
    `jest.mock("termcap-ts/terminal", () => ({ openTerminal: () => "mocked" }));
    expect((await import("termcap-ts/terminal")).openTerminal()).toBe("mocked");`,
  ],
])("in jest's ES module mode, %s", (_, body) => {
  writeFileSync(`${cwd}/esm.test.mjs`, `import { jest } from "@jest/globals"; test("it", async () => { ${body} });`);
  const args = ["--experimental-vm-modules", "node_modules/.bin/jest", "--testMatch=**/esm.test.mjs"];
  expect(run(process.execPath, args, { cwd })).toMatchObject({ status: 0, stderr: expect.stringMatching(/1 passed/) });
});

describe.each(["require", "await import"])("by %s", (load) => {
  const script = (body) => `(async () => { ${body} })();`;

  test("loading adds nothing to globalThis or process", () => {
    const body = `const keys = () => [globalThis, process].flatMap(Reflect.ownKeys).concat(process.eventNames());
      await import("node:fs");
      const before = keys();
      for (const name of ${JSON.stringify(ENTRY_POINTS)}) ${load}(name);
      console.log(keys().filter((key) => !before.includes(key)));`;
    expect(printedBy("leaks.cjs", script(body))).toBe("[]");
  });

  test("with globalThis frozen, there is still one Entry", () => {
    const body = `await import("node:fs"); Object.freeze(globalThis);
      const [{ openTerminal }, { Entry }] = [${load}("termcap-ts/terminal"), ${load}("termcap-ts")];
      console.log(openTerminal("vt52").entry instanceof Entry);`;
    expect(printedBy("frozen.cjs", script(body))).toBe("true");
  });

  test("and then with require.cache cleared, /terminal is fresh", () => {
    const body = `const first = ${load}("termcap-ts/terminal");
      for (const file in require.cache) delete require.cache[file];
      const [{ openTerminal }, { findTerminal }] = [require("termcap-ts/terminal"), require("termcap-ts")];
      console.log(openTerminal === first.openTerminal, openTerminal(findTerminal("vt52")).name);`;
    expect(printedBy("reloaded.cjs", script(body))).toBe("false vt52");
  });
});
