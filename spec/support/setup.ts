// Every test starts with an empty home, no terminal variables and the globals as they are at first.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import termcap from "../../lib/index";

const homes = [];

beforeEach(() => {
  for (const name of Object.keys(process.env)) {
    if (/^(TERM|LINES$|COLUMNS$|NO_COLOR$|COLORTERM$|PREFIX$|ESCDELAY$|STY$|FORCE_COLOR$|TMUX)/.test(name))
      delete process.env[name];
  }
  homes.push((process.env.HOME = mkdtempSync(`${tmpdir()}/termcap-ts-`)));
  Object.assign(termcap, { PC: 0, BC: null, UP: null, ospeed: 0 });
});

// Not after each test: a file's own afterEach runs later than ours, and needs the tmux socket that is there.
afterAll(() => homes.forEach((home) => rmSync(home, { recursive: true, maxRetries: 5 })));
