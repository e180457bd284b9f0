// The commands of porting.md's "Compiling instead of rewriting", run as the page has them in a project of their own.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { outputOf, ROOT, run, writeFile } from "../support/helpers";
import { install, NPM_ENV, pack } from "./packed";

const section = /^## Compiling instead of rewriting\n[^]*?^## /m.exec(
  readFileSync(`${ROOT}/docs/porting.md`, "utf8"),
)[0];
const [RECIPE, BUILD_RUNNER] = [...section.matchAll(/^```sh\n([^]*?)^```/gm)].map(([, commands]) => commands);

const PROGRAM = `#include <setjmp.h>
  #include <stdio.h>
  #include <stdlib.h>
  #include <sys/wait.h>
  #include <termcap.h>
  int main(int argc, char **argv) {
    char line[20];
    jmp_buf env;
    if (!setjmp(env)) longjmp(env, 1);
    tgetent(NULL, argv[1]), tputs(tgoto(tgetstr("cm", NULL), 1, 2), 1, putchar), fputs(fgets(line, 20, stdin), stdout);
    int status = system("exit 7");
    return WEXITSTATUS(status);
  }`;
const RESULT = { status: 7, stdout: "\x1b[3;2Hpiped\n", stderr: "" };

function followRecipe(cwd) {
  writeFile("app/prog.c", PROGRAM);
  return run("sh", ["-ec", RECIPE.replace("[ARG...]", "wezterm")], { cwd, input: "piped\n" });
}

test("a C program compiles and runs, on the package's one copy of the library", () => {
  const cwd = install(pack());
  expect(followRecipe(cwd)).toEqual(RESULT);

  writeFile("app/spy.cjs", `process.on("exit", () => console.error(require("termcap-ts").tgetnum("co")));`);
  const args = ["-r", "./spy.cjs", "node_modules/termcap-ts/dist/run-wasm.mjs", "prog.wasm", "wezterm"];
  expect(run(process.execPath, args, { cwd, input: "piped\n" })).toEqual({ ...RESULT, stderr: "80\n" });
});

test("a changed copy of the runner builds and runs", () => {
  const cwd = install(pack(), `${ROOT}/node_modules/esbuild`, "--ignore-scripts");
  followRecipe(cwd);
  for (const name of ["wasm", "run-wasm.ts"])
    cpSync(`${cwd}/node_modules/termcap-ts/docs/examples/${name}`, `${cwd}/${name}`, { recursive: true });
  writeFileSync(`${cwd}/wasm/termcap.ts`, `console.error("changed");`, { flag: "a" });
  outputOf("sh", ["-ec", BUILD_RUNNER], { cwd, env: NPM_ENV });
  const result = run(process.execPath, ["run-wasm.mjs", "prog.wasm", "wezterm"], { cwd, input: "piped\n" });
  expect(result).toEqual({ ...RESULT, stderr: "changed\n" });
});
