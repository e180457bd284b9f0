// How a program that is compiled to WebAssembly reaches the terminal: by any descriptor, and beside a pipe.
import { writeFile } from "../support/helpers";
import { stopTmux, tmux } from "../support/tmux";
import { keys, report, shown, untilAsleep } from "./tty/session";
import { build, compile, program, start } from "./wasm";

afterEach(stopTmux);

const CBREAK_ON = `static void cbreak_on(int fd) {
  struct termios modes;
  tcgetattr(fd, &modes), modes.c_lflag &= ~(ICANON | ECHO), tcsetattr(fd, TCSANOW, &modes);
}`;
const LAUNCHES = {
  alone: (command) => command,
  "after a pipe": (command) => `echo text | ${command}`,
  "with all three descriptors redirected": (command) => `${command} </dev/null >out 2>&1`,
};

describe("the terminal's descriptors", () => {
  const WAYS = [
    `open("/dev/tty", O_RDONLY)`,
    `open("/dev/tty", O_RDWR)`,
    `fileno(fopen("/dev/tty", "r"))`,
    `(chdir("/dev"), open("./tty", O_RDONLY))`,
    `(close(0), open("/dev/tty", O_RDONLY), 0)`,
    `(cbreak_on(open("/dev/tty", O_RDONLY)), freopen("/dev/tty", "r", stdin), 0)`,
    `(dup2(open("/dev/tty", O_RDONLY), 0), 0)`,
  ];
  const STANDARD_WAYS = ["2", "1", "(close(0), dup(2), 0)", `open(getenv("TTY"), O_RDONLY)`];

  test.each([
    ...WAYS.flatMap((way) => Object.keys(LAUNCHES).map((launch) => [way, launch])),
    ...STANDARD_WAYS.flatMap((way) => ["alone", "after a pipe"].map((launch) => [way, launch])),
  ])("%s gives the modes, the size and single keys, %s", async (way, launch) => {
    const text = program(
      `int fd = ${way};
      FILE *screen = fopen("/dev/tty", "w");
      struct termios modes;
      struct winsize size;
      char key;
      tcgetattr(fd, &modes), ioctl(fd, TIOCGWINSZ, &size), cbreak_on(fd);
      fprintf(screen, "tty %d, erase %d, speed %d, ", isatty(fd), modes.c_cc[VERASE], cfgetispeed(&modes) == B2400);
      fprintf(screen, "%dx%d\\n", size.ws_col, size.ws_row);
      read(fd, &key, 1), fprintf(screen, "key %c\\n", key);`,
      CBREAK_ON,
    );
    const prelude = "export TTY=$(tty); stty erase '#' 2400; stty -g >modes; clear";
    await start(build(text), (command) => `${prelude}; ${LAUNCHES[launch](command)}`);
    await shown("tty 1, erase 35, speed 1, 70x20\n");
    keys("k");
    await shown("70x20\nkey k\n");
    expect(await report()).toBe("status 0 same. ");
  });

  test("a descriptor is no longer the terminal once it is closed or replaced, and the modes are still put back", async () => {
    writeFile("in", "f");
    const text = program(`int fd = open("/dev/tty", O_RDONLY);
      char c;
      cbreak(), close(fd), printf("%d ", isatty(fd));
      printf("%d ", open("in", O_RDONLY) == fd), read(fd, &c, 1), printf("%d %c ", isatty(fd), c);
      freopen("in", "r", stdin), printf("%d %c\\n", isatty(0), getchar());
      close(1), close(2);`);
    await start(build(text));
    await shown("0 1 0 f 0 f\n");
    expect(await report()).toBe("status 0 same. ");
  });

  test("poll tells keys from a slow pipe, neither is changed by the other's modes, and a read of the pipe hears ^C", async () => {
    const text = program(`int tty = open("/dev/tty", O_RDONLY);
      struct termios modes;
      tcgetattr(tty, &modes), modes.c_lflag &= ~(ICANON | ECHO), modes.c_oflag &= ~ONLCR, tcsetattr(tty, TCSAFLUSH, &modes);
      struct pollfd inputs[] = {{0, POLLIN, 0}, {tty, POLLIN, 0}};
      char c;
      for (int i = 0; i < 3; i++) {
        poll(inputs, 2, -1), read(inputs[0].revents ? 0 : tty, &c, 1);
        printf("%s %d, ", inputs[0].revents ? "pipe" : "key", c), fflush(stdout);
      }
      read(0, &c, 1);`);
    const writer = `printf a; until [ -f more ]; do sleep 0.1; done; printf '\\r'; sleep 900`;
    await start(build(text), (command) => `(${writer}) | ${command}`);
    await shown("pipe 97,");
    keys("Enter");
    await shown("pipe 97, key 10,");
    writeFile("more", "");
    await shown("pipe 97, key 10, pipe 13,");
    keys("C-c");
    expect(await report()).toBe("status 130 same. ");
  });

  test("after a pipe, /dev/tty gives edited lines before and after cbreak", async () => {
    const text = program(
      `FILE *tty = fopen("/dev/tty", "r");
      struct termios saved;
      char line[20];
      tcgetattr(fileno(tty), &saved), puts("first?"), printf("got %s", fgets(line, 20, tty));
      cbreak_on(fileno(tty)), puts("key?"), printf("got %c\\n", getc(tty));
      tcsetattr(fileno(tty), TCSANOW, &saved), puts("last?"), printf("got %s", fgets(line, 20, tty));
      printf("piped %s", fgets(line, 20, stdin));`,
      CBREAK_ON,
    );
    await start(build(text), LAUNCHES["after a pipe"]);
    for (const [prompt, ...typed] of [
      ["first?", "ax", "BSpace", "b", "Enter"],
      ["got ab\nkey?", "k"],
      ["got k\nlast?", "yz", "Enter"],
    ]) {
      await shown(prompt);
      keys(...typed);
    }
    await shown("got yz\npiped text");
  });

  test.each(["alone", "after a pipe"])("a ^D ends one read, and keys still come after it, %s", async (launch) => {
    const text = program(
      `int tty = open("/dev/tty", O_RDONLY);
      char key;
      puts("waiting");
      ssize_t count = read(tty, &key, 1);
      cbreak_on(tty), printf("read %zd\\n", count), read(tty, &key, 1), printf("key %c\\n", key);`,
      CBREAK_ON,
    );
    await start(build(text), LAUNCHES[launch]);
    await shown("waiting");
    keys("C-d");
    await shown("read 0");
    keys("k");
    await shown("key k");
  });

  test.each(["2", `open("/dev/tty", O_WRONLY)`, "dup(1)"])(
    "ONLCR without ICRNL applies to writes to %s",
    async (fd) => {
      await start(build(program(`change(ICRNL, 0, ICANON), write(${fd}, "\\na\\nb\\n", 5), getchar();`)));
      await shown("\na\nb\n");
    },
  );

  test("a program that polls before it reads goes on after ^C, ^Z and a resize, as less must", async () => {
    const text = program(
      `int tty = open("/dev/tty", O_RDONLY);
      cbreak_on(tty), signal(SIGINT, note), signal(SIGTSTP, note), signal(SIGWINCH, note), puts("waiting");
      while (poll(&(struct pollfd){tty, POLLIN, 0}, 1, -1) < 0 && errno == EINTR) printf("signal %d\\n", heard);`,
      `${CBREAK_ON}
      static int heard;
      static void note(int number) { heard = number; }`,
    );
    await start(build(text), LAUNCHES["after a pipe"]);
    await shown("waiting");
    await untilAsleep();
    keys("C-c");
    await shown("signal 2\n");
    await untilAsleep();
    keys("C-z");
    await shown("signal 20\n");
    await untilAsleep();
    tmux("resize-window", "-t", "shell", "-x", "60", "-y", "15");
    await shown("signal 28\n");
    keys("q");
    expect(await report()).toBe("status 0 same. ");
  });
});

