// What lesson 7 says of the source and of its exercise. docs.test.ts runs its example and follows its links.
import { readFileSync } from "node:fs";
import { ROOT, run, writeFile } from "../support/helpers";

const SOURCE = readFileSync(`${ROOT}/docs/examples/small-termcap.ts`, "utf8");
const [WALK, EXERCISE] = readFileSync(`${ROOT}/docs/lessons/7-the-source.md`, "utf8").split("## Exercise");

const blocks = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")), ([, block]) => block);

test.each(blocks(WALK, "ts").map((quote) => [/function (\w+)/.exec(quote)[1], quote]))(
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

  test("shows what the unchanged copy gets wrong, and ends as the lesson says", () => {
    const { status, stdout } = check(SOURCE);
    expect(status).toBe(1);
    expect(stdout).toMatch(/"kiosk:co#40:"\n +your tgetent\(null, "kiosk"\) gives -1.*\n +the library's gives 1/);
    expect(EXERCISE).toContain(`\`${stdout.trimEnd().split("\n").at(-1)}\``);
  });

  test("passes the lesson's answer", () => {
    expect(check(ANSWER)).toEqual({ status: 0, stdout: expect.stringMatching(/^(ok .*\n)+Right\.\n$/), stderr: "" });
  });

  test.each([
    ['TERMCAP.startsWith("/")', "false", "a path is still read as a file"],
    ["return readFile(TERMCAP)", "return readFile(TERMCAP) ?? TERMCAP", "a path is never taken for an entry"],
    ['TERMCAP.startsWith("/")', 'TERMCAP.includes("/")', "the entry may hold a slash, and span lines"],
    ["readDatabase(terminal);", "readDatabase(name);", "a missing name means $TERM"],
    [" && terminal === TERM", "", "the entry is not used for another name"],
    ['TERMCAP !== "" && ', "", "an empty $TERMCAP is no entry"],
    ['TERMCAP = "" }', "TERMCAP }", "a $TERMCAP that is not set is no entry"],
  ])("with %j changed to %j, names the broken rule", (right, wrong, rule) => {
    const { status, stdout } = check(ANSWER.replace(right, wrong));
    expect([status, stdout]).toEqual([1, expect.stringContaining(`WRONG ${rule}\n`)]);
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
