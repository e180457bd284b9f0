// A WebAssembly program's own interrupt, quit, suspend and flow-control keys.
import { outputOf, writeFile } from "../support/helpers";
import { stopTmux, tmux, until } from "../support/tmux";
import { keys, report, shown, signal, type, untilGone, untilStopped } from "./tty/session";
import { BUILDS, program, startCommand } from "./wasm";

afterEach(stopTmux);

const settings = () => outputOf("stty", ["-aF", tmux("display", "-pt", "shell", "#{pane_tty}").trim()]);

const INTERFACES = {
  termios: (change) => `struct termios m; tcgetattr(0, &m), ${change}, tcsetattr(0, TCSANOW, &m);`,
  termio: (change) => `struct termio m; ioctl(0, TCGETA, &m), ${change}, ioctl(0, TCSETAW, &m);`,
  tchars: (change) => `struct tchars m; ioctl(0, TIOCGETC, &m), ${change}, ioctl(0, TIOCSETC, &m);`,
  ltchars: (change) => `struct ltchars m; ioctl(0, TIOCGLTC, &m), ${change}, ioctl(0, TIOCSLTC, &m);`,
};
const withTermio = (body, before = "") => program(body, `#include <termio.h>\n${before}`);

/** Runs `setUp`, and then shows each byte and signal that comes. */
const showingKeys = (setUp) =>
  withTermio(
    `signal(SIGINT, show), signal(SIGQUIT, show), signal(SIGTSTP, show), cbreak();
    ${setUp}
    printf("got"), fflush(stdout);
    for (char c; read(0, &c, 1) == 1;) printf(" %d,", c), fflush(stdout);`,
    `static void show(int number) { printf(" signal %d,", number), fflush(stdout); }`,
  );

/** Types each key, and waits for what it should give. */
async function expectKeys(results) {
  let screen = "got";
  await shown(screen);
  for (const [key, result] of Object.entries(results)) {
    keys(key);
    await shown((screen += ` ${result},`));
  }
}

const [INTERRUPT, QUIT, SUSPEND] = ["signal 2", "signal 3", "signal 20"];

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  test.each(
    [
      ["m.c_iflag &= ~IXON", { "C-s": 19, "C-q": 17, "C-c": INTERRUPT }],
      ["m.c_cc[4] = 1, m.c_cc[5] = 0", { "C-a": 1, "C-c": INTERRUPT, "C-\\": QUIT }],
      ["m.c_cc[VINTR] = 7", { "C-c": 3, "C-g": INTERRUPT, "C-\\": QUIT }],
      ["m.c_cc[VINTR] = 127, m.c_cc[VQUIT] = '7'", { BSpace: INTERRUPT, 7: QUIT }],
      ["m.c_cc[VQUIT] = _POSIX_VDISABLE", { "C-\\": 28, "C-@": 0, "C-z": SUSPEND }],
    ].flatMap((row) => ["termios", "termio"].map((name) => [name, ...row])),
  )("through %s, %s gives %j", async (name, change, results) => {
    await startCommand(build(showingKeys(INTERFACES[name](change))));
    await expectKeys(results);
  });

  // Linux's struct termio has no room for VSUSP.
  test.each([
    ["'^'", { "C-z": 26, "^": SUSPEND }],
    ["_POSIX_VDISABLE", { "C-z": 26, "C-c": INTERRUPT }],
  ])("through termios, a VSUSP of %s gives %j", async (key, results) => {
    await startCommand(build(showingKeys(INTERFACES.termios(`m.c_cc[VSUSP] = ${key}`))));
    await expectKeys(results);
  });

  test("a program reads the user's keys, and a key that it puts back works again", async () => {
    const text = showingKeys(`struct termios m, saved;
      tcgetattr(0, &saved), m = saved, m.c_cc[VINTR] = 7, tcsetattr(0, TCSANOW, &m), tcsetattr(0, TCSANOW, &saved);
      printf("%d %d ", saved.c_cc[VINTR], saved.c_cc[VSUSP] == _POSIX_VDISABLE);`);
    await startCommand(build(text), (command) => `stty intr ^A susp undef; ${command}`);
    await shown("1 1 got");
    await expectKeys({ "C-g": 7, "C-a": INTERRUPT, "C-z": 26 });
  });

  test("line editing stays on if only keys change, and a flush still drops a half-typed line", async () => {
    const text = program(`char line[20];
      ${INTERFACES.termios("m.c_cc[VINTR] = _POSIX_VDISABLE")}
      puts("first?"), fflush(stdout);
      while (access("typed", F_OK)) usleep(1000);
      tcflush(0, TCIFLUSH), puts("second?"), fgets(line, 20, stdin), printf("got %d %s", line[0], line + 1);`);
    await startCommand(build(text));
    await shown("first?");
    keys("half");
    await shown("half");
    writeFile("typed", "");
    await shown("second?");
    keys("C-c", "ax", "BSpace", "b", "Enter");
    await shown("got 3 ab\n");
  });

  test.each([
    ["TCSETA", "o"],
    ["TCSETAW", "o"],
    ["TCSETAF", "n"],
  ])("after typing ahead and %s, the next key is %s, and CBAUD gives the speed", async (request, key) => {
    const text = withTermio(`struct termio m;
      ioctl(0, TCGETA, &m), m.c_lflag &= ~ICANON, m.c_cc[VMIN] = 1, puts("type");
      while (access("typed", F_OK)) usleep(1000);
      ioctl(0, ${request}, &m), printf("speed %d %d\\n", (m.c_cflag & CBAUD) == B2400, (m.c_cflag & CSIZE) == CS8);
      printf("key %c\\n", getchar());`);
    await startCommand(build(text), (command) => `stty 2400; ${command}`);
    await shown("\ntype\n");
    keys("old", "Enter");
    await shown("old\n");
    writeFile("typed", "");
    await shown("speed 1 1");
    keys("n");
    await shown(`key ${key}`);
  });
});