describe("termios", () => {
  const CALLS = [
    ["tcsetattr(tty, TCSAFLUSH, &modes)", "n"],
    ["tcflush(tty, TCIFLUSH)", "n"],
    ["tcflush(tty, TCIOFLUSH)", "n"],
    ["ioctl(tty, TIOCSETP, &sg)", "n"],
    ["tcsetattr(tty, TCSADRAIN, &modes)", "o"],
    ["tcflush(tty, TCOFLUSH)", "o"],
    ["tcdrain(tty)", "o"],
    ["ioctl(tty, TIOCSETN, &sg)", "o"],
  ];

  test.each([
    ...CALLS.map(([call, key]) => [call, key, "", "alone"]),
    ...CALLS.slice(0, 2).flatMap(([call, key]) => [
      [call, key, "", "after a pipe"],
      [call, key, "tcsetattr(tty, TCSANOW, &modes), poll(&(struct pollfd){tty, POLLIN, 0}, 1, -1);", "alone"],
    ]),
  ])("after typing ahead and %s, the next key is %s; %s %s", async (call, key, before, launch) => {
    const text = program(`int tty = open("/dev/tty", O_RDWR);
      struct termios modes;
      struct sgttyb sg = {.sg_flags = ECHO | CRMOD};
      char key;
      tcgetattr(tty, &modes), modes.c_lflag &= ~ICANON, puts("type");
      while (access("typed", F_OK)) usleep(1000);
      ${before}
      int result = ${call};
      tcsetattr(tty, TCSANOW, &modes), printf("result %d\\n", result), read(tty, &key, 1), printf("key %c\\n", key);`);
    await start(build(text), LAUNCHES[launch]);
    await shown("\ntype\n");
    // One whole line, and one that is half typed.
    keys("old", "Enter", "half");
    await shown("old\nhalf");
    writeFile("typed", "");
    await shown("result 0");
    keys("n");
    await shown(`key ${key}`);
  });

  test("a prompt with no newline shows before stdio reads the answer", async () => {
    await start(build(program(`char name[20]; printf("Name? "), fgets(name, 20, stdin), printf("Hello %s", name);`)));
    await shown("\nName?");
    keys("Ada", "Enter");
    await shown("Name? Ada\nHello Ada");
  });

  test("FIONREAD counts the bytes of the terminal, a pipe that has ended and a file", async () => {
    writeFile("in", "abcde");
    const text = program(
      `int tty = open("/dev/tty", O_RDONLY), in = open("in", O_RDONLY);
      char text[9];
      cbreak_on(tty), read(in, text, 1), read(0, text, 9), puts("type");
      while (count(tty) < 3) continue;
      printf("%d %d %d.\\n", count(tty), count(0), count(in));`,
      `${CBREAK_ON}
      static int count(int fd) { int bytes; return ioctl(fd, FIONREAD, &bytes), bytes; }`,
    );
    await start(build(text), LAUNCHES["after a pipe"]);
    await shown("\ntype\n");
    keys("Up");
    await shown("3 0 4.");
  });

  test("the first modes have a shell's usual flags and characters", async () => {
    const text = program(`struct termios modes;
      tcgetattr(0, &modes);
      printf("%d %d %d %d.\\n", !!(modes.c_iflag & IXON), !!(modes.c_lflag & ECHOE), modes.c_cc[VLNEXT], getpid() > 1);`);
    await start(build(text));
    await shown("1 1 22 1.");
  });

  test("cfmakeraw makes ^C and Return plain bytes, and stops the mapping of newlines", async () => {
    const text = program(`struct termios modes;
      tcgetattr(0, &modes), cfmakeraw(&modes), tcsetattr(0, TCSANOW, &modes), printf("\\r\\na\\nb"), fflush(stdout);
      int first = getchar();
      printf(" %d %d.\\r\\n", first, getchar());`);
    await start(build(text));
    await shown("\na\n b");
    keys("C-c", "Enter");
    await shown("\na\n b 3 13.");
    expect(await report()).toBe("status 0 same. ");
  });

  test("tcflush and tcdrain refuse a pipe, and tcflush an unknown queue", async () => {
    const text = program(`printf("%d ", tcflush(0, TCIFLUSH) == -1 && errno == ENOTTY);
      printf("%d ", tcdrain(0) == -1 && errno == ENOTTY);
      printf("%d ", tcflush(1, 9) == -1 && errno == EINVAL);
      tcflush(1, TCIFLUSH), printf("%c.\\n", getchar());`);
    await start(build(text), LAUNCHES["after a pipe"]);
    await shown("1 1 1 t.");
  });
});

test("the runner serves the imports of a program that was compiled with release 1.0's files", async () => {
  const source = writeFile(
    "old.c",
    `#include <stdio.h>
    #define HOST(name) __attribute__((import_module("host"), import_name(#name))) old_##name
    int HOST(isatty)(int fd);
    void HOST(get_chars)(unsigned char *chars);
    unsigned HOST(get_speed)(void);
    void HOST(get_size)(unsigned short *size);
    void HOST(set_modes)(int canonical, int echo, int signals, int icrnl, int onlcr, int timeout_ms);
    int main() {
      unsigned char chars[8] = {[7] = 99};
      unsigned short size[4];
      freopen("/dev/tty", "r", stdin), old_get_chars(chars), old_get_size(size), old_set_modes(0, 0, 1, 1, 1, -1);
      printf("%d %d %d %d %u %d\\n", old_isatty(0), chars[0], chars[6], chars[7], old_get_speed(), size[1]);
      printf("key %c\\n", getchar());
    }`,
  );
  await start(compile(source), (command) => `stty erase '#' 9600; echo text | ${command}`);
  await shown("1 35 26 99 13 70");
  keys("k");
  await shown("key k");
});
