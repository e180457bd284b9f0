// A program on a real pseudo-terminal, under an interactive shell.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { outputOf, ROOT, writeFile } from "../../support/helpers";
import { NODE, open, screenWith, tmux, until } from "../../support/tmux";

export const file = (name) => `${process.env.HOME}/${name}`;
export const logged = () => readFileSync(file("log"), "latin1");
export const logWith = (wanted) => until(logged, wanted);
export const shown = (wanted) => screenWith("shell", wanted);
export const keys = (...names) => tmux("send-keys", "-t", "shell", ...names);
export const type = (line) => keys(line, "Enter");
export const pid = () => Number(readFileSync(file("pid"), "latin1"));
export const signal = (name) => process.kill(pid(), name);

function stateOf(id) {
  try {
    return /\) (\w)/.exec(readFileSync(`/proc/${id}/stat`, "latin1"))[1].replace("Z", "gone");
  } catch {
    return "gone";
  }
}
export const untilStopped = () => until(() => stateOf(pid()), "T");
export const untilRunning = () => until(() => stateOf(pid()), /[RS]/);
/** A signal cuts a wait short only once that wait has begun, as in C. */
export const untilAsleep = () => until(() => stateOf(pid()), "S");
export const untilCbreak = () =>
  until(() => outputOf("stty", ["-aF", tmux("display", "-pt", "shell", "#{pane_tty}").trim()]), "-icanon");
export const untilGone = () => until(() => stateOf(pid()), "gone");

/** Unlike bash, dash does not put the modes right when a job stops or dies, so it hides nothing. */
export const SHELLS = { dash: "dash -i", bash: "bash --norc -i" };

export async function openShell(shell = "dash") {
  writeFile("log", "");
  writeFile(
    "report",
    `[ "$(stty -g)" = "$(cat ${file("modes")})" ] && modes=same; printf "status $1 \${modes:-changed}. " >>${file("log")}`,
  );
  open("shell", `ulimit -c 0; cd; PS1='ready> ' exec ${SHELLS[shell]}`);
  await shown("ready>");
}

/** Starts a program with no prelude, where it can import the package by name. */
export async function startModule(code, launch = (command) => command) {
  mkdirSync(file("node_modules"));
  symlinkSync(ROOT, file("node_modules/termcap-ts"));
  writeFile("program.mjs", `(await import("node:fs")).writeFileSync("pid", String(process.pid)); ${code}`);
  await openShell();
  type(`stty -g >modes; ${launch(`${NODE} program.mjs`)}`);
}

/** `launch` makes the command line from the plain one. */
export async function start(body, { launch = (command) => command, shell, runtime = NODE } = {}) {
  writeFile(
    "program.cjs",
    `const fs = require("node:fs");
    const { tgetent, ttySpeed } = require("${ROOT}/dist/index.js");
    const { EOF, TIMEOUT, fputs, getchar, getcharSync, getkey, getkeySync, ttyChars, ttyMode, ttySize, usleep, usleepSync } =
      require("${ROOT}/dist/tty.js");
    const log = (word) => fs.appendFileSync("${file("log")}", word + " ");
    const hooks = { enter: () => (log("enter"), fputs("[shown]")), leave: () => (fputs("[left]"), log("leave")) };
    fs.writeFileSync("${file("pid")}", String(process.pid));
    tgetent(null, "xterm");
    (async () => { ${body} })();`,
  );
  await openShell(shell);
  type(`stty tab3; stty -g >modes; ${launch(`${runtime} ./program.cjs`)}`);
}

/** The log, with the last status and whether the modes are as they were, once the shell has the terminal back. */
export async function report() {
  // The prompt may stand anywhere in a line, and so be wrapped.
  await until(() => tmux("capture-pane", "-pt", "shell").replace(/\s/g, ""), /ready>(\[left\]|\^Z)*$/);
  const before = logged().length;
  type(`sh report $?`);
  await until(() => logged().slice(before), ". ");
  return logged();
}
