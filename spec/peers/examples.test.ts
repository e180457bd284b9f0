// The two C examples beside their ports.
import { readFileSync } from "node:fs";
import { ROOT } from "../support/helpers";
import { NODE, stopTmux } from "../support/tmux";
import { compareGames, comparePagers, comparePagersOnPipe, compareTimers } from "./side-by-side";

afterEach(stopTmux);

const [PAGER, COINS] = [`${NODE} build/pager.mjs`, `${NODE} build/coins.mjs`];

test.each(["tmux-256color", "screen", "xterm", "vt100"])("the pager and its port show the same screens as %s", (name) =>
  comparePagers(PAGER, name),
);

test("both pagers read a pipe, and take their keys from the terminal", () => comparePagersOnPipe(PAGER));

test("the pager's port is no longer than its C", () => {
  const [c, ts] = ["c", "ts"].map((ending) => readFileSync(`${ROOT}/docs/examples/pager.${ending}`, "utf8"));
  expect(ts.split("\n").length).toBeLessThanOrEqual(c.split("\n").length);
});

test.each(["tmux-256color", "vt100"])("the game and its port show the same screens as %s", (name) =>
  compareGames(COINS, name),
);

test("the game's timer ends it", () => compareTimers(COINS));
