// Programs on a real pseudo-terminal.
import { existsSync, readFileSync } from "node:fs";
import { COMMAND, ROOT, writeFile } from "../support/helpers";
import { NODE, open, screenWith, stopTmux, tmux, until } from "../support/tmux";

afterEach(stopTmux);

test.each(["x", "C-c"])("npm start draws its screen, and after %s leaves the terminal as it was", async (key) => {
  open(
    "demo",
    'echo before; modes=$(stty -g); npm start --silent; [ "$modes" = "$(stty -g)" ] && echo same; echo ended',
  );
  expect(await screenWith("demo", "Press any key")).toMatch(
    /\+--\x1b\[\dm termcap-ts on [^]*\| +tgetnum\("co"\) +80 +\|/,
  );
  tmux("send-keys", "-t", "demo", key);
  expect((await screenWith("demo", "ended")).trimEnd()).toBe("before\nsame\nended");
  expect(tmux("display", "-p", "-t", "demo", "#{alternate_on} #{cursor_flag}")).toBe("0 1\n");
});

test("in a narrow window, npm start says that it is the width", async () => {
  open("demo", "npm start --silent; echo ended", [50, 20]);
  expect(await screenWith("demo", "ended")).toContain("too narrow");
});

test("on a terminal, the speed and the width are the line's, and the command uses colour unless told not to", async () => {
  const termcap = `${NODE} "${COMMAND}"`;
  const speed = `${NODE} -p 'String(require("termcap-ts").ttySpeed())'`;
  const check = `${termcap} check /no/such`;
  open("tty", `stty 2400; ${speed}; ${termcap} put cols; ${check}; NO_COLOR=1 ${check}; echo ended`);
  expect(await screenWith("tty", "ended")).toMatch(/^2400\n70\n\/no\/such:1: \x1b\[31merror.*\n\/no\/such:1: error/);
});

test("on a terminal, putchar flushes at a newline while the program blocks", async () => {
  const script =
    'for (const byte of Buffer.from("shown\\nheld")) require("termcap-ts").putchar(byte); fs.readSync(0, Buffer.alloc(1))';
  open("line", `${NODE} -e '${script}'`);
  expect((await screenWith("line", "shown")).trimEnd()).toBe("shown");
});

test.each([
  ["while it runs", "for (;;) putchar(10);"],
  ["by an exit handler", "putchar(10); const wait = setInterval(() => tty.isatty(1) || clearInterval(wait), 5);"],
])("a hang-up that is found %s gives 129, after every exit handler", async (_, work) => {
  const log = writeFile("log", "");
  const script = `
    const { putchar } = require("termcap-ts");
    process.on("SIGHUP", () => {});
    process.on("exit", () => putchar(65));
    process.on("exit", () => fs.appendFileSync("${log}", "saved "));
    fs.appendFileSync("${log}", "ready ");
    ${work}`;
  open("hup", `trap "" HUP; ${NODE} -e '${script}' 2>>${log}; echo "status $?" >>${log}`);
  const logged = () => readFileSync(log, "utf8");
  await until(logged, "ready");
  stopTmux();
  expect(await until(logged, "status")).toBe("ready saved status 129\n");
});

test("inside GNU screen, the command and findTerminal see what tput sees, and tgetent what screen says", async () => {
  const out = `${process.env.HOME}/out`;
  const library =
    'const t = require("termcap-ts"); t.tgetent(null); t.findTerminal().number("Co") + " " + t.tgetnum("Co")';
  const script = writeFile(
    "inside",
    `(echo $TERM; tput colors; ${NODE} ${COMMAND} put colors; ${NODE} -p '${library}'; ${NODE} ${COMMAND} put setaf 200) >${out}.part
    mv ${out}.part ${out}`,
  );
  open("outer", `TERM=xterm-256color SCREENDIR=${process.env.HOME}/screens screen -c /dev/null sh ${script}`);
  expect(await until(() => (existsSync(out) ? readFileSync(out, "utf8") : ""), "screen")).toBe(
    "screen.xterm-256color\n256\n256\n256 8\n\x1b[38;5;200m",
  );
});

test("the spinner of docs/terminal.md leaves only its last frame", async () => {
  const [, recipe] = /^```js\n([^]*?)^```/m.exec(readFileSync(`${ROOT}/docs/terminal.md`, "utf8"));
  open("recipe", `${NODE} --input-type=module <${writeFile("recipe", Buffer.from(recipe))}; echo ended`);
  const screen = Buffer.from(await screenWith("recipe", "ended"), "latin1").toString();
  expect(screen.trimEnd()).toBe(
    `${["fetch", "build", "test"].map((job) => `\x1b[32m+\x1b[39m ${job}\n`).join("")}ended`,
  );
});

test("in a window that is narrower than its lines, the spinner leaves no stale rows", async () => {
  const [, recipe] = /^```js\n([^]*?)^```/m.exec(readFileSync(`${ROOT}/docs/terminal.md`, "utf8"));
  open("narrow", `${NODE} --input-type=module <${writeFile("recipe", Buffer.from(recipe))}; echo ended`, [6, 20]);
  const screen = await screenWith("narrow", "ended");
  expect(screen.replace(/\x1b\[\d+m|\s/g, "")).toBe("+fetch+build+testended");
});

test("on a terminal, termcap screen has a frame and shows the cursor, and help fits the window", async () => {
  const file = writeFile("small", "t:co#6:li#2:cm=^P%+ %+ :");
  open(
    "frame",
    `printf 'hi\\020!#' | NO_COLOR=1 ${NODE} ${COMMAND} -f ${file} -Tt screen; ${NODE} ${COMMAND} help which; echo ended`,
    [45, 40],
  );
  const screen = Buffer.from(await screenWith("frame", "ended"), "latin1").toString();
  expect(screen).toMatch(/^┌───▾──┐\n│hi {4}│\n▸ {6}◂\n└───▴──┘\na model of t; cursor at line 1, column 3\n/);
  expect(screen).toContain("  which [NAME]\n      each place searched, and which one\n      answered\n");
});

test("init and reset send what tput sends, less its padding", async () => {
  const home = process.env.HOME;
  const each = (put, file) =>
    `for t in xterm vt100 vt220 linux wy50 hp2621 c100; do ${put} -T$t init; ${put} -T$t reset; done >${home}/${file}`;
  open("init", `${each(`${NODE} ${COMMAND} put`, "ours")}; ${each("tput", "theirs")}; echo ended`);
  await screenWith("init", "ended");
  const [ours, theirs] = ["ours", "theirs"].map((file) =>
    readFileSync(`${home}/${file}`, "latin1").replaceAll("\0", ""),
  );
  expect([ours, ours.length > 500]).toEqual([theirs, true]);
});
