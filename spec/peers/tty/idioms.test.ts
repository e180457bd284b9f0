// The idioms of docs/tty.md, as they stand there, on a terminal.
import { readFileSync } from "node:fs";
import { ROOT, writeFile } from "../../support/helpers";
import { stopTmux } from "../../support/tmux";
import { keys, report, shown, startModule, type, untilCbreak, untilGone, untilRunning, untilStopped } from "./session";
import { allowOneLostRace, LAUNCHERS } from "./table";

afterEach(stopTmux);

const PAGE = readFileSync(`${ROOT}/docs/tty.md`, "utf8");
const idiom = (heading) => /```js\n([^]*?)```/.exec(PAGE.slice(PAGE.indexOf(`### ${heading}\n`)))[1];

async function suspendAndResume() {
  keys("C-z");
  await untilStopped();
  expect(await report()).toMatch(/status 1[24]8 same\. $/);
  type("fg");
}

async function interrupt() {
  await untilCbreak();
  keys("C-c");
  await untilGone();
  expect(await report()).toMatch(/status 130 same\. $/);
}

test("in a shell escape, ^Z stops both, and ^C ends only the child", async () => {
  await startModule(idiom("A shell escape"));
  await untilCbreak();
  keys("!");
  await shown("waiting");
  await suspendAndResume();
  await untilRunning();
  keys("C-c");
  await untilCbreak();
  keys("!");
  await shown(/waiting[^]*waiting/);
  keys("C-c");
  await interrupt();
});

test("while a slow pipe is read, ^Z and ^C act", async () => {
  const writer = "sh -c 'echo first; until [ -e go ]; do sleep 0.1; done; echo second; sleep 60'";
  await startModule(idiom("Reading a slow pipe"), (command) => `${writer} | ${command}`);
  await shown(/^first/m);
  await suspendAndResume();
  writeFile("go", "");
  await shown(/^second/m);
  await interrupt();
});

describe.each(["directly", "by sh -c"])("launched %s, C's own suspend handler", (launcher) => {
  if (launcher !== "directly") allowOneLostRace();
  const code = idiom("C's own suspend handler");
  const sync = code.replace("await getchar()", "getcharSync()").replace("getchar,", "getcharSync,");

  test.each([
    ["async", code],
    ["Sync", sync],
    ["async, with the mode left on", code.replace("  restore();\n", "").replace("  restore = ttyMode();\n", "")],
    ["Sync, with the mode left on", sync.replace("  restore();\n", "").replace("  restore = ttyMode();\n", "")],
  ])("stops once for each ^Z: %s", async (_, program) => {
    await startModule(program.replace(/^while/m, 'console.log("ready"); while'), LAUNCHERS[launcher]);
    await shown(/^ready$/m);
    for (let round = 0; round < 2; round++) {
      await suspendAndResume();
      await untilCbreak();
    }
    await interrupt();
  });
});

test("a ^C that was ignored stays ignored", async () => {
  await startModule(idiom("Ending `SIG_IGN`"));
  await untilCbreak();
  keys("s");
  await shown("saving");
  keys("C-c");
  await shown("saved");
  keys("s");
  await shown(/saved[^]*saved/);
  await interrupt();
});

test("a throw from enter comes out of a Sync wait, each time, and the mode stays on", async () => {
  await startModule(idiom("`longjmp` from a handler"));
  await untilCbreak();
  await suspendAndResume();
  await shown("back at the prompt");
  await suspendAndResume();
  await shown(/back at the prompt[^]*back at the prompt/);
  await interrupt();
});
