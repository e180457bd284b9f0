// A program that reads keys. "echo" answers each from a Sync wait; the others print the milliseconds that stdin takes.
const { findTerminal, tgetent } = require("termcap-ts");
const { openTerminal } = require("termcap-ts/terminal");
const { EOF, fputs, getchar, getcharSync, getkey, readKey, ttyMode } = require("termcap-ts/tty");

async function readAll(read) {
  const start = process.hrtime.bigint();
  while ((await read()) !== EOF);
  console.log(Number(process.hrtime.bigint() - start) / 1e6);
}

tgetent(null, "xterm");
const ids = findTerminal("xterm")
  .capabilities()
  .flatMap(({ type, name, code }) => (type === "string" && name.startsWith("k") ? code : []));

const programs = {
  echo() {
    ttyMode();
    while (getcharSync() !== EOF) fputs(".");
  },
  getchar: () => readAll(getchar),
  getkey: () => readAll(() => getkey(ids)),
  readKey() {
    const terminal = openTerminal("xterm");
    return readAll(() => readKey(terminal));
  },
};
programs[process.argv[2]]();
