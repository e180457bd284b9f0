// Keys and signals on the runtimes that are not the one that runs the tests.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { npm, OTHER_RUNTIMES } from "../../package/packed";
import { stopTmux } from "../../support/tmux";
import { allowOneLostRace, EVENTS, LAUNCHERS, startReading, WAITS } from "./table";

const folder = mkdtempSync(`${tmpdir()}/termcap-ts-runtimes-`);
const bin = (name) => `${folder}/node_modules/.bin/${name}`;
const OLDEST_NODE = `${folder}/node_modules/node-linux-${process.arch}/bin/node`;

beforeAll(() => {
  writeFileSync(`${folder}/package.json`, "{}");
  npm(folder, "install", ...OTHER_RUNTIMES);
});
afterAll(() => rmSync(folder, { recursive: true }));
beforeEach(() => void (process.env.DENO_NO_UPDATE_CHECK = "1"));

describe.each([
  ["Bun", bin("bun")],
  ["Deno", `${bin("deno")} run -A`],
  ["Node 20.0", OLDEST_NODE],
])("under %s, started from a shell", (_, runtime) => {
  afterEach(stopTmux);
  if (runtime === OLDEST_NODE) allowOneLostRace();

  const cases = Object.keys(WAITS).flatMap((wait) =>
    ["^C", "^\\", "^Z and fg", "a resize"].map((event) => [wait, event]),
  );
  test.each(cases)(
    "and waiting %s, the terminal is put right after %s (a resize may be reported twice)",
    async (wait, event) => {
      // On Bun and Deno a Sync wait can lose the race with a launcher's stop, as docs/tty.md says.
      const mayLose = event === "^Z and fg" && wait !== "async" && runtime !== OLDEST_NODE;
      await startReading(WAITS[wait], { runtime, launch: LAUNCHERS[mayLose ? "directly" : "by sh -c"] });
      await EVENTS[event](2);
    },
  );

  test.each(Object.keys(WAITS))("at the end of a pipe and waiting %s, it reads the keyboard", async (wait) => {
    await startReading(WAITS[wait], { runtime, launch: LAUNCHERS["at the end of a pipe"] });
    await EVENTS["^Z and fg"]();
  });
});
