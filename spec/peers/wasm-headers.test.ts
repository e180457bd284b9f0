// What compiles with the headers of docs/examples/wasm, and the cures that porting.md gives for what does not.
import { readFileSync, statSync } from "node:fs";
import { ROOT, run, writeFile } from "../support/helpers";
import { stopTmux } from "../support/tmux";
import { file, keys, shown } from "./tty/session";
import { build, commandFor, compile, outputOf, program, runWasm, start, SUBFOLDER } from "./wasm";

afterEach(stopTmux);

const CLANG = ["--target=wasm32-wasi", "-I", "docs/examples/wasm", "-fsyntax-only", "-Werror"];
const errorsIn = (text, ...flags) => run("clang", [...CLANG, ...flags, writeFile("prog.c", text)]).stderr;
const including = (headers) =>
  headers
    .split(" ")
    .map((name) => `#include <${name}.h>\n`)
    .join("");

const FLAGS = {
  c_iflag: "BRKINT ICRNL IGNBRK IGNCR IGNPAR IMAXBEL INLCR INPCK ISTRIP IUCLC IUTF8 IXANY IXOFF IXON PARMRK",
  c_oflag: "OPOST ONLCR OXTABS OCRNL OFDEL OFILL OLCUC ONLRET ONOCR ONOEOT BSDLY CRDLY FFDLY NLDLY VTDLY",
  c_cflag: "CSIZE CLOCAL CREAD CSTOPB HUPCL PARENB PARODD",
  c_lflag: "ICANON ECHO ISIG ECHOCTL ECHOE ECHOK ECHOKE ECHONL ECHOPRT FLUSHO IEXTEN NOFLSH PENDIN TOSTOP XCASE",
};

test("each name of <termios.h> is a macro", () => {
  const names = [
    ...Object.values(FLAGS),
    "VERASE VKILL VWERASE VEOF VINTR VQUIT VSUSP VMIN VTIME VSTART VSTOP VLNEXT NCCS TAB3 XTABS TABDLY CS7 CS8",
    "B0 B50 B75 B110 B134 B150 B200 B300 B600 B1200 B1800 B2400 B4800 B9600 B19200 B38400 B57600 B115200",
    "TCSANOW TCSADRAIN TCSAFLUSH TCIFLUSH TCOFLUSH TCIOFLUSH",
  ].flatMap((line) => line.split(" "));
  const checks = names.map((name) => `#ifndef ${name}\n#error ${name}\n#endif\n`);
  expect(errorsIn(including("termios") + checks.join(""))).toBe("");
});

test.each(Object.entries(FLAGS))("no two flags of %s share a bit, so clearing one leaves the rest", (_, flags) => {
  const [sum, union] = ["+", "|"].map((operator) => flags.replaceAll(" ", operator));
  expect(errorsIn(`${including("termios")}_Static_assert((${sum}) == (${union}), "shared");`)).toBe("");
});

test("the folder's C files compile with -Wall -Wextra -Werror", () => {
  expect(runWasm([build("int main(void) { return 7; }", `${SUBFOLDER} -Wall -Wextra -Werror`)]).status).toBe(7);
});

test.each([
  "sys/ioctl",
  "sgtty",
  "sys/ioctl sgtty",
  "sgtty sys/ioctl",
  "sgtty termios",
  "termios sys/ioctl sgtty",
  "sys/ioctl termios sgtty",
])("struct sgttyb and its flags compile after %s", (headers) => {
  const text = `struct sgttyb sg = {B9600, B9600, 0, 0, CBREAK | RAW | CRMOD | ECHO | XTABS | LCASE};
    int main() { return ioctl(0, TIOCGETP, &sg) + ioctl(0, TIOCSETP, &sg) + ioctl(0, TIOCSETN, &sg); }`;
  expect(errorsIn(including(headers) + text)).toBe("");
});

test.each(["termios sys/ioctl", "sys/ioctl termios"])(
  "after %s, a program may have its own RAW and CBREAK",
  (headers) => {
    expect(errorsIn(`${including(headers)}enum { COOKED, RAW, CBREAK } state; struct sgttyb sg;`)).toBe("");
  },
);

test("a program's own stubs are used in place of ours, as functions or as macros", () => {
  const stubs = `int tcdrain(int fd) { return 1; }
    speed_t cfgetispeed(const struct termios *modes) { return 2; }
    int dup(int fd) { return 3; }`;
  const text = program(`printf("%d%d%d%d%d", tcdrain(0), cfgetispeed(0), dup(0), tcflush(0, 0), dup2(0, 0));`, stubs);
  const wasm = build(text, "'-Dtcflush(fd,queue)=4' '-Ddup2(from,to)=5'");
  expect(run("sh", ["-c", commandFor(wasm)]).stdout).toBe("12345");
});

