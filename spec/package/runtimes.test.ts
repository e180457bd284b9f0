// The packed package in each place where it claims to run.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { withSite } from "../support/browser";
import { outputOf, ROOT, writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";
import { open, screenWith, stopTmux, tmux } from "../support/tmux";
import { install, npm, OTHER_RUNTIMES, pack } from "./packed";

const TOOLS = [...OTHER_RUNTIMES, "vite@8", "webpack@5", "jest@30", "jest-environment-jsdom@30", "@xterm/xterm@6"];

const cwd = mkdtempSync(`${tmpdir()}/termcap-ts-app-`);
const bin = (name) => `${cwd}/node_modules/.bin/${name}`;
const OLDEST_NODE = `${cwd}/node_modules/node-linux-${process.arch}/bin/node`;
const esbuild = (file, ...flags) =>
  outputOf(`${ROOT}/node_modules/.bin/esbuild`, [file, "--bundle", ...flags], { cwd });

/** `mine` is only in the home folder, so its width tells whether files were read. */
const USE = `
  import termcap, { ospeed, tgetent, tgetnum, tgetstr, tgoto, ttySpeed } from "termcap-ts";
  import { Entry, tputs } from "termcap-ts/core";
  import { TermCap } from "termcap-ts/term-cap";
  import { openTerminal } from "termcap-ts/terminal";
  import { SetupTerm, Tparm, Tputs } from "termcap-ts/ulm";
  termcap.ospeed = 13;
  const [term, bytes] = [{}, []];
  const fh = { write: (chunk) => bytes.push(...chunk) };
  SetupTerm("xterm", term);
  Tputs("1a", 1, (char) => bytes.push(char));
  tputs("b", 1, (byte) => bytes.push(byte));
  TermCap.Tgetent({ TERM: "xterm", OSPEED: 13 }).Tputs("cr", 1, fh);
  const moves = [tgetent(null, "xterm") && tgoto(tgetstr("cm"), 1, 2), Tparm(term.CursorAddress, 2, 1), openTerminal("XTERM").move(1, 2)];
  const facts = [moves, bytes, ospeed, openTerminal("xterm").entry instanceof Entry, tgetent(null, "mine") && tgetnum("co"), ttySpeed()];`;

const facts = (width) => JSON.stringify([Array(3).fill("\x1b[3;2H"), ["a", 98, 13], 13, true, width, 0]);

beforeAll(() => {
  writeFileSync(`${cwd}/package.json`, "{}");
  npm(cwd, "install", pack(cwd), ...TOOLS);
  writeFileSync(
    `${cwd}/use.mjs`,
    `${USE} for (const byte of new TextEncoder().encode(JSON.stringify(facts))) termcap.putchar(byte);`,
  );
  writeFileSync(
    `${cwd}/page.js`,
    `${USE} try { termcap.putchar(1); } catch ({ code }) { document.body.textContent = code + JSON.stringify(facts); }`,
  );
  for (const [format, file] of [
    ["esm", "bundle.mjs"],
    ["cjs", "bundle.cjs"],
  ])
    esbuild("use.mjs", "--platform=node", `--format=${format}`, `--outfile=${file}`);
  esbuild("use.mjs", "--format=esm", "--outfile=for-page.mjs");
});
afterAll(() => rmSync(cwd, { recursive: true }));
beforeEach(() => {
  writeFile(".terminfo/m/mine", terminfo({ co: 91 }));
  process.env.DENO_NO_UPDATE_CHECK = "1";
});

const PERMISSIONS = [
  process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
  `--allow-fs-read=${cwd}/*`,
];

test.each([
  ["Node, as an ES bundle", process.execPath, ["bundle.mjs"], 91],
  ["Node, as a CommonJS bundle", process.execPath, ["bundle.cjs"], 91],
  ["Node, with the browser condition", process.execPath, ["--conditions=browser", "use.mjs"], 91],
  ["Node 20.0, with the browser condition", OLDEST_NODE, ["--conditions=browser", "use.mjs"], 91],
  ["Node, as a bundle that was meant for a page", process.execPath, ["for-page.mjs"], 91],
  ["Node 20.0", OLDEST_NODE, ["use.mjs"], 91],
  ["Node 20.0, as an ES bundle", OLDEST_NODE, ["bundle.mjs"], 91],
  ["Node, under permissions", process.execPath, [...PERMISSIONS, "use.mjs"], 0],
  ["Bun", bin("bun"), ["use.mjs"], 91],
  ["Deno", bin("deno"), ["run", "--allow-read", "--allow-env", "use.mjs"], 91],
  ["Deno, with no permission", bin("deno"), ["run", "--no-prompt", "use.mjs"], 0],
])("it runs on %s", (_, program, args, width) => {
  expect(outputOf(program, args, { cwd })).toBe(facts(width));
});

test("it runs as webpack builds it for Electron's renderer", () => {
  const config = {
    mode: "production",
    target: "electron-renderer",
    entry: "./use.mjs",
    output: { path: `${cwd}/electron` },
  };
  outputOf(process.execPath, ["-e", `require("webpack")(${JSON.stringify(config)}, () => {})`], { cwd });
  expect(outputOf(process.execPath, ["electron/main.js"], { cwd })).toBe(facts(91));
});

test("it runs in jest's ES module mode, with jsdom", () => {
  writeFileSync(
    `${cwd}/jsdom.test.mjs`,
    `import { flush } from "termcap-ts"; import { fputs } from "termcap-ts/tty"; ${USE}
    test("writes", () => { termcap.putchar(62); fputs(JSON.stringify(facts)); flush(); });`,
  );
  const args = ["--experimental-vm-modules", bin("jest"), "--env=jsdom", "--testMatch=**/jsdom.test.mjs"];
  expect(outputOf(process.execPath, args, { cwd })).toBe(`>${facts(91)}`);
});

// Jest 29 does not go on to `default` when an object of conditions has no branch that it can use.
test.each(["29", "30"])("Jest %s can require every entry point, with jsdom and without", (version) => {
  const app = install(pack(), `jest@${version}`, `jest-environment-jsdom@${version}`);
  writeFile(
    "app/required.test.js",
    `const termcap = require("termcap-ts");
    const [core, perl, ulm, terminal, tty] = ["core", "term-cap", "ulm", "terminal", "tty"].map((name) => require("termcap-ts/" + name));
    test("works", async () => {
      const facts = [termcap.tgetent(null, "mine") && termcap.tgetnum("co"), core.Entry === termcap.Entry, ulm.SetupTerm("vt52", {})];
      facts.push(perl.TermCap.Tgetent({ TERM: "mine", OSPEED: 13 })._co, terminal.openTerminal("mine").name);
      await tty.usleep(0);
      tty.usleepSync(1000);
      tty.fputs(facts.join());
    });`,
  );
  for (const environment of ["jsdom", "node"]) {
    const printed = outputOf(`${app}/node_modules/.bin/jest`, [`--env=${environment}`], { cwd: app });
    expect(printed).toBe("91,true,true,91,mine");
  }
});

test.each([
  ['import { tgoto } from "termcap-ts/core"', []],
  ['import core from "termcap-ts/core"; const { tgoto } = core', []],
  ['import core from "termcap-ts/core"; const { tgoto } = core', ["--conditions=browser"]],
  ['const { tgoto } = require("termcap-ts/core")', []],
  ['const { tgoto } = require("termcap-ts/core")', ["--conditions=node"]],
])("%s bundles for no platform with %j, and names nothing of Node's", (line, flags) => {
  writeFileSync(`${cwd}/neutral.mjs`, `${line}; console.log(tgoto("%d;%d", 1, 2));`);
  const bundle = esbuild("neutral.mjs", "--platform=neutral", "--format=iife", "--minify", ...flags);
  expect(bundle).not.toMatch(/node:|getBuiltinModule|process\./);
  expect(outputOf(process.execPath, [], { input: bundle })).toBe("2;1\n");
});

describe.each([
  ["Node", process.execPath, []],
  ["Node 20.0", OLDEST_NODE, []],
  ["Bun", bin("bun"), []],
  ["Deno", bin("deno"), ["run", "-A"]],
])("on %s", (_, runtime, flags) => {
  const LOADS = {
    import: 'const imported = await import("termcap-ts/terminal");',
    require: 'const required = require("termcap-ts/terminal");',
    core: 'const { Entry, TermcapError, parseTermcap } = require("termcap-ts/core");',
  };

  test.each(["import require core", "require import core", "core import require"])(
    "import and require give the same terminal module and classes, in the order %s",
    (order) => {
      writeFileSync(
        `${cwd}/both.mjs`,
        `import { createRequire } from "node:module";
        const require = createRequire(import.meta.url);
        ${order
          .split(" ")
          .map((name) => LOADS[name])
          .join("\n")}
        const { entry, problem } = imported.openTerminal("no-such");
        console.log([
          imported.openTerminal === required.openTerminal, imported.default.openTerminal === required.openTerminal,
          entry.constructor === Entry, problem.constructor === TermcapError,
          imported.openTerminal(parseTermcap("t:md=B:cm=%z:")).cap("bold") === "B",
          imported.openTerminal(parseTermcap("t:cm=%z:")).move(1, 1) === "",
        ].join());`,
      );
      expect(outputOf(runtime, [...flags, "both.mjs"], { cwd })).toBe(`${Array(6).fill(true)}\n`);
    },
  );
});

test("the samples and the manual are installed", () => {
  const folder = `${cwd}/node_modules/termcap-ts`;
  expect(outputOf(bin("termcap"), ["-f", `${folder}/termcap-samples/dec.termcap`, "-Tvt52", "put", "co"])).toBe("80\n");
  const links = readFileSync(`${folder}/README.md`, "utf8").match(/(?<=\]\()[^)#]+/g);
  expect(links.filter((link) => !existsSync(`${folder}/${link}`))).toEqual([]);
});

test("under pipefail, a reader that stops early does not fail the command", () => {
  const script = 'set -o pipefail; "$0" list | grep -q adm3a; echo $?';
  expect(outputOf("bash", ["-c", script, bin("termcap")])).toBe("0\n");
});

describe("on a terminal", () => {
  afterEach(stopTmux);

  test.each([
    ["Bun", bin("bun"), 2400],
    ["Deno", `${bin("deno")} run -A`, 2400],
    ["Deno, with no permission", `${bin("deno")} run --no-prompt`, 0],
    [
      "Node, under permissions",
      [process.execPath, "--no-warnings", ...PERMISSIONS].map((word) => `'${word}'`).join(" "),
      0,
    ],
  ])("under %s, ttySpeed and the tty module work", async (_, runtime, speed) => {
    writeFileSync(
      `${cwd}/tty.mjs`,
      `import { ttySpeed } from "termcap-ts";
      import { fputs, getchar, ttyMode, ttySize, usleepSync } from "termcap-ts/tty";
      ttyMode({ leave: () => fputs(" left") });
      fputs([ttySpeed(), ttySize().columns, await getchar(5), usleepSync(5000)].join());`,
    );
    open("run", `stty 2400; cd ${cwd}; ${runtime} tty.mjs; echo " ended $?"`);
    expect((await screenWith("run", "ended")).trim()).toBe(`${speed},70,-2, left ended 0`);
  });
});

test("in Deno with no permission, ^C still runs leave and ends the program", async () => {
  writeFileSync(
    `${cwd}/interrupted.mjs`,
    `import { fputs, getchar, ttyMode } from "termcap-ts/tty";
    ttyMode({ enter: () => fputs("entered"), leave: () => fputs(" left") });
    await getchar();`,
  );
  open("run", `trap : INT; cd ${cwd}; ${bin("deno")} run --no-prompt interrupted.mjs; echo " ended $?"`);
  await screenWith("run", "entered");
  tmux("send-keys", "-t", "run", "C-c");
  expect((await screenWith("run", "ended").finally(stopTmux)).trim()).toBe("entered left ended 130");
});

describe("in Chromium", () => {
  const textOf = (html) => withSite(cwd, html, (page) => page.textContent("body"));

  test("it runs from a plain module script, by the files that the browser condition names", async () => {
    const { exports } = JSON.parse(readFileSync(`${cwd}/node_modules/termcap-ts/package.json`, "utf8"));
    const portable = Object.entries(exports).filter(([, { browser }]) => browser);
    const imports = Object.fromEntries(
      portable.map(([name, { browser }]) => [
        `termcap-ts${name.slice(1)}`,
        `/node_modules/termcap-ts/${browser.import}`,
      ]),
    );
    const html = `<script type="importmap">${JSON.stringify({ imports })}</script><script type="module" src="page.js"></script>`;
    expect(await textOf(html)).toBe(`UNSUPPORTED${facts(0)}`);
  });

  test("it runs as vite builds it", async () => {
    writeFileSync(`${cwd}/index.html`, '<script type="module" src="./page.js"></script>');
    outputOf(bin("vite"), ["build", "--base", "/dist/"], { cwd });
    expect((await textOf(readFileSync(`${cwd}/dist/index.html`, "utf8"))).trim()).toBe(`UNSUPPORTED${facts(0)}`);
  });

  test("the recipe of docs/terminal.md draws in xterm.js", async () => {
    const [, html] = /^```html\n([^]*?)^```/m.exec(readFileSync(`${ROOT}/docs/terminal.md`, "utf8"));
    await withSite(cwd, html, async (page) => {
      const word = page.locator(".xterm-rows > div:nth-child(3) span", { hasText: "café" });
      expect(await word.evaluate((span) => [span.parentElement.textContent.trimEnd(), span.className])).toEqual([
        expect.stringMatching(/^\s{4}42% café$/),
        expect.stringMatching(/xterm-bold.*xterm-fg-208/),
      ]);
    });
  });
});

test("tgoto and tputs alone bundle to under 15 KB", () => {
  writeFileSync(
    `${cwd}/small.js`,
    'import { tgoto, tputs } from "termcap-ts/core"; tputs(tgoto("x%d", 1, 2), 1, console.log);',
  );
  const bundle = esbuild("small.js", "--minify");
  console.info(`${bundle.length} bytes`);
  expect([bundle.length < 15_000, outputOf(process.execPath, ["-e", bundle])]).toEqual([true, "120\n50\n"]);
});
