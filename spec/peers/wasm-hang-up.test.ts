// What a program in WebAssembly can still do when its terminal has closed.
import { readFileSync } from "node:fs";
import { writeFile } from "../support/helpers";
import { open, stopTmux, tmux } from "../support/tmux";
import { file, logWith, shown } from "./tty/session";
import { BUILDS, program } from "./wasm";

afterEach(stopTmux);

const HELPERS = `static struct termios first, modes;
  static int tty;
  static char key;
  static void set_up(int suspend) {
    tcgetattr(tty, &first), modes = first, modes.c_lflag &= ~(ICANON | ECHO), modes.c_cc[VSUSP] = suspend;
    tcsetattr(tty, TCSANOW, &modes);
  }
  /* The poll opens the input first, so that the hang-up comes during a wait. */
  static void announce(void) { poll(&(struct pollfd){tty, POLLIN, 0}, 1, 0), write(tty, "ready\\n", 6); }
  static void wait_for_keys(void) {
    announce();
    for (;;) read(tty, &key, 1), usleep(1000);
  }
  static void save(void) {
    FILE *log = fopen("log", "a");
    fputs("saved ", log), fclose(log), exit(7);
  }`;

/** Closes the terminal under the command, and gives the log with its status, and what it wrote to standard error. */
async function hangUp(command) {
  writeFile("log", "");
  // The outer shell leads the session. When SIGHUP ends it, the system sends that signal to the rest.
  writeFile("launch", `trap : HUP; (exec ${command} 2>errors); echo "status $?." >>log`);
  open("other", "true");
  open("shell", "cd; sh launch");
  await shown("ready");
  tmux("kill-session", "-t", "shell");
  return { log: await logWith(".\n"), errors: readFileSync(file("errors"), "latin1") };
}

const withHandler = (setUp, calls) =>
  program(
    `signal(SIGHUP, handler); ${setUp}; wait_for_keys();`,
    `${HELPERS} static void handler(int number) { ${calls}; save(); }`,
  );
const SAVED = { log: "saved status 7.\n", errors: "" };

const RESET_SCREEN = `printf("\\033[m\\n"), fflush(stdout)`;
const RESTORE_MODES = "tcsetattr(tty, TCSAFLUSH, &first)";
const EVERY_CALL = `int count;
  tcgetattr(tty, &modes), ioctl(tty, TIOCGWINSZ, &(struct winsize){0}), ioctl(tty, FIONREAD, &count);
  modes.c_lflag &= ~ISIG, modes.c_iflag &= ~(ICRNL | IXON), modes.c_cc[VINTR] = 7, tcsetattr(tty, TCSANOW, &modes);
  write(tty, "\\n", 1), read(tty, &key, 1), poll(&(struct pollfd){tty, POLLIN, 0}, 1, 0), usleep(1);
  tcflush(tty, TCIFLUSH), tcdrain(tty), isatty(tty), close(dup(tty)), open("/dev/tty", O_RDWR);
  system("true"), alarm(0), kill(getpid(), SIGCHLD), ${RESTORE_MODES}`;

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  test.each([
    ["resets the screen", "set_up(26)", RESET_SCREEN],
    ["puts the modes back", "set_up(26)", RESTORE_MODES],
    ["puts a changed VSUSP back, and resets the screen", "set_up(0)", `${RESTORE_MODES}, ${RESET_SCREEN}`],
    ["leaves a changed VSUSP", "set_up(0)", ""],
    ["makes every call", "set_up(0)", EVERY_CALL],
    ["makes every call, with no modes set before", "", EVERY_CALL],
  ])("a SIGHUP handler saves after it %s", async (_, setUp, calls) => {
    expect(await hangUp(build(withHandler(setUp, calls)))).toEqual(SAVED);
  });

  test("a SIGHUP handler saves after it makes every call on /dev/tty", async () => {
    const text = withHandler(`tty = open("/dev/tty", O_RDWR), set_up(0)`, EVERY_CALL);
    expect(await hangUp(`${build(text)} </dev/null >out`)).toEqual(SAVED);
  });

  test.each([26, 0])("with no handler, and a VSUSP of %i, the hang-up ends the program", async (suspend) => {
    const text = program(`set_up(${suspend}), wait_for_keys();`, HELPERS);
    expect(await hangUp(build(text))).toEqual({ log: "status 129.\n", errors: "" });
  });
});

test("a program that ignores SIGHUP, and goes on drawing, is ended", async () => {
  const text = program(
    `signal(SIGHUP, SIG_IGN), set_up(0), announce(); for (;;) read(0, &key, 1), puts("?");`,
    HELPERS,
  );
  expect(await hangUp(BUILDS.WebAssembly(text))).toEqual({ log: "status 129.\n", errors: "" });
});
