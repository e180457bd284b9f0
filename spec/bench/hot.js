// One hot loop of one contender, in a process of its own. Prints the nanoseconds per call of each round.
const [contender, work, terminal, calls, rounds] = process.argv.slice(2).map((word) => Number(word) || word);

let sum = 0;
// Reading a character makes V8 finish a concatenation that it would otherwise put off.
const read = (text) => (sum = (sum + text.charCodeAt(text.length - 1)) | 0);
const column = (i) => i % 200;
const line = (i) => ((i / 200) | 0) % 60;

const contenders = {
  ours() {
    const termcap = require("termcap-ts");
    const { tgetent, tgetstr, tgoto, tparm, tputs } = termcap;
    if (tgetent(null, terminal) !== 1) throw termcap.lastError;
    Object.assign(termcap, { BC: tgetstr("bc"), UP: tgetstr("up") });
    const codes = ["cm", "ce", "cl", "so", "se", "us", "ku", "AF"];
    const mix = ["cm", "cs", "DO", "ch", "AF"].map((code) => tgetstr(code));
    const [cm, , , , colour] = mix;
    const countByte = () => (sum = (sum + 1) | 0);
    return {
      tgoto: (i) => read(tgoto(cm, column(i), line(i))),
      tputs: (i) => tputs(tgoto(cm, column(i), line(i)), 1, countByte),
      tgetstr: (i) => (sum = (sum + tgetstr(codes[i % 8]).charCodeAt(0)) | 0),
      tparm: (i) => read(tparm(colour, i % 256)),
      mix: (i) => read(tgoto(mix[i % 5], column(i), line(i))),
      binary: (i) => read(tgoto(cm, i % 80, ((i / 80) | 0) % 24)),
      unseen: (i) => read(tgoto(cm, 512 + column(i), line(i))),
      direct: (i) => read(tparm(colour, 512 + i * 7)),
    };
  },
  literal: () => ({ tgoto: (i) => read(`\x1b[${line(i) + 1};${column(i) + 1}H`) }),
  blessed() {
    const tput = require("blessed/lib/tput")({ terminal });
    return { tgoto: (i) => read(tput.cup(line(i), column(i))), tparm: (i) => read(tput.setaf(i % 256)) };
  },
};

const step = contenders[contender]()[work];

function round() {
  const start = process.hrtime.bigint();
  for (let i = 0; i < calls; i++) step(i);
  return Number(process.hrtime.bigint() - start) / calls;
}

round();
console.log(Array.from({ length: rounds }, round).join("\n"));
