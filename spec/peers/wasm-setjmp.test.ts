// setjmp and longjmp in WebAssembly, beside the native build.
import { existsSync } from "node:fs";
import { run, writeFile } from "../support/helpers";
import { stopTmux, tmux, until } from "../support/tmux";
import { file, keys, report, shown, signal } from "./tty/session";
import { BUILDS, program, startCommand } from "./wasm";

afterEach(stopTmux);

// glibc's setjmp is System V's, which leaves the mask alone.
const SETJMP = `#include <setjmp.h>
  #ifdef __GLIBC__
  #undef setjmp
  #define setjmp(env) sigsetjmp(env, 1)
  #endif
  static jmp_buf env;`;
const jumping = (body, before = "") => program(body, `${SETJMP}\n${before}`);
const resultOf = (command) => run("sh", ["-c", command]);
const printed = (stdout) => ({ status: 0, stdout, stderr: "" });

describe.each([
  ["native", BUILDS.native],
  ["WebAssembly", BUILDS.WebAssembly],
  ["optimized WebAssembly", (text) => BUILDS.WebAssembly(text, "-O2")],
])("%s", (_, build) => {
  test("a jump gives its value, or 1 for 0, to the right one of a function's setjmps", () => {
    const text = jumping(`jmp_buf other;
      switch (setjmp(env)) { case 0: break; case -7: return puts("first"), 0; default: return 1; }
      switch (setjmp(other)) { case 0: longjmp(other, 0); case 1: puts("second"), longjmp(env, -7); }`);
    expect(resultOf(build(text))).toEqual(printed("second\nfirst\n"));
  });

  test("a jump goes to the right call of a recursive function, through a copy of the jmp_buf", () => {
    const text = jumping(
      "descend(0);",
      `static void descend(int depth) {
        jmp_buf here;
        if (setjmp(here)) { printf("%d", depth); return; }
        if (depth == 2) memcpy(env, here, sizeof here);
        if (depth == 5) longjmp(env, 1);
        descend(depth + 1), printf(" %d", depth);
      }`,
    );
    expect(resultOf(build(text))).toEqual(printed("2 1 0"));
  });

  test("jumps out of a callback give the stack back", () => {
    const text = jumping(
      `static int jumps, pair[2];
      setjmp(env);
      if (jumps++ < 2000) qsort(pair, 2, sizeof *pair, leave);
      printf("%d", jumps);`,
      `static int leave(const void *a, const void *b) { volatile char big[4000] = {1}; longjmp(env, big[0]); }`,
    );
    expect(resultOf(build(text))).toEqual(printed("2001"));
  });

  test.each([
    ["setjmp(env)", "longjmp", "heard jumped"],
    ["_setjmp(env)", "_longjmp", "jumped"],
    ["sigsetjmp(env, 1)", "siglongjmp", "heard jumped"],
    ["sigsetjmp(env, 0)", "siglongjmp", "jumped"],
  ])("with a blocked signal waiting, %s and %s past another setjmp give %j", (save, jump, want) => {
    const text = jumping(
      `signal(SIGTERM, handler);
      if (!${save}) block_and_jump();
      printf("jumped");`,
      `static void handler(int number) { printf("heard "); }
      static void block_and_jump(void) {
        jmp_buf passed;
        sigset_t set;
        if (setjmp(passed)) abort();
        sigemptyset(&set), sigaddset(&set, SIGTERM), sigprocmask(SIG_BLOCK, &set, NULL), raise(SIGTERM);
        ${jump}(env, 1);
      }`,
    );
    expect(resultOf(build(text))).toEqual(printed(want));
  });

  test("handlers jump out of a read again and again, as less's do", async () => {
    const text = jumping(
      `char key;
      cbreak(), signal(SIGINT, handler), signal(SIGTSTP, handler), signal(SIGWINCH, handler);
      if (setjmp(env)) printf("%d, ", heard); else printf("heard ");
      fflush(stdout), read(0, &key, 1), printf("key %c\\n", key);`,
      `static volatile int heard;
      static void handler(int number) { heard = number, longjmp(env, 1); }`,
    );
    await startCommand(build(text));
    await shown("heard");
    for (const [key, screen] of [
      ["C-c", "heard 2,"],
      ["C-c", "heard 2, 2,"],
      ["C-z", "heard 2, 2, 20,"],
    ]) {
      keys(key);
      await shown(screen);
    }
    tmux("resize-window", "-t", "shell", "-x", "60", "-y", "15");
    await shown("heard 2, 2, 20, 28,");
    keys("k");
    await shown("28, key k");
    expect(await report()).toMatch(/^status 0 /);
  });
});

test("outc may jump out of tputs", () => {
  const text = jumping(
    `if (!setjmp(env)) tputs("abc", 1, outc);
    tputs("de", 1, putchar);`,
    "static int outc(int c) { if (c == 'b') longjmp(env, 1); return putchar(c); }",
  );
  expect(resultOf(BUILDS.WebAssembly(text))).toEqual(printed("ade"));
});

test.each([
  ["cbreak()", "change(ICRNL, 0, 0)", ["x"], "key x"],
  ["0", "tcflush(0, TCIFLUSH)", ["x", "BSpace", "y", "Enter"], "key y"],
])("after %s, a handler that jumps out of %s leaves the right modes", async (before, call, typed, screen) => {
  const text = jumping(
    `(void)${before}, signal(SIGINT, handler), puts("busy");
    if (!setjmp(env)) spin_until_sent(), ${call};
    else puts("jumped"), printf("key %c\\n", getchar());`,
    `static void handler(int number) { longjmp(env, 1); }
    static void spin_until_sent(void) { for (close(creat("busy", 0666)); access("sent", F_OK);) continue; }`,
  );
  await startCommand(BUILDS.WebAssembly(text));
  await until(() => String(existsSync(file("busy"))), "true");
  signal("SIGINT");
  writeFile("sent", "");
  await shown("jumped");
  keys(...typed);
  await shown(screen);
});

test("a file that calls no setjmp may call _longjmp", () => {
  const other = writeFile("other.c", "#include <setjmp.h>\nvoid leave(jmp_buf env) { _longjmp(env, 1); }");
  const text = jumping(`if (!_setjmp(env)) leave(env); else puts("jumped");`, "void leave(jmp_buf env);");
  expect(resultOf(BUILDS.WebAssembly(text, other))).toEqual(printed("jumped\n"));
});

test("a jump with no setjmp to return to is reported, and the modes are put back", async () => {
  await startCommand(BUILDS.WebAssembly(jumping("cbreak(), longjmp(env, 1);")));
  expect(await report()).toBe("status 134 same. ");
  expect(tmux("capture-pane", "-Jpt", "shell")).toContain("crashed: longjmp found no setjmp to return to");
});