// Linux has no sgtty, so there is no native build of these.
describe("BSD's calls", () => {
  test.each([
    ["tchars", "m.t_startc = m.t_stopc = -1", { "C-s": 19, "C-q": 17, "C-c": INTERRUPT }],
    ["tchars", "m.t_intrc = 7, m.t_quitc = -1", { "C-c": 3, "C-\\": 28, "C-g": INTERRUPT, "C-z": SUSPEND }],
    ["ltchars", "m.t_suspc = m.t_dsuspc = -1", { "C-z": 26, "C-c": INTERRUPT }],
    ["ltchars", "m.t_suspc = 7", { "C-z": 26, "C-g": SUSPEND }],
  ])("through %s, %s gives %j, also after stty", async (name, change, results) => {
    const stty = "struct sgttyb sg = {.sg_flags = CBREAK | CRMOD}; stty(0, &sg);";
    await startCommand(BUILDS.WebAssembly(`#include <sgtty.h>\n${showingKeys(INTERFACES[name](change) + stty)}`));
    await expectKeys(results);
    expect(settings()).toMatch(/ ixon\b/);
  });

  test("they give the user's characters, and -1 for one that is disabled", async () => {
    const text = program(`struct tchars t;
      struct ltchars l;
      struct sgttyb sg;
      ioctl(0, TIOCGETC, &t), ioctl(0, TIOCGLTC, &l), ioctl(0, TIOCGETP, &sg);
      for (int i = 0; i < 6; i++) printf("%d/%d ", ((char *)&t)[i], ((char *)&l)[i]);
      printf("%d %d.\\n", sg.sg_kill, ioctl(9, TIOCSETC, &t));`);
    await startCommand(BUILDS.WebAssembly(text), (command) => `stty intr ^A quit undef kill undef; ${command}`);
    await shown("1/26 -1/-1 17/18 19/15 4/23 -1/22 -1 -1.");
  });
});

// Linux's struct termio does not have System V's numbers, so there is no native build of these.
describe("a read's timeout", () => {
  const [ZEROED, AGAIN] = ["memset(m.c_cc, 0, NCC)", "ioctl(0, TCSETA, &m), ioctl(0, TCGETA, &m)"];
  const FOR_EVER = -1;
  /** Takes the place of the runner's `set_modes`, and keeps the timeout that it would have been given. */
  const SPY = `void __wrap_host_set_modes(int icanon, int echo, int isig, int icrnl, int onlcr, int ms) { timeout = ms; }`;

  test.each([
    ["termio", "m.c_cc[4] = 0, m.c_cc[5] = 2", 200],
    ["termio", "m.c_cc[4] = 0, m.c_cc[5] = 0", 0],
    ["termio", "m.c_cc[4] = 1, m.c_cc[5] = 2", FOR_EVER],
    ["termio", "m.c_cc[4] = 0, m.c_cc[5] = 2, m.c_lflag |= ICANON", FOR_EVER],
    ["termio", `m.c_cc[4] = 0, m.c_cc[5] = 2, ${AGAIN}`, 200],
    ["termio", `m.c_cc[4] = 0, m.c_cc[5] = 2, ${AGAIN}, m.c_cc[4] = 1`, FOR_EVER],
    ["termio", `m.c_cc[4] = 1, ${AGAIN}, m.c_cc[4] = 0`, 0],
    ["termio", `m.c_cc[VMIN] = 1, ${AGAIN}, m.c_cc[4] = 0, m.c_cc[5] = 2`, 200],
    ["termio", `${ZEROED}, m.c_cc[5] = 2`, 200],
    ["termio", `${ZEROED}, m.c_cc[4] = 1`, FOR_EVER],
    ["termio", "m.c_lflag &= ~ECHO", FOR_EVER],
    ["termio", "m.c_cc[VMIN] = 0, m.c_cc[VTIME] = 3", 300],
    ["termio", "m.c_cc[VMIN] = 0", 0],
    ["termio", "m.c_cc[4] = 1, m.c_cc[VMIN] = 0", 0],
    ["termio", `m.c_cc[VEOF] = _POSIX_VDISABLE, m.c_cc[VMIN] = 1, ${AGAIN}`, FOR_EVER],
    ["termio", `${ZEROED}, m.c_cc[VMIN] = 1`, FOR_EVER],
    ["termio", `${ZEROED}, m.c_cc[VTIME] = 3`, 300],
    ["termios", "m.c_cc[4] = 0, m.c_cc[5] = 2", FOR_EVER],
  ])("through %s, %s gives %i ms", async (name, change, timeout) => {
    const body = `${INTERFACES[name](`m.c_lflag &= ~ICANON, ${change}`)} printf("timeout %d.\\n", timeout);`;
    await startCommand(BUILDS.WebAssembly(withTermio(body, `static int timeout; ${SPY}`), "-Wl,--wrap=host_set_modes"));
    expect(await shown(/timeout .*\./)).toContain(`timeout ${timeout}.`);
  });

  test("a user with no EOF key does not make a read give up", async () => {
    const body = `${INTERFACES.termio("m.c_lflag &= ~ICANON")} printf("key?\\n"), printf("got %d\\n", getchar());`;
    await startCommand(BUILDS.WebAssembly(withTermio(body)), (command) => `stty eof undef; ${command}`);
    await shown("key?");
    keys("k");
    await shown("got 107");
  });

  test("with c_cc[4] at 0 and c_cc[5] at 2, a read gives up", async () => {
    const body = `${INTERFACES.termio("m.c_lflag &= ~ICANON, m.c_cc[4] = 0, m.c_cc[5] = 2")} printf("got %d\\n", getchar());`;
    await startCommand(BUILDS.WebAssembly(withTermio(body)));
    await shown("got -1");
  });
});

