// alarm, sleeps and system in WebAssembly, beside the native build.
import { mkdirSync, readFileSync } from "node:fs";
import { run, writeFile } from "../support/helpers";
import { stopTmux } from "../support/tmux";
import { file, keys, report, shown, type, untilRunning, untilStopped } from "./tty/session";
import { BUILDS, program, startCommand } from "./wasm";

afterEach(stopTmux);

const resultOf = (command) => run("sh", ["-c", command], { cwd: process.env.HOME });
const printed = (stdout) => ({ status: 0, stdout, stderr: "" });

const SHOW = `static void show(int number) { printf("signal %d, ", number), fflush(stdout); }`;
const withHeaders = (body, before = SHOW) =>
  program(body, `#include <setjmp.h>\n#include <sys/wait.h>\n#include <time.h>\n${before}`);

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  describe("alarm", () => {
    test("gives the seconds that the last one had left, and 0 cancels it", () => {
      const text = withHeaders(`unsigned first = alarm(9000), second = alarm(3000000000u), third = alarm(0);
        printf("%u %d %d %u", first, second > 8000 && second <= 9000, third > 2999999000u, alarm(0));`);
      expect(resultOf(build(text))).toEqual(printed("0 1 1 0"));
    });

    test.each([
      "usleep(900000000) == -1 && errno == EINTR",
      "nanosleep(&nap, &nap) == -1 && errno == EINTR && nap.tv_sec > 0 && nap.tv_sec < 900",
      "clock_nanosleep(CLOCK_MONOTONIC, 0, &nap, NULL) == EINTR",
      "sleep(900) > 0",
      "poll(NULL, 0, 900000) == -1 && errno == EINTR",
    ])("goes off once, and %s", (check) => {
      const text = withHeaders(
        `struct timespec nap = {900, 0};
        signal(SIGALRM, show), alarm(1);
        int holds = ${check};
        printf("%d %u", holds, alarm(0));`,
      );
      expect(resultOf(build(text))).toEqual(printed("signal 14, 1 0"));
    });

    test("waits while it is blocked, and with no handler ends the program", () => {
      const text = withHeaders(`sigset_t set;
        sigemptyset(&set), sigaddset(&set, SIGALRM), sigprocmask(SIG_BLOCK, &set, NULL), alarm(1);
        printf("%d ", usleep(1100000)), fflush(stdout), sigprocmask(SIG_UNBLOCK, &set, NULL), puts("alive");`);
      expect(resultOf(`${build(text)}; echo $?`).stdout).toBe("0 142\n");
    });

    test("its handler may let a read go on, or jump out of it", async () => {
      const text = withHeaders(
        `char key;
        cbreak(), signal(SIGALRM, show), alarm(1), read(0, &key, 1), printf("key %c, ", key);
        if (!sigsetjmp(env, 1)) signal(SIGALRM, leave), alarm(1), read(0, &key, 1);
        else puts("timed out");`,
        `${SHOW}
        static sigjmp_buf env;
        static void leave(int number) { siglongjmp(env, 1); }`,
      );
      await startCommand(build(text));
      await shown("signal 14,");
      keys("k");
      await shown("signal 14, key k, timed out");
    });
  });

  test("a sleep that nothing interrupts gives 0, and a bad one EINVAL", () => {
    const text = withHeaders(`printf("%d %d %u ", usleep(1000), nanosleep(&(struct timespec){0, 1000}, NULL), sleep(0));
      printf("%d ", nanosleep(&(struct timespec){0, 1000000000}, NULL) == -1 && errno == EINVAL);
      printf("%d", nanosleep(&(struct timespec){-1, 0}, NULL) == -1 && errno == EINVAL);`);
    expect(resultOf(build(text))).toEqual(printed("0 0 0 1 1"));
  });

  describe("system", () => {
    test("gives a wait status", () => {
      const text = withHeaders(`const char *commands[] = {"", "exit 3", "missing 2>&-", "kill $$"};
        for (int i = 0; i < 4; i++) {
          int s = system(commands[i]);
          printf("%d %d%d %d, ", s, WIFEXITED(s), WIFSIGNALED(s), WIFEXITED(s) ? WEXITSTATUS(s) : WTERMSIG(s));
        }
        printf("%d", system(NULL) != 0);`);
      expect(resultOf(build(text))).toEqual(printed("0 10 0, 768 10 3, 32512 10 127, 15 01 15, 1"));
    });

    test("the shell gets the program's directory and environment", () => {
      mkdirSync(file("é"));
      const text = withHeaders(`chdir("\\303\\251"), setenv("NEW", "a=b\\nc", 1), unsetenv("OLD");
        system("echo \\"$NEW\\" \${OLD-gone} >\\303\\274");`);
      expect(resultOf(`OLD=1 ${build(text)}`)).toEqual(printed(""));
      expect(readFileSync(file("é/ü"), "utf8")).toBe("a=b\nc gone\n");
    });

    test("the shell shares the files that the program has put on its standard descriptors", () => {
      writeFile("in", "abc");
      const text = withHeaders(`char c;
        close(open("in", O_RDONLY)), freopen("in", "r", stdin), freopen("out", "w", stdout), dup2(1, 2);
        read(0, &c, 1), write(1, "<", 1), system("cat; printf '!' >&2"), write(1, ">", 1);`);
      expect(resultOf(build(text))).toEqual(printed(""));
      expect(readFileSync(file("out"), "utf8")).toBe("<bc!>");
    });

    test("the shell has the terminal in the program's modes, and ^C and ^\\ end only the shell", async () => {
      const text = withHeaders(`cbreak(), signal(SIGQUIT, show);
        system("echo one?; head -c 1; echo");
        printf("%d, ", WTERMSIG(system("echo two?; exec sleep 900"))), fflush(stdout);
        printf("%d, ", WTERMSIG(system("echo three?; exec sleep 900"))), fflush(stdout);
        printf("key %c, ", getchar()), fflush(stdout), getchar();`);
      await startCommand(build(text));
      for (const [screen, key] of [
        ["one?", "a"],
        ["one?\na\ntwo?", "C-c"],
        ["2, three?", "C-\\"],
        ["three?\n3,", "k"],
        ["three?\n3, key k,", "C-\\"],
        ["3, key k, signal 3,", "C-c"],
      ]) {
        await shown(screen);
        keys(key);
      }
      expect(await report()).toMatch(/^status 130 /);
    });

    test("^Z stops the program with the shell, and both go on after fg", async () => {
      const text = withHeaders(`change(0, 0, ICANON), printf("status %d\\n", system("echo key?; read a; exit $a"));`);
      await startCommand(build(text));
      await shown("key?");
      keys("C-z");
      await untilStopped();
      await shown("Stopped");
      type("fg");
      await untilRunning();
      type("1");
      await shown("status 256");
    });

    test("afterwards a wait for the pipe on standard input still hears signals", () => {
      const text = withHeaders(`poll(&(struct pollfd){0, POLLIN, 0}, 1, 0), system("true");
        signal(SIGALRM, show), alarm(1), printf("%d", poll(&(struct pollfd){0, POLLIN, 0}, 1, -1));`);
      expect(resultOf(`mkfifo pipe; timeout -s KILL 60 ${build(text)} <>pipe`)).toEqual(printed("signal 14, -1"));
    });
  });
});

test("system refuses a command that is not UTF-8, which Node would change", () => {
  const text = withHeaders(`printf("%d", system("echo \\351") == -1 && errno == EILSEQ);`);
  expect(resultOf(BUILDS.WebAssembly(text))).toEqual(printed("1"));
});

test("the modes are put back after system, and ^Z is still heard", async () => {
  await startCommand(BUILDS.WebAssembly(withHeaders(`cbreak(), system("true"), puts("waiting"), getchar();`)));
  await shown("waiting");
  keys("C-z");
  expect(await report()).toBe("status 148 same. ");
});
