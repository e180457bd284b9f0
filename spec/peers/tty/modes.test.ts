import { chmodSync } from "node:fs";
import { COMMAND, writeFile } from "../../support/helpers";
import { NODE, stopTmux } from "../../support/tmux";
import { file, keys, logWith, openShell, report, shown, start, type } from "./session";

afterEach(stopTmux);

test.each([
  ["{}", ["Enter", "C-v"], "10 22", /\[shown\]\n\t?\s*x/],
  ["{ crmod: false }", ["Enter", "C-j"], "13 10", /\[shown\]\n {7}x/],
  ["{ raw: true }", ["C-c", "C-z", "C-s"], "3 26 19", /\[shown\]\nx/],
  ["{ echo: true }", ["a", "b"], "97 98", /\[shown\]\nxab/],
])("%s", async (options, typed, bytes, screen) => {
  await start(
    `ttyMode({ ...hooks, ...${options} }); fputs("\\nx"); for (let i = 0; i < ${typed.length}; i++) log(await getchar());`,
  );
  await shown(/\n *x\s*$/);
  keys(...typed);
  expect(await logWith("leave")).toBe(`enter ${bytes} leave `);
  expect(await shown("[left]")).toMatch(screen);
});

test("tabs are not expanded", async () => {
  await start('ttyMode(hooks); log(/tab\\d/.exec(require("child_process").execSync("stty -a", { stdio: [0] })));');
  expect(await logWith("leave")).toBe("enter tab0 leave ");
});

test("with no stty, Node's raw mode serves, and ^C still ends the program", async () => {
  await start("ttyMode(hooks); for (;;) log(await getchar());", { launch: (command) => `PATH=/nowhere ${command}` });
  await shown("[shown]");
  keys("a", "Enter");
  await logWith("10");
  keys("C-c");
  await logWith("leave");
  expect(await report()).toBe("enter 97 10 leave status 130 same. ");
});

/** Puts a stty in front of the real one. */
const withStty = (script) => (command) => {
  chmodSync(writeFile("bin/stty", `#!/bin/sh\n${script}`), 0o755);
  return `PATH=${file("bin")}:$PATH ${command}`;
};
const refusing = (pattern) =>
  withStty(`for word; do case $word in ${pattern}) exit 1;; esac; done; exec /bin/stty "$@"`);

test.each([
  ["GNU's", (command) => command, "tab0"],
  ["busybox's", withStty('exec busybox stty "$@"'), "tab0"],
  ["one with no speed and no tabs", refusing("speed|tabs"), "tab0"],
  ["one that also refuses its own -g text", refusing("speed|tabs|*:*"), "tab0"],
  ["one that knows still less", refusing("speed|tab*|*:*|min|time|*iexten"), "tab3"],
])("with %s stty, the modes are set and put back", async (_, launch, tabs) => {
  await start(
    `const modes = () => String(require("child_process").execSync("/bin/stty -a", { stdio: [0] })).match(/tab\\d|-?(icanon|icrnl|echo)\\b/g);
    ttyMode(hooks); const inner = ttyMode({ crmod: false }); log(modes()); inner(); log(modes()); log([ttySpeed(), ttyChars().intr]);`,
    { launch },
  );
  await logWith("leave");
  expect(await report()).toBe(
    `enter -icrnl,${tabs},-icanon,-echo icrnl,${tabs},-icanon,-echo 38400,3 leave status 0 same. `,
  );
});

test.each([
  ["refuses what is needed", refusing("-icanon")],
  ["always fails", withStty("exit 1")],
])("with a stty that %s, Node's raw mode serves", async (_, launch) => {
  await start("ttyMode(hooks); for (;;) log(getcharSync());", { launch });
  await shown("[shown]");
  keys("a");
  await logWith("97");
  keys("C-c");
  await logWith("leave");
  expect(await report()).toBe("enter 97 leave status 130 same. ");
});

test("where neither can set the modes, it says so", async () => {
  await start("ttyMode(hooks);", { launch: (command) => `echo | ${withStty("exit 1")(command)}` });
  expect(await shown("[left]")).toContain("stty could not set the terminal's modes");
});

test("cbreak turns off the keys that macOS would act on", async () => {
  await start('ttyMode(hooks); log(/-?iexten/.exec(require("child_process").execSync("stty -a", { stdio: [0] })));');
  expect(await logWith("leave")).toBe("enter -iexten leave ");
});

test("ttyChars gives the user's own characters", async () => {
  await start("log(JSON.stringify(ttyChars()));", {
    launch: (command) => `stty erase ^H kill @ werase undef quit 0xe1; ${command}`,
  });
  expect(JSON.parse(await logWith("}"))).toEqual({
    erase: 8,
    kill: 64,
    werase: -1,
    eof: 4,
    intr: 3,
    quit: 0xe1,
    susp: 26,
  });
});

test("termcap put reset leaves a raw terminal sane", async () => {
  await openShell();
  type(`stty raw -echo; ${NODE} ${COMMAND} -T vt100 put reset; stty -a | grep -oE -- '-?(icanon|echo) ' | xargs >log`);
  expect(await logWith("\n")).toBe("icanon echo\n");
});
