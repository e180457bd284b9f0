// A real pseudo-terminal, in a tmux server of the test's own.
import { setTimeout as pause } from "node:timers/promises";
import { outputOf, ROOT, run } from "./helpers";

const socket = () => ["-S", `${process.env.HOME}/tmux`, "-f", "/dev/null"];

export const NODE = `"${process.execPath}"`;
export const tmux = (...args) => outputOf("tmux", ["-u", ...socket(), ...args]);
export const stopTmux = () => run("tmux", [...socket(), "kill-server"]);

export const open = (session, script, [columns, rows] = [70, 20]) =>
  tmux(
    "new-session",
    "-d",
    "-s",
    session,
    "-x",
    `${columns}`,
    "-y",
    `${rows}`,
    "-c",
    ROOT,
    "sh",
    "-c",
    `${script}; exec cat`,
  );

/** What `look` gives, once that holds `wanted`. */
export async function until(look, wanted) {
  let seen;
  for (let tries = 0; tries < 1500; tries++) {
    seen = look();
    if (typeof wanted === "string" ? seen.includes(wanted) : wanted.test(seen)) return seen;
    await pause(20);
  }
  throw new Error(`${wanted} never came:\n${seen}`);
}

/** The screen with its attributes, once it shows `wanted`. */
export const screenWith = (session, wanted) => until(() => tmux("capture-pane", "-p", "-e", "-t", session), wanted);