describe("the user's own keys", () => {
  const USER = "stty quit ^B stop ^T; stty -g >modes";
  const CHANGE = INTERFACES.termios("m.c_iflag &= ~IXON, m.c_cc[VINTR] = 7, m.c_cc[VQUIT] = _POSIX_VDISABLE");
  const careless = (ending) => BUILDS.WebAssembly(program(`cbreak(); ${CHANGE} puts("waiting"), getchar(); ${ending}`));

  test.each([
    ["returns", "return 3;", () => keys("x"), 3],
    ["calls _exit", "_exit(4);", () => keys("x"), 4],
    ["crashes", "abort();", () => keys("x"), 134],
    ["raises SIGABRT", "raise(SIGABRT);", () => keys("x"), 134],
    ["kills itself", "kill(getpid(), SIGKILL);", () => keys("x"), 137],
    ["lets its alarm go off", "alarm(1), getchar();", () => keys("x"), 142],
    ["gets its own interrupt key", "", () => keys("C-g"), 130],
    ["gets SIGTERM", "", () => signal("SIGTERM"), 143],
  ])("come back when a careless program %s", async (_, ending, end, status) => {
    await startCommand(careless(ending), (command) => `${USER}; ${command}`);
    await shown("waiting");
    end();
    expect(await report()).toBe(`status ${status} same. `);
  });

  test.each([
    ["after a pipe", (command) => `echo | ${command}`],
    ["with all three descriptors redirected", (command) => `${command} </dev/null >out 2>&1`],
  ])("are changed on /dev/tty and come back, %s", async (_, launch) => {
    const text = program(`freopen("/dev/tty", "r", stdin); ${CHANGE} getchar();`);
    await startCommand(BUILDS.WebAssembly(text), (command) => `${USER}; ${launch(command)}`);
    await until(settings, "intr = ^G");
    signal("SIGTERM");
    expect(await report()).toBe("status 143 same. ");
  });

  test.each([
    ["alone", (command) => command],
    ["under a launcher", (command) => `sh -c '${command}; exit'`],
  ])("come back on ^Z, and the program's return with fg, %s", async (_, launch) => {
    await startCommand(careless(""), (command) => `${USER}; ${launch(command)}`);
    await shown("waiting");
    keys("C-z");
    await untilStopped();
    expect(await report()).toBe("status 148 same. ");
    type("fg");
    await until(settings, "intr = ^G");
    keys("x");
    await untilGone();
    expect(await report()).toBe("status 148 same. status 0 same. ");
  });

  test("a stty that refuses the keys is reported", async () => {
    const real = outputOf("sh", ["-c", "command -v stty"]).trim();
    writeFile("bin/stty", `#!/bin/sh\n[ "$1" != intr ] && exec ${real} "$@"`);
    await startCommand(careless(""), (command) => `chmod +x bin/stty; PATH=~/bin:$PATH ${command}`);
    await shown("run-wasm: stty could not set intr ^G quit undef -ixon\nwaiting");
  });
});

test("with no stty, clearing IXON gives ^S and no complaint", async () => {
  const command = BUILDS.WebAssembly(showingKeys(INTERFACES.termios("m.c_iflag &= ~IXON")));
  await startCommand(`env PATH=/nowhere ${command}`);
  await expectKeys({ "C-s": 19 });
  expect(await shown("got")).not.toContain("stty could not");
});
