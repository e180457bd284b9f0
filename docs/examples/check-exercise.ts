// Checks an answer to the exercise of lesson 7 against the rules that the lesson states, and against nothing else.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** The student's edited copy of small-termcap.ts. The checker calls only these two of its functions. */
interface Answer {
  tgetent(bp: Uint8Array, name: string | null): number;
  tgetnum(id: string): number;
}

/** One call of `tgetent`, the variables that are set for it, and what it should give. */
interface Trial {
  readonly title: string;
  readonly TERM?: string;
  readonly TERMCAP?: string;
  readonly name: string | null;
  readonly result: -1 | 0 | 1;
  /**
   * The `co` (columns) of the entry that should be loaded. It is absent if `tgetent` should fail, since no rule says
   * what is loaded then.
   */
  readonly co?: number;
}

interface Outcome {
  readonly trial: Trial;
  readonly mistake: string | undefined;
}

/** The top of the checkout. This program runs from the build/ folder there. */
const ROOT = path.resolve(process.argv[1] ?? "", "../..");
const RELATIVE_FILE = "termcap-samples/classics.termcap";
const FILE = `${ROOT}/${RELATIVE_FILE}`;
const TERM = "kiosk";

/** The lesson's first four rules, in its own words, each with the trials that test it. */
// prettier-ignore
const RULES: Record<string, readonly Trial[]> = {
  "1. If $TERMCAP starts with a slash, it is a path, and nothing changes.": [
    { title: "the file has $TERM", TERM: "adm3a", TERMCAP: FILE, name: "adm3a", result: 1, co: 80 },
    { title: "the file has another terminal", TERM, TERMCAP: FILE, name: "adm3a", result: 1, co: 80 },
    { title: "a missing name means $TERM", TERM: "adm3a", TERMCAP: FILE, name: null, result: 1, co: 80 },
    { title: "$TERM is not set", TERMCAP: FILE, name: "adm3a", result: 1, co: 80 },
    { title: "the file lacks the terminal", TERM, TERMCAP: FILE, name: TERM, result: 0 },
    { title: "the file is missing", TERM, TERMCAP: "/no/such/file", name: TERM, result: -1 },
    { title: "a path may look like an entry", TERM, TERMCAP: "/no such|kiosk:co#40:", name: TERM, result: -1 },
  ],
  "2. Any other text stands for the contents of the file, if the terminal that is asked for is $TERM.": [
    { title: "the text is an entry", TERM, TERMCAP: "kiosk:co#40:", name: TERM, result: 1, co: 40 },
    { title: "$TERM is an alias", TERM: "till", TERMCAP: "t1|till|a till:co#20:", name: "till", result: 1, co: 20 },
    { title: "a missing name means $TERM", TERM, TERMCAP: "kiosk:co#41:", name: null, result: 1, co: 41 },
    { title: "an empty name means $TERM", TERM, TERMCAP: "kiosk:co#42:", name: "", result: 1, co: 42 },
    { title: "the text holds a slash", TERM, TERMCAP: "kiosk|b/w display:co#43:", name: TERM, result: 1, co: 43 },
    { title: "the text spans lines", TERM, TERMCAP: "# Mine.\nkiosk:\\\n\t:co#44:", name: TERM, result: 1, co: 44 },
    { title: "the text has two entries", TERM, TERMCAP: "p:co#45:\nkiosk:tc=p:", name: TERM, result: 1, co: 45 },
    { title: "the text lacks the terminal", TERM, TERMCAP: "other:co#46:", name: TERM, result: 0 },
    { title: "a relative path is only text", TERM: "adm3a", TERMCAP: RELATIVE_FILE, name: "adm3a", result: 0 },
    { title: "a path after ./ is only text", TERM: "adm3a", TERMCAP: `./${RELATIVE_FILE}`, name: "adm3a", result: 0 },
  ],
  "3. For another terminal, that text is not used, so tgetent gives -1.": [
    { title: "the text is that terminal's entry", TERM, TERMCAP: "other:co#47:", name: "other", result: -1 },
    { title: "the text lists both names", TERM, TERMCAP: "kiosk|other:co#48:", name: "other", result: -1 },
    { title: "the name is longer than $TERM", TERM, TERMCAP: "kiosk8:co#49:", name: "kiosk8", result: -1 },
    { title: "the name is shorter than $TERM", TERM: "kiosk8", TERMCAP: "kiosk:co#50:", name: "kiosk", result: -1 },
    { title: "the name is in another case", TERM, TERMCAP: "KIOSK:co#51:", name: "KIOSK", result: -1 },
    { title: "$TERM is not set", TERMCAP: "kiosk:co#52:", name: "kiosk", result: -1 },
    { title: "the text is a relative path", TERM, TERMCAP: RELATIVE_FILE, name: "adm3a", result: -1 },
  ],
  "4. If $TERMCAP is empty or not set, tgetent gives -1.": [
    { title: "it is empty", TERM, TERMCAP: "", name: TERM, result: -1 },
    { title: "it is not set", TERM, name: TERM, result: -1 },
  ],
};

