// C programs that are compiled to WebAssembly and run by run-wasm.ts.
import { readdirSync, readFileSync } from "node:fs";
import { run, writeFile } from "../support/helpers";
import { stopTmux, tmux } from "../support/tmux";
import { compareGames, comparePagers, comparePagersOnPipe, compareTimers } from "./side-by-side";
import { file, keys, report, shown, signal, type, untilAsleep, untilStopped } from "./tty/session";
import { build, commandFor, compile, outputOf, program, runWasm, start } from "./wasm";

afterEach(stopTmux);

const useEntry = (text) => (process.env.TERMCAP = writeFile("termcap", text));

describe("beside the native build", () => {
  const example = (name) => commandFor(compile(`docs/examples/${name}.c`));

  test.each(["tmux-256color", "vt100"])("coins.c draws the same screens as %s", (name) =>
    compareGames(example("coins"), name),
  );
  test("its timer ends it", () => compareTimers(example("coins")));
  test("pager.c draws the same screens", () => comparePagers(example("pager"), "xterm"));
  test("it reads a pipe, and takes its keys from the terminal", () => comparePagersOnPipe(example("pager")));
});

describe("the six calls", () => {
  const OLD_CALLS = "char *tgetstr(), *tgoto(); int tgetent(), tgetnum(), tgetflag(), tputs();";

  test.each([
    ["#include <termcap.h>", ""],
    ["#include <termcap.h>", "char PC; char *BC, *UP; short ospeed;"],
    [OLD_CALLS, "char PC; char *BC, *UP; short ospeed;"],
    [OLD_CALLS, `char PC = 'x'; char *BC = "x", *UP = 0; short ospeed = 7;`],
    [OLD_CALLS, "extern char PC, *BC, *UP; extern short ospeed;"],
    [OLD_CALLS, "char *UP; extern char PC, *BC; extern short ospeed;"],
  ])("serve an old program with %s %s", (calls, globals) => {
    useEntry("t:am:co#72:cm=2=%.%.:bc=<:up=U:pc=\\377:");
    const text = `#include <stdio.h>
      ${calls}
      ${globals}
      int outc(c) int c; { return putchar(c); }
      int main() {
        char bp[1024], strings[100], *area = strings, *cm;
        printf("%d ", tgetent(bp, "t"));
        printf("%d %d %d %d ", tgetnum("co"), tgetnum("li"), tgetflag("am"), tgetflag("xn"));
        cm = tgetstr("cm", &area), BC = tgetstr("bc", &area), UP = tgetstr("up", &area);
        PC = *tgetstr("pc", &area), ospeed = 13;
        tputs(tgoto(cm, 4, 10), 1, outc);
        BC = "b", UP = "u", PC = '.', ospeed = 14;
        tputs(tgoto(cm, 4, 10), 1, outc);
        return 0;
      }`;
    expect(outputOf(text)).toBe("1 72 -1 1 0 =\v\x05U<\xff\xff=\v\x05ub....");
  });

  test("tputs calls an outc of any type", () => {
    const text = `#include <stdio.h>
      int tputs(char *, int, void *);
      void shout(c) char c; { putchar(c - 32); }
      int dot() { return putchar('.'); }
      int main() { tputs("ab", 1, shout); tputs("ab", 1, dot); tputs("ab", 1, putchar); }`;
    expect(outputOf(text)).toBe("AB..ab");
  });

  test("null pointers, an unknown name and a missing database give C's results", () => {
    useEntry("t:ce=E:");
    const text = program(`printf("%d ", tgetent(NULL, "none"));
      printf("%d ", tgetent(NULL, NULL));
      printf("%s %d %s %d", tgetstr("ce", NULL), !tgetstr("cm", NULL), tgoto(NULL, 1, 2), tputs(NULL, 1, putchar));`);
    process.env.TERM = "t";
    expect(outputOf(text)).toBe("0 1 E 1 OOPS -1");
    process.env.TERMCAP = file("missing");
    expect(outputOf(program(`printf("%d", tgetent(NULL, "t"));`))).toBe("-1");
  });

  test("tgetstr fills the area and advances it, with \\200 for a NUL", () => {
    useEntry("t:ce=ab:im=:cl=c\\0d:");
    const text = program(`char strings[20], *area = strings;
      tgetent(NULL, "t");
      char *ce = tgetstr("ce", &area), *no = tgetstr("no", &area), *im = tgetstr("im", &area), *cl = tgetstr("cl", &area);
      printf("%td %d %td %td ", ce - strings, !no, im - strings, cl - strings);
      fwrite(strings, 1, area - strings, stdout);`);
    expect(outputOf(text)).toBe("0 1 3 4 ab\0\0c\x80d\0");
  });

  test("a long entry overruns neither bp nor an area of 1,024 bytes, and loses no string", () => {
    const values = [..."0123456789"].map((digit) => `x${digit}`.repeat(150));
    useEntry(`t:${values.map((value, i) => `s${i}=${value}`).join(":")}:`);
    const text = program(`char bp[2048], strings[2048], *area = strings, *found[10];
      memset(bp, '#', 2048), memset(strings, '#', 2048), bp[2047] = strings[2047] = 0;
      tgetent(bp, "t");
      for (int i = 0; i < 10; i++) found[i] = tgetstr((char[]){'s', '0' + i, 0}, &area);
      printf("%zu %zu %d\\n%s", strspn(bp + 1024, "#"), strspn(strings + 1024, "#"), tgetstr("s9", &area) == found[9], bp);
      for (int i = 0; i < 10; i++) printf("\\n%s", found[i]);`);
    const [guards, bp, ...found] = outputOf(text).split("\n");
    expect(guards).toBe("1023 1023 1");
    expect(bp).toBe(`t:s0=${values[0]}:s1=${values[1]}:s2=${values[2]}:`);
    expect(found).toEqual(values);
  });

  test("an area that is used again from its start never fills", () => {
    useEntry("t:ce=abcdefgh:");
    const text = program(`char string[10], *area;
      int copied = 0;
      tgetent(NULL, "t");
      for (int i = 0; i < 500; i++) area = string, copied += tgetstr("ce", &area) == string;
      printf("%d", copied);`);
    expect(outputOf(text)).toBe("500");
  });

  test("tgoto's result may be of any length", () => {
    const text = program(`static char cm[300000] = "%d;%d";
      memset(cm + 5, 'x', 299000);
      puts(tgoto("%d", 0, 7)), puts(tgoto(cm, 1, 2)), puts(tgoto("%d", 0, 8));`);
    expect(outputOf(text)).toBe(`7\n2;1${"x".repeat(299000)}\n8\n`);
  });

  test("they work when the memory has grown, even in the middle of tputs", () => {
    useEntry("t:cm=<%d,%d>:");
    const text = program(
      `char bp[1024], strings[20], *area = strings;
      tgetent(bp, "t"), grow();
      char *cm = tgetstr("cm", &area);
      grow(), tputs(tgoto(cm, 1, 2), 1, outc);
      tgetent(bp, "none"), grow();
      strcpy(bp, "own:co#33:");
      printf("%d", tgetnum("co"));`,
      "static int outc(int c) { return grow(), putchar(c); }",
    );
    expect(outputOf(text)).toBe("<2,1>33");
  });
});

