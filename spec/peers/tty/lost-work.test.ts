// Programs that must not lose a file, a child's output or a key because of what a mode or a wait does.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { ROOT, writeFile } from "../../support/helpers";
import { stopTmux } from "../../support/tmux";
import { file, keys, logWith, report, shown, start, type } from "./session";

afterEach(stopTmux);

const BLOCKS = `const blocks = (fd) =>
  !(parseInt(/flags:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/fdinfo/" + fd))[1], 8) & fs.constants.O_NONBLOCK);`;

test("a SIGHUP from kill, with the terminal still there, has its effect at restore()", async () => {
  await start('const restore = ttyMode(hooks); process.kill(process.pid, "SIGHUP"); restore(); log("went on");');
  await logWith("leave");
  expect(await report()).toBe("enter leave status 129 same. ");
});

describe("on a terminal that cannot be opened by its name, as after su", () => {
  const unprivileged = process.getuid() === 0 ? "setpriv --bounding-set -dac_override,-dac_read_search" : "";
  const launch = (command) => `chmod 0 $(tty); ${unprivileged} ${command}`;

  test.each(["await getchar(20)", "getcharSync(20)"])("a child's output is whole during %s", async (wait) => {
    await start(
      `${BLOCKS} ttyMode(); log(${wait}); log(blocks(1));
      const script = "until [ -e go ]; do sleep 0.05; done; seq 100000; echo $? >status; mv status done";
      require("child_process").spawn("sh", ["-c", script], { stdio: ["ignore", "inherit", "inherit"] });
      ${wait}; fs.writeFileSync("go", "");
      while (!fs.existsSync("done")) ${wait};
      log("status " + String(fs.readFileSync("done")).trim()); log(${wait.replace("20", "")});`,
      { launch },
    );
    await logWith("status");
    keys("a");
    expect(await logWith("97")).toBe("-2 true status 0 97 ");
  });

  test("with no stty and no controlling terminal, an async sleep leaves the output blocking", async () => {
    await start(`${BLOCKS} ttyMode(); await usleep(50_000); log(blocks(1));`, {
      launch: (command) => launch(`setsid -w env PATH=/nowhere ${command}`),
    });
    expect(await logWith(" ")).toBe("true ");
  });
});

test("a paused listener of the program's goes on reading after a wait, whatever its name", async () => {
  await start(`ttyMode(hooks); let isAsking = false;
    process.stdin.on("data", async function onData(chunk) {
      if (isAsking) return;
      log(chunk);
      isAsking = true; process.stdin.pause(); await getchar(1); isAsking = false; process.stdin.resume();
      await usleep(20_000); log("asked");
    });`);
  await shown("[shown]");
  keys("a");
  await logWith("asked");
  keys("b");
  expect(await logWith(/b asked|leave/)).toBe("enter a asked b asked ");
});

test("after blessed has closed its screen, a wait that times out lets the program end", async () => {
  await start(`const screen = require("${ROOT}/node_modules/blessed").screen(); screen.key("k", () => {}); screen.destroy();
    const restore = ttyMode(); log(await getchar(1)); restore();`);
  await logWith("-2");
  expect(await report()).toBe("-2 status 0 same. ");
});

test.each(["ttySize(0)", "ttySpeed(0)", "ttyChars()"])("%s during a wait leaves the input unblocked", async (call) => {
  await start(`${BLOCKS} ttyMode(); getchar(); await usleep(0); ${call}; log(blocks(0));`);
  expect(await logWith(" ")).toBe("false ");
});

test.each(["inner()", "ttyChars()", "ttySize(0)"])(
  "a child that starts after a key can read, despite %s",
  async (call) => {
    await start(`ttyMode({ echo: true }); const inner = ttyMode(hooks); await getchar();
    const script = 'until [ -e go ]; do sleep 0.05; done; echo asking; printf "%s. " "$(head -n 1 2>&1)" >>log';
    const child = require("child_process").spawn("sh", ["-c", script], { stdio: "inherit" });
    ${call}; await usleep(0); fs.writeFileSync("go", "");`);
    await shown("[shown]");
    keys("a");
    await shown("asking");
    type("bob");
    expect(await logWith(". ")).toContain(" bob. ");
  },
);

