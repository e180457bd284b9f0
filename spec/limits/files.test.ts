// Each file is read by a process with a 256 MB heap, so a blow-up fails the test.
import { truncateSync } from "node:fs";
import { node, outputOf, writeFile } from "../support/helpers";

const MIB = 1 << 20;
const ENTRY = "\nt:co#80:\n";

function lookUp(env, name = "t") {
  Object.assign(process.env, env);
  const script = `
    const termcap = require("termcap-ts");
    const code = termcap.tgetent(new Uint8Array(1024), ${JSON.stringify(name)});
    console.log(code, termcap.lastError?.message ?? termcap.tgetnum("co"));`;
  const { stdout, stderr } = node(script, "--max-old-space-size=256");
  return stdout + stderr;
}

/** `unit` again and again, to just under the limit. */
const fill = (unit, mebibytes = 63) =>
  Buffer.alloc(mebibytes * MIB - ((mebibytes * MIB) % unit.length), unit, "latin1");
const fileOf = (...parts) => ({ TERMCAP: writeFile("big", Buffer.concat(parts.map((part) => Buffer.from(part)))) });

test("an endless file is refused", () => {
  expect(lookUp({ TERMCAP: "/dev/zero" })).toMatch(/^-1 \/dev\/zero: .*64 MiB/);
});

test("a file of 64 MiB is read, and one byte more is refused", () => {
  const env = fileOf(ENTRY, "#");
  truncateSync(env.TERMCAP, 64 * MIB);
  expect(lookUp(env)).toBe("1 80\n");
  truncateSync(env.TERMCAP, 64 * MIB + 1);
  expect(lookUp(env)).toMatch(/^-1 .*64 MiB/);
});

test("a FIFO with no writer does not hang", () => {
  outputOf("mkfifo", [`${process.env.HOME}/fifo`]);
  expect(lookUp({ TERMCAP: `${process.env.HOME}/fifo` })).toMatch(/^0 no entry/);
});

test("a terminfo file over 1 MiB is refused", () => {
  truncateSync(writeFile(".terminfo/t/t", "\x1a\x01"), MIB + 1);
  expect(lookUp({})).toMatch(/^0 .*1 MiB/);
});

test.each([
  ["one value", () => fileOf("t:is=", fill("x"), ":")],
  ["many fields", () => fileOf("t:", fill("am:"))],
  ["many lines", () => fileOf("t:\\\n", fill("\t:am:\\\n", 16))],
  [
    "its parents",
    () => fileOf("t:tc=a:tc=b:\n", ...["a", "b"].map((name) => `${name}:${name}s=${"x".repeat(600_000)}:\n`)),
  ],
])("an entry that is over 1 MiB through %s is refused", (_, env) => {
  expect(lookUp(env())).toMatch(/^0 .*1 MiB/);
});

test.each([
  ["an entry near 1 MiB", () => fileOf(`t:co#80:is=${"\\E".repeat(520_000)}:`)],
  ["a huge neighbour", () => fileOf("u|t t:", fill("\\"), ":", ENTRY)],
  ["a line of blanks", () => fileOf(fill(" "), ENTRY)],
  ["one long word", () => fileOf("u:\n\t", fill("u"), ENTRY)],
  ["CRLF lines", () => fileOf(fill("#\r\n"), ENTRY)],
  ["UTF-16", () => fileOf([0xff, 0xfe], fill("#\0\xac\x20\xac\x20\xac\x20\n\0"), Buffer.from(ENTRY, "utf16le"))],
  ["the name in every entry", () => fileOf(fill("u:is= t :\n", 4), ENTRY)],
  ["many parents among many entries", () => fileOf(fill("u|v:\n", 4), `t:${"tc=p:".repeat(50_000)}\np:co#80:`)],
])("a file with %s is read", (_, env) => {
  expect(lookUp(env())).toBe("1 80\n");
});
