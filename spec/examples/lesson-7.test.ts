// What lesson 7 says of the source and of its exercise. docs.test.ts runs its example and follows its links.
import { readFileSync } from "node:fs";
import { ROOT, run, writeFile } from "../support/helpers";

const SOURCE = readFileSync(`${ROOT}/docs/examples/small-termcap.ts`, "utf8");
const [WALK, EXERCISE] = readFileSync(`${ROOT}/docs/lessons/7-the-source.md`, "utf8").split("## Exercise");

const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")), ([, block]) => block);

test.each(blocks(WALK, "ts").map((quote) => [/(?:function|const) (\w+)/.exec(quote)[1], quote]))(
  "%s is quoted as it stands",
  (_, quote) => expect(SOURCE).toContain(quote),
);

test("the source has at most 200 lines, and imports only from Node", () => {
  expect(SOURCE.trimEnd().split("\n").length).toBeLessThanOrEqual(200);
  expect(SOURCE.match(/from ".*"/g)).toEqual(['from "node:fs"']);
});

describe("the exercise's checker", () => {
  const [, removed, added] = /^-(.*)\n\+(.*)\n$/.exec(blocks(EXERCISE, "diff")[0]);
  const ANSWER = SOURCE.replace(removed, added) + blocks(EXERCISE, "ts")[0];

  const checker = (...args) => run(process.execPath, ["build/check-exercise.mjs", ...args]);
  const check = (source) => checker(writeFile("my-termcap.ts", source));

  /** The numbers of the rules that the checker says are broken. */
  const brokenIn = (stdout) => Array.from(stdout.matchAll(/^WRONG (\d)/gm), ([, rule]) => Number(rule));

  function changed(source, from, to) {
    expect(source).toContain(from);
    return source.replace(from, () => to);
  }
  /** The lesson's answer with one change. */
  const answerWith = (from, to) => () => changed(ANSWER, from, to);
  /** The small termcap with `lines` in place of the line that reads the file. */
  const sourceWith = (lines) => () =>
    changed(SOURCE, removed, `const { TERM, TERMCAP = "" } = process.env; ${lines}`).replace(
      "{ readFileSync }",
      "{ existsSync, readFileSync }",
    );
  const INLINE = "TERMCAP && terminal === TERM ? TERMCAP : null";
  const pathIf = (test) => sourceWith(`const text = ${test} ? readFile(TERMCAP) : ${INLINE};`);
  const entryIf = (test) =>
    sourceWith(`const text = TERMCAP[0] === "/" ? readFile(TERMCAP) : TERMCAP && ${test} ? TERMCAP : null;`);

  test("shows what the unchanged copy gets wrong, and ends as the lesson says", () => {
    const { status, stdout } = check(SOURCE);
    expect(status).toBe(1);
    expect(stdout).toMatch(/"kiosk:co#40:"\.\n +Your tgetent\(bp, "kiosk"\) gives -1, but should give 1/);
    expect(EXERCISE).toContain(`\`${stdout.trimEnd().split("\n").at(-1)}\``);
  });

  test("names each rule in the lesson's own words", () => {
    const rules = EXERCISE.replaceAll("`", "").match(/^\d\. .*/gm);
    expect(check(ANSWER).stdout.match(/\d\. .*/g)).toEqual(rules);
  });

  test.each([
    ["the lesson's answer", () => ANSWER],
    ["one expression", pathIf('TERMCAP.startsWith("/")')],
    ["a pattern for the slash", pathIf("/^\\//.test(TERMCAP)")],
    ["a test of the name before its default", entryIf("(!name || name === TERM)")],
    [
      "an early return for another terminal",
      sourceWith(`
        const isPath = TERMCAP.startsWith("/");
        if (!isPath && (TERMCAP === "" || terminal !== TERM)) return -1;
        const text = isPath ? readFile(TERMCAP) : TERMCAP;`),
    ],
    [
      "an early return for each failure",
      sourceWith(`
        let text;
        if (!TERMCAP) return -1;
        if (TERMCAP[0] === "/") text = readFile(TERMCAP);
        else if (terminal === TERM) text = TERMCAP;
        if (!text) return -1;`),
    ],
    [
      "a branch of its own for the text",
      sourceWith(`
        if (TERMCAP && TERMCAP[0] !== "/") {
          if (terminal !== TERM) { entry = []; return -1; }
          entry = resolve(splitEntries(TERMCAP), terminal);
          if (bp) store(fieldsThatFit(bp.length), bp, 0);
          return entry.length ? 1 : 0;
        }
        const text = readFile(TERMCAP);`),
    ],
    ["a newline added to the text", answerWith("? TERMCAP : null", "? TERMCAP + '\\n' : null")],
  ])("passes %s", (_, source) => {
    expect(check(source())).toEqual({ status: 0, stdout: expect.stringMatching(/^(ok .*\n)+Right\.\n$/), stderr: "" });
  });

  test.each([
    ["never reads a file", pathIf("false"), [1]],
    [
      "takes a missing file for text",
      answerWith("return readFile(TERMCAP)", "return readFile(TERMCAP) ?? TERMCAP"),
      [1],
    ],
    ["reads a file only for $TERM", pathIf('TERMCAP[0] === "/" && terminal === TERM'), [1]],
    ["takes no path with a colon", pathIf('TERMCAP[0] === "/" && !TERMCAP.includes(":")'), [1]],
    ["tells a path by its lack of a colon", pathIf('!TERMCAP.includes(":")'), [1, 2, 3]],
    ["tells a path by its lack of a bar", pathIf('!TERMCAP.includes("|")'), [1, 2, 3]],
    ["tells a path by any slash", pathIf('TERMCAP.includes("/")'), [2, 3]],
    ["tells a path by its file", pathIf("existsSync(TERMCAP)"), [1, 2, 3]],
    ["reads a relative path as a file", pathIf('(TERMCAP[0] === "/" || existsSync(TERMCAP))'), [2, 3]],
    ["reads a path after ./ as a file", pathIf("/^\\.?\\//.test(TERMCAP)"), [2]],
    ["tries the text as a file first", answerWith("? TERMCAP : null", "? (readFile(TERMCAP) ?? TERMCAP) : null"), [2]],
    ["forgets the missing name", entryIf("name === TERM"), [2]],
    ["forgets the empty name", entryIf("(name ?? TERM) === TERM"), [2]],
    ["wants the text to start with the name", entryIf("terminal === TERM && TERMCAP.startsWith(TERM)"), [2]],
    ["keeps only the first line", answerWith("? TERMCAP : null", "? TERMCAP.split('\\n')[0] : null"), [2]],
    ["uses the text whatever its names", answerWith("? TERMCAP : null", "? `${TERM}|${TERMCAP}` : null"), [2]],
    [
      "copies only a file's entry to bp",
      answerWith("if (bp) store", 'if (bp && process.env.TERMCAP?.[0] === "/") store'),
      [2],
    ],
    ["never reads $TERM, and asks nothing", entryIf("true"), [3]],
    ["never reads $TERM, and asks the text", entryIf("TERMCAP.split(/[|:]/)[0] === terminal"), [2, 3]],
    ["never reads $TERM, and asks for the kiosk", entryIf('terminal === "kiosk"'), [2, 3]],
    ["uses the text when $TERM is not set", entryIf("(!TERM || terminal === TERM)"), [3]],
    ["compares only the start of the name", entryIf("terminal.startsWith(TERM)"), [3]],
    ["compares only the start of $TERM", entryIf("TERM?.startsWith(terminal)"), [3]],
    ["ignores case", entryIf("terminal.toLowerCase() === TERM?.toLowerCase()"), [3]],
    ["gives 0 for another terminal", answerWith("? TERMCAP : null", '? TERMCAP : TERMCAP ? "" : null'), [3]],
    ["takes an empty $TERMCAP for text", answerWith('TERMCAP !== "" && ', ""), [4]],
    ["throws when $TERMCAP is not set", answerWith('TERMCAP = "" }', "TERMCAP }"), [4]],
    [
      "reads the variables once",
      () => `const ENV = { ...process.env };\n${changed(ANSWER, "} = process.env", "} = ENV")}`,
      [5],
    ],
    [
      "keeps the first entry that it finds",
      answerWith("  entry = text", "  if (entry.length === 0) entry = text"),
      [5],
    ],
  ])("fails an answer that %s, and names the broken rules", (_, source, rules) => {
    const { status, stdout } = check(source());
    expect([status, brokenIn(stdout)]).toEqual([1, rules]);
  });

  test.each([
    ["no argument", () => checker(), /^usage: /],
    ["a missing copy", () => checker("missing.ts"), /cp docs\/examples\/small-termcap.ts missing.ts\n$/],
    ["a syntax error", () => check("\nconst = 1;\n"), /my-termcap.ts: line 2: .*\n$/],
    ["an error while loading", () => check("oops();\n"), /my-termcap.ts: oops is not defined\n$/],
  ])("explains %s", (_, action, message) => {
    expect(action()).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});
