// The first use of one contender in a new process. Prints milliseconds, or for "memory" the megabytes kept.
/* global gc */
const now = () => Number(process.hrtime.bigint()) / 1e6;

function timed(work) {
  const start = now();
  if (!work()) throw new Error("the contender gave no result");
  return now() - start;
}

function start(bp) {
  const { tgetent, tgetstr, tgoto } = require("termcap-ts");
  return tgetent(bp, "xterm") === 1 && tgoto(tgetstr("cm"), 10, 5);
}

function heapAndBuffers() {
  gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const measures = {
  start: () => timed(() => start(new Uint8Array(1024))),
  blessed: () => timed(() => require("blessed/lib/tput")({ terminal: "xterm" }).cup(5, 10)),
  file() {
    const { tgetent } = require("termcap-ts");
    return timed(() => tgetent(new Uint8Array(1024), process.env.TERM) === 1);
  },
  memory() {
    const { tgoto, tparm } = require("termcap-ts");
    const before = heapAndBuffers();
    let most = 0;
    for (let i = 1; i <= 1_000_000; i++) {
      tgoto(`\x1b[${i};%i%d;%dH`, i % 1000, (i * 7) % 500);
      tparm(`\x1b[${i};%p1%dm`, i % 512);
      // The cache is emptied when it is full, so one reading at the end could flatter it.
      if (i > 999_000 && i % 5 === 0) most = Math.max(most, heapAndBuffers() - before);
    }
    return most / 1e6;
  },
};

const result = measures[process.argv[2]]();
console.log(result);
