// One hot loop of one contender, in a process of its own. Prints the nanoseconds per call of each round.
// Each round starts with nothing remembered. The first also pays for V8's compiling.
const [contender, work, terminal, calls, rounds] = process.argv.slice(2).map((word) => Number(word) || word);

let sum = 0;
// Reading a character makes V8 finish a concatenation that it would otherwise put off.
const read = (text) => (sum = (sum + text.charCodeAt(text.length - 1)) | 0);
// A round is as many calls as there are cells, and visits each once.
const column = (i) => i % 500;
const line = (i) => (i / 500) | 0;
// An odd step never comes back to a colour before it has had all 16,777,216.
let rgb = 0;
const nextColour = () => (rgb = (rgb + 0x010307) & 0xffffff);

let renew;

const contenders = {
  ours() {
    const termcap = require("termcap-ts");
    const { tgetent, tgetstr, tgoto, tparm, tputs } = termcap;
    if (tgetent(null, terminal) !== 1) throw termcap.lastError;
    Object.assign(termcap, { BC: tgetstr("bc"), UP: tgetstr("up") });
    const t = require("termcap-ts/terminal").openTerminal(terminal);
    const codes = ["cm", "ce", "cl", "so", "se", "us", "ku", "AF"];
    let mix, cm, colour, direct;
    // A code that changes nothing makes a format new to the library.
    const renewed = (format, round) => [format, (format.includes("%p") ? "%;" : "%i").repeat(round)].join("");
    renew = (round) => {
      mix = ["cm", "cs", "DO", "ch", "AF"].map((code) => renewed(tgetstr(code) ?? "", round));
      [cm, , , , colour] = mix;
      direct = renewed("\x1b[38;2;%p1%d;%p2%d;%p3%dm", round);
    };
    const countByte = () => (sum = (sum + 1) | 0);
    return {
      tgoto: (i) => read(tgoto(cm, column(i), line(i))),
      tputs: (i) => tputs(tgoto(cm, column(i), line(i)), 1, countByte),
      tgetstr: (i) => (sum = (sum + tgetstr(codes[i % 8]).charCodeAt(0)) | 0),
      tparm: (i) => read(tparm(colour, i % 256)),
      rgb: () => read(tparm(direct, nextColour() >> 16, (rgb >> 8) & 255, rgb & 255)),
      mix: (i) => read(tgoto(mix[i % 5], column(i), line(i))),
      binary: (i) => read(tgoto(cm, i % 80, ((i / 80) | 0) % 24)),
      move: (i) => read(t.move(column(i), line(i))),
      bold: () => (sum = (sum + t.cap("bold").charCodeAt(0)) | 0),
      direct: () => read(tparm(colour, nextColour())),
    };
  },
  async "ansi-escapes"() {
    const { cursorTo } = await import("ansi-escapes");
    return { move: (i) => read(cursorTo(column(i), line(i))) };
  },
  "our tgetstr"() {
    const { tgetent, tgetstr } = require("termcap-ts");
    tgetent(null, terminal);
    return { bold: () => (sum = (sum + tgetstr("md").charCodeAt(0)) | 0) };
  },
  literal: () => ({ tgoto: (i) => read(`\x1b[${line(i) + 1};${column(i) + 1}H`) }),
  blessed() {
    const tput = require("blessed/lib/tput")({ terminal });
    return { tgoto: (i) => read(tput.cup(line(i), column(i))), tparm: (i) => read(tput.setaf(i % 256)) };
  },
};

async function main() {
  const step = (await contenders[contender]())[work];

  function round(_, index) {
    renew?.(index);
    const start = process.hrtime.bigint();
    for (let i = 0; i < calls; i++) step(i);
    return Number(process.hrtime.bigint() - start) / calls;
  }
  console.log(Array.from({ length: rounds }, round).join("\n"));
}

main();
