// From `import` to the first styled text, in a new process. Prints milliseconds.
const contenders = {
  async ours() {
    const t = (await import("termcap-ts/terminal")).openTerminal();
    return t.fg("#ff8800") + t.cap("bold") + t.move(1, 1);
  },
  async chalk() {
    const { Chalk } = await import("chalk");
    const { cursorTo } = await import("ansi-escapes");
    return new Chalk({ level: 2 }).hex("#ff8800").bold("x") + cursorTo(1, 1);
  },
};

const start = process.hrtime.bigint();
const text = await contenders[process.argv[2]]();
const end = process.hrtime.bigint();
if (!text.includes("\x1b[38;5;")) throw new Error("the contender gave no colour");
console.log(Number(end - start) / 1e6);