test.each([
  ["a few bytes", Buffer.from("hello")],
  ["every byte", Buffer.from(Array.from({ length: 5001 }, (_, i) => i))],
  ["what looks like libuv's message", Buffer.from(Int32Array.of(1, 0, 23, 0).buffer)],
])("a non-blocking pipe of the program's own keeps %s", async (_, bytes) => {
  writeFile("bytes", bytes);
  const openPipe = `#include <fcntl.h>
    #include <unistd.h>
    int main(int count, char **words) {
      int ends[2];
      return pipe2(ends, O_NONBLOCK) || dup2(ends[0], 10) < 0 || dup2(ends[1], 11) < 0 || execv(words[1], words + 1);
    }`;
  execFileSync("gcc", ["-D_GNU_SOURCE", "-xc", "-", "-o", file("with-pipe")], { input: openPipe });
  await start(
    `fs.writeSync(11, fs.readFileSync("bytes")); process.on("SIGUSR2", () => log("heard")).kill(process.pid, "SIGUSR2");
    usleepSync(1000); fs.writeSync(11, ".");
    const back = Buffer.alloc(9999); fs.writeFileSync("back", back.subarray(0, fs.readSync(10, back) - 1)); log("read");`,
    { launch: (command) => `./with-pipe ${command}` },
  );
  expect(await logWith("read")).toBe("heard read ");
  expect(readFileSync(file("back")).toString("hex")).toBe(bytes.toString("hex"));
});

describe("with no stty, an async sleep", () => {
  const launch = (command) => `PATH=/nowhere ${command}`;
  const CLOSED_PROMPT =
    'require("readline").createInterface({ input: process.stdin, output: process.stdout }).close();';

  test.each([
    ["in a loop", "", "for (;;) await usleep(10_000);"],
    ["of no time", "", "for (;;) await usleep(0);"],
    ["that is long", "", "await usleep(600e6);"],
    ["after a prompt", CLOSED_PROMPT, "for (;;) await usleep(10_000);"],
  ])("%s hears ^C", async (_, before, sleeping) => {
    await start(`${before} ttyMode(hooks); ${sleeping}`, { launch });
    await shown("[shown]");
    keys("a", "C-c");
    await logWith("leave");
    expect(await report()).toBe("enter leave status 130 same. ");
  });

  test("keeps other keys, and is not cut short by them", async () => {
    await start(
      `ttyMode(hooks); const began = performance.now(); await usleep(500_000);
      log([performance.now() - began >= 500, await getchar(), await getchar()]);`,
      { launch },
    );
    await shown("[shown]");
    keys("a", "b");
    expect(await logWith("leave")).toBe("enter true,97,98 leave ");
  });

  test("takes one timer, so that a fake clock can end it in one step", async () => {
    await start(
      `ttyMode(); let now = 0; performance.now = () => now;
      globalThis.setTimeout = (done, milliseconds) => (log(milliseconds), (now += milliseconds), done());
      globalThis.setInterval = require("timers").setInterval = () => log("a fake interval");
      await usleep(1e6); log("slept");`,
      { launch },
    );
    expect(await logWith("slept")).toBe("1000 slept ");
  });

  test("leaves a pipe on standard input blocking, with keyboard: true", async () => {
    await start(`${BLOCKS} ttyMode({ keyboard: true }); await usleep(50_000); log(blocks(0));`, {
      launch: (command) => `echo | ${launch(command)}`,
    });
    expect(await logWith(" ")).toBe("true ");
  });

  test("stops reading when its mode ends", async () => {
    await start(
      `const restore = ttyMode(); usleep(600e6); await usleep(1000); restore(); await usleep(1000);
      require("child_process").spawn("/bin/sh", ["-c", 'echo asking; until [ -e go ]; do :; done; read line; printf "$line " >>log'], { stdio: "inherit" });`,
      { launch },
    );
    await shown("asking");
    type("first");
    await shown("first");
    writeFile("go", "");
    type("second");
    expect(await logWith(" ")).toBe("first ");
  });

  test("leaves the keys to a child", async () => {
    await start(
      `ttyMode(); let isOver = false;
      const script = 'echo asking; until [ -e go ]; do :; done; read line; printf "$line " >>log';
      require("child_process").spawn("/bin/sh", ["-c", script], { stdio: "inherit" }).on("exit", () => (isOver = true));
      while (!isOver) await usleep(1000);`,
      { launch },
    );
    await shown("asking");
    keys("first", "C-j");
    await pause(200);
    writeFile("go", "");
    keys("second", "C-j");
    expect(await logWith(" ")).toBe("first ");
  });

  test("leaves standard input ready for a listener that comes later", async () => {
    await start(
      `ttyMode(hooks); await usleep(50_000); await fs.promises.readFile("pid");
      process.stdin.once("data", (key) => (log(key), process.exit())); log("ask");`,
      { launch },
    );
    await logWith("ask");
    keys("a");
    expect(await logWith("leave")).toBe("enter ask a leave ");
  });

  test("leaves the keys to a program that reads standard input itself", async () => {
    await start(
      `ttyMode(hooks); let isRead = false; process.stdin.once("data", (key) => (isRead = true, log(key)));
      while (!isRead) await usleep(1000);
      log(await getchar(0));`,
      { launch },
    );
    await shown("[shown]");
    keys("a");
    expect(await logWith("leave")).toBe("enter a -2 leave ");
  });
});
