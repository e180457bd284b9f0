import { createHash } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { ROOT, writeFile } from "../../support/helpers";
import { stopTmux, tmux } from "../../support/tmux";
import { keys, logWith, report, shown, start } from "./session";

afterEach(stopTmux);

const KEYS = 'ttyMode(hooks); for (let key; (key = await getkey(["ku", "kd", "kDN5"])) !== 113;) log(key);';

test("a key may come in parts", async () => {
  await start(KEYS, { launch: (command) => `ESCDELAY=60000 ${command}` });
  await shown("[shown]");
  for (const part of ["1b", "4f", "41 1b 4f", "42 1b 5b 31 3b", "35 42 1b 4f", "78 71"]) {
    keys("-H", ...part.split(" "));
    await pause(80);
  }
  expect(await logWith("leave")).toBe("enter ku kd kDN5 27 79 120 leave ");
});

test("a lone Escape arrives with nothing after it", async () => {
  await start(KEYS);
  await shown("[shown]");
  keys("Escape");
  expect(await logWith("27")).toBe("enter 27 ");
});

test("timeouts pass, and take nothing that comes later", async () => {
  await start(`ttyMode(hooks);
      log([await getchar(0), await getchar(20), await getkey(["ku"], 20), getcharSync(0), getcharSync(20)]);
      log([await getchar(60_000), getcharSync(60_000)]);`);
  await logWith("-2 ");
  keys("a", "b");
  expect(await logWith("leave")).toBe("enter -2,-2,-2,-2,-2 97,98 leave ");
});

const TEXT = Array.from({ length: 20_000 }, (_, i) => `${i}`.padStart(5, "\x1b")).join("");
const digest = (text) => createHash("sha1").update(text).digest("hex");
const MIXED = `ttyMode(hooks);
    const bytes = [];
    const reads = [getchar, getcharSync, () => getkey(["ku"], 5), () => getcharSync(1), () => getchar(0)];
    for (let i = 0, byte; byte !== EOF && byte !== 46; i++) {
      byte = await reads[Math.floor(i / 7) % reads.length]();
      if (byte >= 0) bytes.push(byte);
      if (i % 9000 === 0) await usleep(2000);
    }
    log(require("node:crypto").createHash("sha1").update(Buffer.from(bytes)).digest("hex"));`;

test("a 100 KB paste loses nothing to async and Sync reads in turn", async () => {
  await start(MIXED);
  await shown("[shown]");
  tmux("load-buffer", writeFile("paste", `${TEXT}.`));
  tmux("paste-buffer", "-t", "shell");
  expect(await logWith("leave")).toBe(`enter ${digest(`${TEXT}.`)} leave `);
});

test.each([
  ["a slow pipe", (path) => `(head -c 50001 ${path}; sleep 0.3; tail -c +50002 ${path}) |`],
  ["a file", (path) => `<${path}`],
])("nor does %s, which is read to its end", async (_, from) => {
  await start(MIXED, { launch: (command) => `${from(writeFile("text", TEXT))} ${command}` });
  await logWith("leave");
  expect(await report()).toBe(`enter ${digest(TEXT)} leave status 0 same. `);
});

test.each(["await getkey", "getkeySync"])(
  "with keyboard: true, %s reads keys, and the pipe is the program's",
  async (read) => {
    const body = `const done = ttyMode({ ...hooks, keyboard: true }); log(${read}(["ku"])); log(ttyChars().erase);
    done(); log(await getchar());`;
    await start(body, { launch: (command) => `echo p | ${command} 2>&1 | cat` });
    await shown("[shown]");
    keys("Up");
    await logWith("112");
    expect(await report()).toBe("enter ku 127 leave 112 status 0 same. ");
  },
);

test("with keyboard: true and no controlling terminal, keys are EOF", async () => {
  await start("ttyMode({ ...hooks, keyboard: true }); log([await getchar(), getcharSync()]);", {
    launch: (command) => `echo p | setsid -w ${command}`,
  });
  expect(await logWith("leave")).toBe("enter -1,-1 leave ");
});

test("a worker thread reads the terminal too", async () => {
  const worker = `const { fputs, getchar, getcharSync } = require("${ROOT}/dist/tty.js");
    (async () => {
      const first = await getchar(5);
      fputs("[waiting]");
      require("worker_threads").parentPort.postMessage([first, await getchar(), getcharSync()]);
    })();`;
  await start(
    `ttyMode(hooks); new (require("worker_threads").Worker)(${JSON.stringify(worker)}, { eval: true }).on("message", log);`,
  );
  await shown("[waiting]");
  keys("a");
  keys("b");
  await logWith("leave");
  expect(await report()).toBe("enter -2,97,98 leave status 0 same. ");
});