describe("the process", () => {
  test("arguments, the environment and the exit status pass through", () => {
    const wasm = build(program(`while (*++argv) printf("[%s]", *argv); puts(getenv("GREETING")); return 42;`));
    const result = runWasm([wasm, "a b", "", "--help", "é"], { env: { ...process.env, GREETING: "x=y" } });
    expect(result).toEqual({ status: 42, stdout: "[a b][][--help][\xc3\xa9]x=y\n", stderr: "" });
  });

  test("output keeps its order, whichever way it is written", () => {
    const wasm = build(
      program(
        `printf("a"), tputs("b", 1, putchar), printf("c"), fflush(stdout);
        tputs("d", 1, direct), fputs("e", stderr), write(1, "f", 1), printf("\\xe9");`,
        "static int direct(int c) { return write(1, &c, 1); }",
      ),
    );
    expect(run("sh", ["-c", `${commandFor(wasm)} 2>&1`]).stdout).toBe("abcdef\xe9");
  });

  test("every byte of a long input comes through", () => {
    const input = Buffer.from(Array.from({ length: 200_000 }, (_, i) => i % 256));
    const text = program("for (int c; (c = getchar()) != EOF;) putchar(c);");
    expect(outputOf(text, { input })).toBe(input.toString("latin1"));
  });

  test("files are found from the working directory, and may stand in for stdin and stdout", () => {
    writeFile("in", "from a file\n");
    const text = program(`char line[20];
      freopen("in", "r", stdin), freopen("out", "w", stdout);
      fputs(fgets(line, 20, stdin), stdout);`);
    expect(outputOf(text, { cwd: process.env.HOME })).toBe("");
    expect(readFileSync(file("out"), "latin1")).toBe("from a file\n");
  });

  test("standard input can seek when it is a file", () => {
    const wasm = build(program(`char c; read(0, &c, 1), lseek(0, 2, SEEK_CUR), read(0, &c, 1), putchar(c);`));
    expect(run("sh", ["-c", `${commandFor(wasm)} <${writeFile("in", "abcdef")}`]).stdout).toBe("d");
  });

  test("open, dup and dup2 number descriptors as C does, and a file stays open until its last is closed", () => {
    const text = program(`char c;
      int out = dup(1), closed = close(1), opened = open("out", O_WRONLY | O_CREAT, 0666), copy = dup(1);
      write(1, "a", 1), dup2(out, 1), write(copy, "b", 1), close(copy), close(out);
      printf("%d %d %d ", closed, opened, dup2(1, 1));
      printf("%d ", read(copy, &c, 1) == -1 && errno == EBADF);
      printf("%d %d %d %d", close(copy), dup(copy), dup2(copy, 1), dup2(1, -1));`);
    expect(outputOf(text, { cwd: process.env.HOME })).toBe("0 1 1 1 -1 -1 -1 -1");
    expect(readFileSync(file("out"), "latin1")).toBe("ab");
  });

  test("files and folders are still found after every spare descriptor is closed", () => {
    const text = program(
      `for (int fd = 0; fd < 20; fd++) if (fd != 1) close(fd);
      mkdir("d", 0777), close(creat("d/a", 0666));
      int folder = open("d", O_RDONLY | O_DIRECTORY);
      linkat(folder, "a", folder, "b", 0), renameat(folder, "a", folder, "c"), symlinkat("c", folder, "e");
      printf("%d", folder);`,
      "#include <sys/stat.h>",
    );
    expect(outputOf(text, { cwd: process.env.HOME })).toBe("0");
    expect(readdirSync(file("d"))).toEqual(["b", "c", "e"]);
  });

  test("the reader of a pipe sees it close while the program still runs", () => {
    const wasm = build(program(`puts("all"), fclose(stdout); while (access("seen", F_OK)) usleep(1000);`));
    const script = `mkfifo pipe; ${commandFor(wasm)} >pipe & timeout 60 cat pipe; echo $?; touch seen; wait`;
    expect(run("sh", ["-c", script], { cwd: process.env.HOME }).stdout).toBe("all\n0\n");
  });

  test("a closed pipe ends it", () => {
    const command = commandFor(build(program(`for (;;) puts("y");`)));
    expect(run("bash", ["-c", `${command} | head -1; echo $PIPESTATUS`]).stdout).toBe("y\n141\n");
  });

  test("a signal waits while it is blocked, and while its own handler runs", () => {
    const text = program(
      `sigset_t set, old;
      sigemptyset(&set), sigaddset(&set, SIGTERM), signal(SIGTERM, handler);
      sigprocmask(SIG_BLOCK, &set, &old), raise(SIGTERM), printf("blocked ");
      sigprocmask(SIG_SETMASK, &old, NULL), printf("%d", signal(SIGTERM, SIG_IGN) == handler);`,
      `static int calls;
      static void handler(int number) { printf("(%d", number); if (!calls++) raise(number); printf(") "); }`,
    );
    expect(outputOf(text)).toBe("blocked (15) (15) 1");
  });

  test.each([
    [[], 2, /^usage: node run-wasm.mjs PROGRAM.wasm \[ARG...\]\n$/],
    [["--help"], 2, /^usage: /],
    [["missing.wasm"], 127, /^run-wasm: cannot start missing.wasm: .*no such file.*\n$/],
    [["docs/examples/coins.c"], 127, /^run-wasm: cannot start .*coins.c: not a WebAssembly program\n$/],
  ])("the operands %j give status %i and a message", (args, status, message) => {
    expect(runWasm(args)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  });
});

describe("on a terminal", () => {
  test.each([
    ["^C", () => keys("C-c"), 130],
    ["^\\", () => keys("C-\\"), 131],
    ["SIGTERM", () => signal("SIGTERM"), 143],
    ["Escape", () => keys("Escape"), 0],
  ])("coins.c cleans up and ends on %s", async (_, end, status) => {
    await start(`${compile("docs/examples/coins.c")} 900`);
    await shown("s left");
    end();
    await shown("Stopped: 0 coins");
    expect(await report()).toBe(`status ${status} same. `);
  });

  test.each([
    ["alone", undefined],
    ["under a launcher", (command) => `sh -c '${command}; exit'`],
  ])("coins.c stops for each ^Z and goes on after one fg, %s", async (_, launch) => {
    await start(`${compile("docs/examples/coins.c")} 900`, launch);
    for (const column of [1, 2]) {
      await shown(/^ *@\n[^]*s left/);
      keys("Right");
      await shown(new RegExp(`^ {${column}}@\n`));
      keys("C-z");
      await untilStopped();
      await shown("Stopped: 0 coins");
      type("fg");
    }
    await shown(/^ {2}@\n[^]*s left/);
    keys("Escape");
    expect(await report()).toBe("status 0 same. ");
  });

  test.each([
    ["returns", "return 3;", () => keys("x"), 3],
    ["calls _exit", "_exit(4);", () => keys("x"), 4],
    ["gets ^C", "", () => keys("C-c"), 130],
    ["gets SIGTERM", "", () => signal("SIGTERM"), 143],
    ["gets ^Z", "", () => keys("C-z"), 148],
  ])("the modes are put back when a careless program %s", async (_, ending, end, status) => {
    await start(build(program(`cbreak(), puts("waiting"), getchar(); ${ending}`)));
    await shown("waiting");
    end();
    expect(await report()).toBe(`status ${status} same. `);
  });

  test("a crash names the C function, and the modes are put back", async () => {
    await start(build(program("change(0, OPOST, ICANON), give_up();", "static void give_up(void) { abort(); }")));
    await shown(/crashed: [^]*\n {4}at \S*give_up /);
    expect(await report()).toBe("status 134 same. ");
  });

  test.each([
    ["stdout", `printf("drawing\\r"), fflush(stdout)`],
    ["stdout's buffer", `printf("drawing\\r")`],
    ["stderr", `fputs("drawing\\r", stderr)`],
  ])("a program that only writes to %s hears ^C", async (_, draw) => {
    await start(build(program(`cbreak(); for (;;) ${draw};`)));
    await shown("drawing");
    keys("C-c");
    expect(await report()).toBe("status 130 same. ");
  });

  test("a handler that prints in the middle of a write repeats no output and loses none", async () => {
    const text = program(
      `signal(SIGINT, (void (*)(int))handler), fputs("started", stderr);
      for (int i = 0; !heard; i++) printf("%d\\n", i), fflush(stdout);
      puts("end");`,
      `static volatile int heard;
      int handler() { return heard = printf("heard\\n"); }`,
    );
    await start(build(text), (command) => `${command} >out`);
    await shown("started");
    keys("C-c");
    expect(await report()).toBe("status 0 same. ");
    const lines = readFileSync(file("out"), "latin1").split("\n");
    expect(lines.splice(-3)).toEqual(["heard", "end", ""]);
    expect(lines.filter((line, i) => line !== `${i}`)).toEqual([]);
  });

  test("a handler may ask a question, and the read that it interrupted goes on", async () => {
    const text = program(
      `cbreak(), signal(SIGINT, handler), signal(SIGQUIT, SIG_IGN), puts("waiting");
      for (char c; read(0, &c, 1) == 1;) printf("got %c\\n", c);`,
      `static void handler(int number) { grow(), puts("quit?"); if (getchar() == 'y') exit(9); puts("going on"); }`,
    );
    await start(build(text));
    await shown("waiting");
    for (const [typed, answer] of [
      [["C-\\", "C-c"], "quit?"],
      [["n"], "going on"],
      [["a"], "got a"],
      [["C-c"], "got a\nquit?"],
    ]) {
      keys(...typed);
      await shown(answer);
    }
    keys("y");
    expect(await report()).toBe("status 9 same. ");
  });

  test("a resize runs its handler, which cuts poll and sleep short", async () => {
    const text = program(
      `cbreak(), signal(SIGWINCH, handler), puts("waiting");
      int ready = poll(&(struct pollfd){0, POLLIN, 0}, 1, -1);
      printf("poll %d %d\\n", ready, errno == EINTR);
      printf("sleep %d\\n", sleep(900) > 0);`,
      `static void handler(int number) {
        struct winsize size;
        ioctl(1, TIOCGWINSZ, &size), printf("%dx%d ", size.ws_col, size.ws_row);
      }`,
    );
    await start(build(text));
    await shown("waiting");
    await untilAsleep();
    tmux("resize-window", "-t", "shell", "-x", "60", "-y", "15");
    await shown("60x15 poll -1 1");
    await untilAsleep();
    tmux("resize-window", "-t", "shell", "-x", "50", "-y", "12");
    await shown("50x12 sleep 1");
  });

  test("tcgetattr gives the user's erase character and the speed's code", async () => {
    const text = program(`struct termios modes;
      tcgetattr(0, &modes), printf("erase %d, speed %d\\n", modes.c_cc[VERASE], cfgetospeed(&modes) == B2400);`);
    await start(build(text), (command) => `stty erase '#' 2400; ${command}`);
    await shown("erase 35, speed 1");
  });

  test.each([
    ["0, 0, ICANON | ECHO", "Enter", "\nb10"],
    ["ICRNL, 0, ICANON | ECHO", "Enter", "\nb13"],
    ["0, ONLCR, ICANON | ECHO", "Enter", "\n b10"],
    ["ICRNL, OPOST, ICANON | ECHO | ISIG", "C-c", "\n b3"],
    ["0, 0, ICANON", "x", "\nbx120"],
  ])("with the flags %s off, %s gives %j", async (flags, key, screen) => {
    await start(build(program(`change(${flags}), printf("\\r\\na\\nb"), fflush(stdout), printf("%d.", getchar());`)));
    await shown(/\na\n ?b/);
    keys(key);
    await shown(`\na${screen}.`);
  });

  test.each([
    ["CBREAK | CRMOD", "Enter", "\nb10"],
    ["CBREAK | ECHO", "x", "\n bx120"],
    ["RAW | CRMOD", "C-c", "\n b3"],
  ])("with sgtty's flags %s, %s gives %j", async (flags, key, screen) => {
    const text = program(
      `struct sgttyb sg;
      ioctl(0, TIOCGETP, &sg), sg.sg_flags = ${flags}, ioctl(0, TIOCSETP, &sg), sg.sg_flags = 0, gtty(0, &sg);
      printf("\\r\\n%d %d\\r\\na\\nb", sg.sg_ospeed, sg.sg_flags == (${flags})), fflush(stdout), printf("%d.", getchar());`,
      "#include <sgtty.h>",
    );
    await start(build(text), (command) => `stty 9600; ${command}`);
    await shown(/\na\n ?b/);
    keys(key);
    await shown(`\n13 1\na${screen}.`);
  });

  test("select, FIONREAD and VTIME tell whether a key is waiting, and leave it there", async () => {
    const text = program(`struct termios modes;
      fd_set set;
      int waiting, key = 0;
      cbreak(), tcgetattr(0, &modes), modes.c_cc[VMIN] = 0, modes.c_cc[VTIME] = 1, tcsetattr(0, TCSANOW, &modes);
      FD_ZERO(&set), FD_SET(0, &set), ioctl(0, FIONREAD, &waiting);
      printf("none: %d %d %zd\\n", waiting, select(1, &set, NULL, NULL, &(struct timeval){0, 1000}), read(0, &key, 1));
      FD_SET(0, &set), printf("one: %d ", select(1, &set, NULL, NULL, NULL));
      ioctl(0, FIONREAD, &waiting), read(0, &key, 1), printf("%d %c\\n", waiting, key);`);
    await start(build(text));
    await shown("none: 0 0 0");
    keys("k");
    await shown("one: 1 1 k");
  });
});
