// npm run bench -- [SECTION...]: the built package beside its peers, as a Markdown table of medians and their ratios.
// Needs a C compiler, libncurses-dev, ncurses-term and perl.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");

/** Contenders take turns, so that a busy spell on the machine falls on all of them. */
const HOT = { turns: 7, rounds: 9, calls: 500 * 500 };
const COLD_TURNS = 61;

const scratch = fs.mkdtempSync(`${os.tmpdir()}/termcap-bench-`);
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

/** A program with the package and its peers installed, since finding a package is part of its start. */
const app = `${scratch}/app`;
for (const name of ["dist", "package.json"]) {
  fs.cpSync(`${ROOT}/${name}`, `${app}/node_modules/termcap-ts/${name}`, { recursive: true });
}
for (const name of ["blessed", "chalk", "ansi-escapes", "environment"]) {
  fs.cpSync(`${ROOT}/node_modules/${name}`, `${app}/node_modules/${name}`, { recursive: true });
}
for (const name of ["cold.js", "imported.mjs"]) fs.cpSync(`${__dirname}/${name}`, `${app}/${name}`);

const numbersFrom = (program, args, env) =>
  execFileSync(program, args.map(String), { env: { PATH: process.env.PATH, HOME: scratch, ...env }, encoding: "utf8" })
    .trim()
    .split("\n")
    .map(Number);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** For each contender, what each of its turns printed. */
function takeTurns(turns, contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, measure] of Object.entries(contenders)) samples[name].push(measure());
  }
  return samples;
}

const medians = (samples, pick = (numbers) => numbers) =>
  Object.fromEntries(Object.entries(samples).map(([name, turns]) => [name, median(turns.flatMap(pick))]));

const figure = (value) => Number(value.toPrecision(3));

function printRows(work, unit, { ours, ...peers }, first) {
  for (const [peer, time] of Object.entries(peers)) {
    const firstRound = first ? `${figure(first[peer] / first.ours)}×` : "";
    const cells = [work, `${figure(ours)} ${unit}`, peer, `${figure(time)} ${unit}`, `${figure(time / ours)}×`];
    console.log(`| ${[...cells, firstRound].join(" | ")} |`);
  }
}

const PERL_TGOTO = `
  my $t = Term::Cap->Tgetent({ TERM => "t", OSPEED => 9600 });
  my $start = time;
  $t->Tgoto("cm", $_ % 500, int($_ / 500)) for 0 .. 59_999;
  print((time - $start) * 1e9 / 60_000);`;

const PERL_FILE = `
  my $start = time;
  Term::Cap->Tgetent({ OSPEED => 9600 })->Trequire("cm");
  print((time - $start) * 1e3);`;

const perl = (script, env) => () => numbersFrom("perl", ["-MTerm::Cap", "-MTime::HiRes=time", "-e", script], env);
const cold = (measure, env) => () => numbersFrom(process.execPath, [`${app}/cold.js`, measure], env);
const imported = (name) => () => numbersFrom(process.execPath, [`${app}/imported.mjs`, name], { TERM: XTERM });

function hot(title, work, terminal, peers) {
  const args = [work, terminal, HOT.calls, HOT.rounds];
  const contender = (name) => {
    if (name === "ncurses") return () => numbersFrom(`${scratch}/ncurses`, args);
    if (name === "Perl") return perl(PERL_TGOTO, { TERMCAP: String.raw`t|test:cm=\E[%i%d;%dH:` });
    return () => numbersFrom(process.execPath, [`${__dirname}/hot.js`, name, ...args]);
  };
  const contenders = Object.fromEntries(["ours", ...peers].map((name) => [name, contender(name)]));
  const samples = takeTurns(HOT.turns, contenders);
  printRows(
    title,
    "ns",
    medians(samples),
    medians(samples, (rounds) => rounds[0]),
  );
}

/** Entries in chains of four. The last entry of the file heads a chain whose other links are spread through it. */
function generateFile(bytes) {
  const body = (i) =>
    String.raw`:am:bs:co#${80 + (i % 53)}:li#24:cl=50\E[H\E[J:cm=5\E[%i%d;%dH:ce=3\E[K:cd=50\E[J:\
	:so=2\E[7m:se=2\E[m:us=2\E[4m:ue=2\E[m:up=2\E[A:nd=2\E[C:sr=5\EM:ho=\E[H:\
	:ku=\EOA:kd=\EOB:kr=\EOC:kl=\EOD:k1=\EOP:k2=\EOQ:k3=\EOR:k4=\EOS:is=\E[${i}m:`;
  const quarter = Math.ceil(bytes / (body(0).length + 90) / 4);
  const entries = Array.from({ length: 4 * quarter }, (_, i) => {
    const parent = i < quarter ? "" : `tc=model${i - quarter}:`;
    return `# Notes on model ${i}.\nmodel${i}|m${i}|generated terminal ${i}:\\\n\t${body(i)}${parent}\n`;
  });
  const file = `${scratch}/termcap-${bytes}`;
  fs.writeFileSync(file, entries.join(""));
  return { TERMCAP: file, TERM: `model${entries.length - 1}` };
}

