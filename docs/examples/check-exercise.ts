// Checks an answer to the exercise of lesson 7, by making the same calls on it and on the library.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import library from "termcap-ts";

type Termcap = Pick<typeof library, "tgetent" | "tgetnum">;

interface Trial {
  readonly rule: string;
  readonly TERMCAP?: string;
  readonly name: string | null;
}

/** The top of the checkout. This runs from its build/. */
const ROOT = path.resolve(process.argv[1] ?? "", "../..");
const MISSING_FILE = `${ROOT}/no-such-file`;
const TERM = "kiosk";

const TRIALS: readonly Trial[] = [
  { rule: "a path is still read as a file", TERMCAP: `${ROOT}/termcap-samples/classics.termcap`, name: "adm3a" },
  { rule: "a path is never taken for an entry", TERMCAP: MISSING_FILE, name: "kiosk" },
  { rule: "other text is the entry for $TERM", TERMCAP: "kiosk:co#40:", name: "kiosk" },
  { rule: "a missing name means $TERM", TERMCAP: "kiosk:co#41:", name: null },
  { rule: "the entry may hold a slash, and span lines", TERMCAP: "kiosk|a/b:\\\n\t:co#42:", name: "kiosk" },
  { rule: "the entry is not used for another name", TERMCAP: "kiosk|other:co#43:", name: "other" },
  { rule: "an empty $TERMCAP is no entry", TERMCAP: "", name: "kiosk" },
  { rule: "a $TERMCAP that is not set is no entry", name: "kiosk" },
];

/** Node 20 cannot run TypeScript, so the checkout's compiler takes the types off first. */
async function load(file: string): Promise<Termcap> {
  const ts = createRequire(`${ROOT}/package.json`)("typescript") as typeof import("typescript");
  const { outputText, diagnostics: [fault] = [] } = ts.transpileModule(readFileSync(file, "utf8"), {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 },
    reportDiagnostics: true,
  });
  if (fault) {
    const line = fault.file?.getLineAndCharacterOfPosition(fault.start ?? 0).line ?? 0;
    throw new Error(`line ${line + 1}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`);
  }
  return import(`data:text/javascript,${encodeURIComponent(outputText)}`);
}

function outcome(termcap: Termcap, { TERMCAP, name }: Trial): string {
  // The answer has no other file to look in, so the library gets none either.
  Object.assign(process.env, { TERM, TERMCAP, TERMPATH: MISSING_FILE });
  if (TERMCAP === undefined) delete process.env.TERMCAP;
  try {
    return `gives ${termcap.tgetent(null, name)}, and then co is ${termcap.tgetnum("co")}`;
  } catch (error) {
    return `throws ${error}`;
  }
}

function passes(answer: Termcap, trial: Trial): boolean {
  const [got, wanted] = [outcome(answer, trial), outcome(library, trial)];
  console.log(`${got === wanted ? "ok   " : "WRONG"} ${trial.rule}`);
  if (got === wanted) return true;
  const TERMCAP = JSON.stringify(trial.TERMCAP) ?? "not set";
  console.log(`      $TERM is "${TERM}", and $TERMCAP is ${TERMCAP}`);
  console.log(`      your tgetent(null, ${JSON.stringify(trial.name)}) ${got}`);
  console.log(`      the library's ${wanted}`);
  return false;
}

async function check(file: string): Promise<void> {
  const answer = await load(file);
  const wrong = TRIALS.filter((trial) => !passes(answer, trial)).length;
  console.log(wrong === 0 ? "Right." : `Not yet: ${wrong} of ${TRIALS.length} wrong.`);
  if (wrong > 0) process.exitCode = 1;
}

function refuse(message: string): void {
  console.error(message);
  process.exitCode = 2;
}

const file = process.argv[2];
if (!file) refuse("usage: node build/check-exercise.mjs my-termcap.ts");
else if (!existsSync(file)) refuse(`There is no ${file}. Start with: cp docs/examples/small-termcap.ts ${file}`);
else check(file).catch((error: Error) => refuse(`${file}: ${error.message}`));