describe("the cures", () => {
  test("the flags for old sources take K&R code, and the folder's own files", () => {
    const page = readFileSync(`${ROOT}/docs/porting.md`, "utf8");
    const text = `#include <signal.h>
      restrict; char *name = "old";
      handler() { return; }
      main(argc, argv) char **argv; { int address = name; signal(SIGINT, handler); *name = 'O'; puts(address); return 0; }`;
    expect(runWasm([build(text, `${SUBFOLDER} ${/`(-std=gnu89[^`]*)`/.exec(page)[1]}`)]).stdout).toBe("Old\n");
  });

  test("after wasm-opt, a table may hold functions of any type, and outc and handlers are still called", () => {
    const page = readFileSync(`${ROOT}/docs/porting.md`, "utf8");
    const text = `#include <setjmp.h>
      #include <signal.h>
      #include <stdio.h>
      #include <termcap.h>
      jmp_buf env;
      none() { return 1; }
      long two(a, b) long a, b; { return a + b; }
      void outc(c) char c; { putchar(c); }
      handler(number, code) { printf(" %d %d ", number, code); longjmp(env, 1); }
      int (*table[])() = {none, two};
      main() {
        signal(SIGALRM, handler), tputs("ab", 1, outc);
        if (!setjmp(env)) alarm(1), sleep(900);
        printf("%d %d", table[0](2, 3, 4), table[1](2, 3, 4));
        return 0;
      }`;
    const wasm = build(text, `${SUBFOLDER} -std=gnu89 -Wno-everything -include unistd.h`);
    expect(runWasm([wasm]).stderr).toMatch(/signature mismatch/);
    const command = /`npx -p binaryen@132 (wasm-opt [^`]*)`/.exec(page)[1];
    expect(run("sh", ["-c", `${ROOT}/node_modules/.bin/${command}`], { cwd: process.env.HOME }).status).toBe(0);
    expect(runWasm([wasm])).toEqual({ status: 0, stdout: "ab 14 0 1 5", stderr: "" });
  });

  test("--export-table keeps a handler from the wasm-opt that an optimizing clang runs", () => {
    const text = program("signal(SIGINT, handler), raise(SIGINT);", "static void handler(int number) { _exit(7); }");
    const PATH = `${ROOT}/node_modules/.bin:${process.env.PATH}`;
    expect(runWasm([compile(writeFile("prog.c", text), "-O2 -Wl,--export-table", PATH)]).status).toBe(7);
  });

  test("a weak global may be defined in two files, and errno's numbers are WASI's", () => {
    const global = "__attribute__((weak)) int shared;";
    const other = writeFile("other.c", `${global} void set(void) { shared = 7; }`);
    const text = program(`set(), printf("%d %d", shared, ENOENT);`, `${global} void set(void);`);
    expect(runWasm([build(text, other)]).stdout).toBe("7 44");
  });

  test("-nostdlibinc keeps the host's headers out", () => {
    const flags = ["-nostdlibinc", "-isystem", "/usr/include/wasm32-wasi"];
    expect(errorsIn(including("curses"), ...flags)).toContain("'curses.h' file not found");
    expect(errorsIn(program(""), ...flags)).toBe("");
  });

  test("open takes O_RDONLY, O_WRONLY and O_RDWR, and refuses their old numbers", () => {
    const text = program(`int ways[] = {O_RDONLY, O_WRONLY, O_RDWR, 0, 1, 2};
      for (int i = 0; i < 6; i++) putchar(open(getenv("FILE"), ways[i]) >= 0 ? '+' : errno == EINVAL ? '-' : '?');`);
    expect(outputOf(text, { env: { ...process.env, FILE: writeFile("in", "") } })).toBe("+++---");
  });

  test("umask 077 keeps new files and folders private", () => {
    const wasm = build(program(`open("f", O_WRONLY | O_CREAT, 0600), mkdir("d", 0700);`, "#include <sys/stat.h>"));
    run("sh", ["-c", `umask 077; ${commandFor(wasm)}`], { cwd: process.env.HOME });
    expect(["f", "d"].map((name) => statSync(file(name)).mode & 0o777)).toEqual([0o600, 0o700]);
  });
});

describe("with the command that leaves out the subfolder", () => {
  test("a porter's own headers, structures and requests are used", () => {
    writeFile("stubs/setjmp.h", "typedef int jmp_buf;\n#define setjmp(env) 1\n");
    writeFile("stubs/termio.h", "struct termio { char c_line; };\n#define TCGETA 104\n");
    writeFile("stubs/sys/wait.h", "#define WEXITSTATUS(status) 2\n");
    const text = program(
      `printf("%d%d%d%d%d", setjmp(0), WEXITSTATUS(0), alarm(), ioctl(0, TCGETA, 0), ioctl(0, TIOCGETC, 0));`,
      `${including("setjmp termio sys/wait sgtty")}
      struct tchars { int own; };
      struct ltchars { int own; };
      #define TIOCGETC 105
      static int alarm(void) { return 3; }`,
    );
    expect(runWasm([build(text, `-I ${file("stubs")}`)]).stdout).toBe("123-1-1");
  });

  test.each([
    ["a function", "unsigned alarm(unsigned seconds) { return 1; }", ""],
    ["a macro", "", "'-Dalarm(seconds)=1'"],
  ])("a porter's own system wins, and so does an alarm that is %s", (_, alarm, flags) => {
    const text = program(
      `printf("%d%d", alarm(9), system("true"));`,
      `${alarm} int system(const char *c) { return 2; }`,
    );
    expect(runWasm([build(text, flags)]).stdout).toBe("12");
  });

  test.each([
    ["int alarm(); int system();", "0"],
    ["static inline unsigned alarm(unsigned seconds) { return 1; }", "1"],
    ["#include <stdlib.h>\nunsigned alarm(unsigned);\n#define system(command) 2", "2"],
  ])("an -include header may hold %j", (header, want) => {
    const text = program(`printf("%d", alarm(0) + system("true"));`);
    expect(runWasm([build(text, `-include ${writeFile("stubs.h", header)}`)]).stdout).toBe(want);
  });
});

test("a program may have a stdout and a stderr of its own", async () => {
  const text = `#include <sys/uio.h>
    #include <unistd.h>
    int stdout = -1, stderr = -1;
    int main() {
      char key;
      write(1, "key?\\n", 5), read(0, &key, 1);
      writev(1, &(struct iovec){&key, 1}, 1), writev(2, &(struct iovec){"!\\n", 2}, 1);
    }`;
  await start(build(text));
  await shown("key?");
  keys("k", "Enter");
  await shown("k\nk!\n");
});