execFileSync("cc", ["-O2", "-o", `${scratch}/ncurses`, `${__dirname}/ncurses.c`, "-ltinfo"]);
const ncurses = execFileSync("tput", ["-V"], { encoding: "utf8" }).trim();
console.log(`${os.cpus()[0].model}, ${os.cpus().length} cores, ${os.type()}, Node ${process.version}, ${ncurses}\n`);
console.log("| work | ours | peer | theirs | ratio | first round alone |\n| --- | --- | --- | --- | --- | --- |");

const XTERM = "xterm-256color";
const SECTIONS = {
  hot() {
    hot("`tgoto`, each cell of 500×500 once", "tgoto", XTERM, ["ncurses", "literal", "blessed", "Perl"]);
    hot("`tputs(tgoto(…))`, the same cells", "tputs", XTERM, ["ncurses"]);
    hot("`tparm`, 24-bit colour, none twice", "rgb", XTERM, ["ncurses"]);
    hot("`tparm`, `AF`, 256 colours", "tparm", XTERM, ["ncurses", "blessed"]);
    hot("`tgetstr`, eight codes", "tgetstr", XTERM, ["ncurses"]);
    hot("`tgoto`, five formats in turn", "mix", XTERM, ["ncurses"]);
    hot("`tgoto`, d200 with corrections", "binary", "d200", ["ncurses"]);
    hot("`tparm`, xterm-direct's `AF`", "direct", "xterm-direct", ["ncurses"]);
  },

  terminal() {
    hot("`move`, the same cells", "move", XTERM, ["ansi-escapes"]);
    hot('`cap("bold")`', "bold", XTERM, ["our tgetstr"]);
  },

  tty() {
    const compile = (source, library) => {
      const program = `${scratch}/${path.basename(source, ".c")}`;
      execFileSync("cc", ["-O2", "-o", program, `${ROOT}/${source}`, library]);
      return program;
    };
    const typist = compile("spec/bench/typist.c", "-lutil");
    const [ours, C] = [
      [process.execPath, `${ROOT}/build/coins.mjs`],
      [compile("docs/examples/coins.c", "-ltinfo")],
    ].map((game) => numbersFrom(typist, [...game, 900], { TERM: XTERM }));
    printRows("the game: from a key to its echo", "ms", { ours: ours[0], C: C[0] });
    printRows("the game: processor time in ten idle seconds", "ms", { ours: ours[1], C: C[1] });
    const [echo, idle] = numbersFrom(typist, [process.execPath, `${__dirname}/keys.js`, "echo"], { TERM: XTERM });
    printRows("a `Sync` wait: from a key to its echo", "ms", { ours: echo, C: C[0] });
    printRows("a `Sync` wait: processor time in ten idle seconds", "ms", { ours: idle, C: C[1] });
  },

  paste() {
    const line = "A line of pasted text, and then Up: \x1bOA\n";
    for (const [name, bytes] of [
      ["getkey", 1e5],
      ["readKey", 1e5],
      ["readKey", 1e6],
    ]) {
      const input = line.repeat(bytes / line.length);
      const paste = (read) => () => [Number(execFileSync(process.execPath, [`${__dirname}/keys.js`, read], { input }))];
      const readers = { ours: paste(name), "our getchar": paste("getchar") };
      printRows(`\`${name}\`, a paste of ${bytes.toLocaleString("en")} bytes`, "ms", medians(takeTurns(11, readers)));
    }
  },

  start() {
    const imports = { ours: imported("ours"), "chalk and ansi-escapes": imported("chalk") };
    printRows("`import` to a first colour, bold and move", "ms", medians(takeTurns(COLD_TURNS, imports)));
    const requires = { ours: cold("start"), blessed: cold("blessed") };
    printRows("`require` to a first `tgoto`, with a `bp`", "ms", medians(takeTurns(COLD_TURNS, requires)));
  },

  file() {
    const [small, large] = [generateFile(1.5e6), generateFile(15e6)];
    const contenders = { ours: cold("file", small), large: cold("file", large), Perl: perl(PERL_FILE, small) };
    const times = medians(takeTurns(COLD_TURNS, contenders));
    const megabytes = figure(fs.statSync(small.TERMCAP).size / 1e6);
    printRows(`last entry of a ${megabytes} MB file`, "ms", { ours: times.ours, Perl: times.Perl });
    console.log(`\nTen times the file takes ${figure(times.large / times.ours)}× as long.`);
  },

  memory() {
    const [kept] = numbersFrom(process.execPath, ["--expose-gc", `${__dirname}/cold.js`, "memory"]);
    console.log(`A million different formats and cells leave at most ${figure(kept)} MB.`);
  },
};

const chosen = process.argv.slice(2);
for (const [name, section] of Object.entries(SECTIONS)) if (chosen.length === 0 || chosen.includes(name)) section();
