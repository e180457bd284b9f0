// Imports Node's built-in modules for Node before 20.16, which has no `process.getBuiltinModule`. The package gives
// bundlers this file as an ES module, so that they can turn its imports into whichever form their output needs.
import child_process from "node:child_process";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import timers from "node:timers";
import tty from "node:tty";
import vm from "node:vm";
import worker_threads from "node:worker_threads";

export const MODULES = { child_process, fs, net, os, timers, tty, vm, worker_threads };
