// Runs what the pages print, and compares the output with the page.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { COMMAND, outputOf, ROOT } from "./support/helpers";

const PAGES = ["README.md", ...readdirSync(`${ROOT}/docs`, { recursive: true }).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md"))
  .map((name) => [name, readFileSync(`${ROOT}/${name}`, "utf8")]);

const examples = (pattern) =>
  PAGES.flatMap(([name, text]) =>
    [...text.matchAll(pattern)].map((match, i) => [`${name} #${i + 1}`, match[1], match[2] ?? ""]),
  );

/** Formatting a page drops the blanks at the ends of its lines, and a page cannot show the \r of a \r\n. */
const tidy = (text) => text.replaceAll("\r\n", "\n").replace(/ +$/gm, "").trimEnd();
const utf8 = (bytes) => Buffer.from(bytes, "latin1").toString();

const BLOCKS = PAGES.map(([name, text]) => [
  name,
  [...text.matchAll(/^```console\n([^]*?)^```/gm)].map(([, block]) => block).join(""),
]);

// One shell for each page, as a reader has. What a page exports and leaves would break the next thing that they try.
test.each(BLOCKS.filter(([, blocks]) => blocks))(
  "the commands of %s print what it shows, and leave nothing set",
  (_, blocks) => {
    const commands = blocks
      .match(/^\$ .*/gm)
      .map((line) => `printf '%s\\n' '${line.replaceAll("'", "'\\''")}'; ${line.slice(2)}`);
    const script = [
      `termcap() { "${process.execPath}" "${COMMAND}" "$@"; }`,
      ...commands,
      "env | grep ^TERM",
      "true",
    ].join("\n");
    expect(tidy(utf8(outputOf("bash", ["-c", `exec 2>&1; ${script}`])))).toBe(tidy(blocks));
  },
);

test.each(examples(/^```js\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm))(
  "the code of %s prints what it shows",
  (_, code, shown) => {
    expect(tidy(utf8(outputOf(process.execPath, ["--input-type=module", "-e", code])))).toBe(tidy(shown));
  },
);

test.each(PAGES)("the links of %s lead somewhere", (name, text) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = [...text.matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)].filter(([, target, anchor]) => {
    const file = target ? path.join(ROOT, path.dirname(name), target) : path.join(ROOT, name);
    return (
      !existsSync(file) ||
      // The playground's fragment is its state, and peers/playground.test.ts opens each.
      (anchor &&
        !target.endsWith("/playground.html") &&
        !readFileSync(file, "utf8")
          .match(/^#+ .*/gm)
          .map(anchorOf)
          .includes(anchor))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each([
  [{ TERM: "wezterm" }, /^termcap-ts on wezterm\n/],
  [{ TERM: "dumb" }, /^termcap-ts on dumb\n/],
  [{ TERM: "no-such-terminal" }, /^no entry for "no-such-terminal".*\n\ntermcap-ts on vt100\n/],
  [{}, /^TERM not set.*\n\ntermcap-ts on vt100\n/],
])("in a pipe, npm start prints plain text under %j", (env, want) => {
  const output = outputOf("npm", ["start", "--silent"], { env: { ...process.env, ...env } });
  expect(output).toMatch(want);
  expect(output).toMatch(/^[ -~\n]*$/);
});