/** The lesson's last rule. It is tested by repeating the other rules' trials on a single copy of the answer. */
const LAST_RULE = "5. Each call goes by what the two variables hold at that moment.";

/** Node 20 cannot run TypeScript, so the checkout's compiler takes the types off first. */
function compile(file: string): string {
  const ts = createRequire(`${ROOT}/package.json`)("typescript") as typeof import("typescript");
  const { outputText, diagnostics: [fault] = [] } = ts.transpileModule(readFileSync(file, "utf8"), {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 },
    reportDiagnostics: true,
  });
  if (fault) {
    const line = fault.file?.getLineAndCharacterOfPosition(fault.start ?? 0).line ?? 0;
    throw new Error(`line ${line + 1}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`);
  }
  return outputText;
}

let copies = 0;

/**
 * Loads a new copy of the student's module, with no state from earlier trials. Node caches a module by its URL, so each
 * copy's URL ends in a different number.
 */
function freshCopy(code: string): Promise<Answer> {
  return import(`data:text/javascript,${encodeURIComponent(code)}#${++copies}`);
}

function setVariables(trial: Trial): void {
  for (const variable of ["TERM", "TERMCAP"] as const) {
    if (trial[variable] === undefined) delete process.env[variable];
    else process.env[variable] = trial[variable];
  }
}

/** Runs one trial, and describes the mistake in words that follow "Your tgetent(...)". Undefined if there is none. */
function mistakeIn(answer: Answer, { name, result, co }: Trial): string | undefined {
  const bp = Buffer.alloc(1024);
  try {
    const given = answer.tgetent(bp, name);
    if (given !== result) return `gives ${JSON.stringify(given)}, but should give ${result}`;
    if (result !== 1) return undefined;
    if (answer.tgetnum("co") !== co) return `gives 1, but then co is ${answer.tgetnum("co")}, and should be ${co}`;
    return bp.includes(`co#${co}`) ? undefined : "gives 1, but no longer copies the entry to bp";
  } catch (error) {
    return `throws ${error}`;
  }
}

/** Gives each trial its own copy of the answer, so that a mistake under one rule is never blamed on another. */
async function tryApart(code: string, trials: readonly Trial[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const trial of trials) {
    setVariables(trial);
    outcomes.push({ trial, mistake: mistakeIn(await freshCopy(code), trial) });
  }
  return outcomes;
}

/** Runs the trials one after another on one copy of the answer, which then sees the variables change. */
async function tryInTurn(code: string, trials: readonly Trial[]): Promise<Outcome[]> {
  const answer = await freshCopy(code);
  return trials.map((trial) => {
    setVariables(trial);
    return { trial, mistake: mistakeIn(answer, trial) };
  });
}

/** Prints a rule, with the first trial that breaks it. Gives whether the rule is kept. */
function report(rule: string, outcomes: readonly Outcome[]): boolean {
  const failure = outcomes.find(({ mistake }) => mistake);
  console.log(`${failure ? "WRONG" : "ok   "} ${rule}`);
  if (!failure) return true;
  const { title, TERM, TERMCAP, name } = failure.trial;
  const shown = (value: string | null | undefined): string => JSON.stringify(value) ?? "not set";
  console.log(`      The trial: ${title}.`);
  console.log(`      $TERM is ${shown(TERM)}, and $TERMCAP is ${shown(TERMCAP)}.`);
  console.log(`      Your tgetent(bp, ${shown(name)}) ${failure.mistake}.`);
  return false;
}

async function check(file: string): Promise<void> {
  const code = compile(file);
  // Some trials put a relative path in $TERMCAP, which the answer must not open. The path has to lead to a real file,
  // or an answer that does open it would not be caught.
  process.chdir(ROOT);
  const kept: boolean[] = [];
  const passed: Trial[] = [];
  for (const [rule, trials] of Object.entries(RULES)) {
    const outcomes = await tryApart(code, trials);
    kept.push(report(rule, outcomes));
    passed.push(...outcomes.flatMap(({ trial, mistake }) => (mistake ? [] : trial)));
  }
  kept.push(report(LAST_RULE, await tryInTurn(code, passed)));

  const broken = kept.filter((isKept) => !isKept).length;
  console.log(broken === 0 ? "Right." : `Not yet: ${broken} of ${kept.length} rules broken.`);
  if (broken > 0) process.exitCode = 1;
}

function refuse(message: string): void {
  console.error(message);
  process.exitCode = 2;
}

const file = process.argv[2];
if (!file) refuse("usage: node build/check-exercise.mjs my-termcap.ts");
else if (!existsSync(file)) refuse(`There is no ${file}. Start with: cp docs/examples/small-termcap.ts ${file}`);
else check(file).catch((error: Error) => refuse(`${file}: ${error.message}`));
