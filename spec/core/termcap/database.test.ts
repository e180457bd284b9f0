import { parseTermcap } from "../../../lib/core/index";
import termcap from "../../../lib/index";
import { load } from "../../support/helpers";

const r = String.raw;

test.each([
  [r`\E\e\n\r\t\b\f`, "\x1b\x1b\n\r\t\b\f"],
  [r`\^\\\:x`, "^\\:x"],
  [r`\0\07\101\1011\200\377`, "\0\x07AA1\x80\xff"],
  [r`\18\9\q`, "\x109q"],
  [r`\128\1282\099`, "XX2Q"],
  [r`\s\a\l\\s`, " \x07\n\\s"],
  ["^@^A^a^[^^^?", "\0\x01\x01\x1b\x1e\x7f"],
  ["^\\", "\x1c"],
  ["a^", "a^"],
  ["%p1%{8}%^%d%^A^%", "%p1%{8}%^%d%\x01\x05"],
  ["a\\\\", "a\\"],
  ["a\\", "a"],
  [r`\E\:\E=`, "\x1b:\x1b="],
  [" a\tb \xc3\xa0", " a\tb \xc3\xa0"],
  ["a=b#c@", "a=b#c@"],
])("the value %s is %j, and the next field is whole", (written, want) => {
  const entry = parseTermcap(`t:is=${written}:kd=x:`);
  expect([entry.string("is"), entry.string("kd")]).toEqual([want, "x"]);
});

test.each([
  ["80", 80],
  ["0", 0],
  ["0120", 80],
  ["089", 89],
  ["0x50", 80],
  ["80 ", 80],
  ["2147483647", 2147483647],
  ...["2147483648", "", "-1", "8O", "0x", "1e3"].map((digits) => [digits, undefined]),
])("co#%s is %s", (digits, want) => {
  expect(parseTermcap(`t:co#${digits}:`).number("co")).toBe(want);
});

test.each([
  ["the first wins", "t:co#1:co#2:", "t:co#1:"],
  ["one code, two types", "t:ma#1:ma=x:", "t:ma#1:ma=x:"],
  ["@ cancels every type", "t:ma@:ma#1:ma=x:ma:so@=x:so=y:", "t:"],
  ["@ after a definition is too late", "t:am:am@:", "t:am:"],
  ["a dot comments out", "t:.am:..co#1:.is=a\\:b:bs:", "t:bs:"],
  ["punctuation", "t:k;=a:@7=b:#2=c:*6@:*6=d:#3#4:", "t:k;=a:@7=b:#2=c:#3#4:"],
  ["a one-character code", "t:a=\\#1:b#2:", "t:a=\\0431:b#2:"],
  ["case counts", "t:co#1:Co#2:", "t:co#1:Co#2:"],
  ["blanks around fields", "t | u : am : co#1 ::", "t|u:am:co#1:"],
  ["own fields win wherever they stand", "t:tc=p:co#1:li@:\np:co#2:li#2:it#2:", "t:co#1:it#2:"],
  ["parents go left to right", "t:tc=a:tc=b:\na:co#1:am@:tc=c:\nb:co#2:am:li#2:it#2:\nc:li#3:", "t:co#1:li#3:it#2:"],
  ["a name inside other text is no match", "# t:\ntt|t-w|at t:is=|t|:tc=t:\nx|t:co#1:", "x|t:co#1:"],
  ["names go on over lines", "a|b|\\\n\tt|about:co#1:", "a|b|t|about:co#1:"],
  ["a value goes on over lines", "t:is=a \\\n\t b\\\nc\\\n\t#8:", "t:is=a bc#8:"],
  ["a line may end in \\\\", "t:fs=\\E\\\\\n\t:am:", "t:fs=\\E\\\\:am:"],
  ["a commented-out entry takes its lines along", "t:am:\n#old|gone:\\\n\t:co#1:\\\n\t:li#2:\n", "t:am:"],
  ["even if it has one name", "t:am:\n#IBM:\\\n\t:co#1:", "t:am:"],
  ["an entry may be all names and a stray backslash", "a|aa:\\\nvt1:co#1:\nt:tc=vt1:", "t:co#1:"],
  ["a stray backslash does not swallow the next entry", "a:am:\\\nt|next:co#1:\\\n\nb:li#1:", "t|next:co#1:"],
  ["a line may start with a commented-out flag", "t:bs:\\\n.am:co#1:", "t:bs:co#1:"],
  ["a commented-out field takes no line along", "t:am:\n#\tli#25:\\\n#li#26:\\\n\t:li#24:", "t:am:li#24:"],
  ["nor does a note that ends in a backslash", "t:am:\n# size \\\n\t:li#24:", "t:am:li#24:"],
  ["a commented-out entry ends a stray backslash", "a:am:\\\n#old|gone:\\\n#\t:bs:\nt:li#24:", "t:li#24:"],
  ["the first entry of a name wins", "t:co#1:\nt:co#2:", "t:co#1:"],
])("%s", (_, text, want) => {
  expect(parseTermcap(text, "t").toTermcap()).toBe(want);
});

test.each([
  ...["M=|two", "M#|two", "M%|two", "M^|two", "M\\|two", "M@|two", "co#80|two", "M=", "M#", "my tty #2"].map(
    (names) => [`${names}:ku@:tc=base:`, names],
  ),
  ...[
    "tty#2",
    "console #2",
    "my #2",
    "vt100-w=132|wide",
    "vt100@",
    "a=b",
    "pc#b",
    ".zz",
    ".bce",
    ".cols#80",
    "x=1|^A",
  ].map((names) => [`${names}:ku@:tc=base:`, names]),
  ["M=|two|a Sun\\\n\t:ku@:tc=base:", "M=|two|a Sun"],
])("a name may look like a field: %j", (line, names) => {
  const text = `aa|one:co#80:tc=base:\n${line}\nbase:ku=^K:\n`;
  expect(parseTermcap(text, "one").toTermcap()).toBe("aa|one:co#80:ku=^K:");
  const entry = parseTermcap(text, names.split("|").at(-1));
  expect([entry.names.join("|"), entry.string("ku")]).toEqual([names, undefined]);
});

test.each([
  ["under an entry with no last colon", "a:am:tc=b\nM=|t:co#1:", "M=|t:co#1:"],
  ["after a stray backslash", "a:am:\\\nM=|t:co#1:", "M=|t:co#1:"],
  ["in a file that is all indented", "  a:am:\n  M#|t:co#1:", "M#|t:co#1:"],
  ["in an entry that is commented out", "t:am:\n#M=|gone:\\\n\t:co#1:\n#abc:\\\n\t:li#1:", "t:am:"],
])("a name that looks like a field is a name %s", (_, text, want) => {
  expect(parseTermcap(text, "t").toTermcap()).toBe(want);
});

test.each([
  ...["co#80", "co#0x50", "E3=\\033[3J", "tc=p", "zz=\\E|", "Smulx=\\E[4m", "sa=^A%p1%p2%|%d"],
  ...["KM=/usr/lib/kmap", "ac=aaxx||~~", "ac=||~~", "KM=", "U8#1", "CO#256", "colors#8", "co #80", "@7=x"],
  ...[".co#80", "..co#80", ".is=a|b", ".am", "xn@", "cols#80", "smso@", "Xyz=\\r", "Xyz=^?", "k;=x"],
  ...["co# 132", "sg#-1", "co#8O", "co#80,li#24", "tc =p"],
])("a line that starts with %s is a field that has lost its backslash", (field) => {
  const read = (lineEnd) => parseTermcap(`t:am:${lineEnd}${field}:bs:\np:li#1:`).toTermcap();
  expect(read("\n")).toBe(read(""));
});

test.each([
  "am",
  "am:bs",
  "#am",
  "xn@",
  ".am",
  "XT",
  "AX:XT",
  "RGB",
  "G0",
  "km:co#80",
  "Tc",
  "xenl",
  "am ",
  "Smulx@",
  "KM=/x",
  "U8#1",
])("the comment #%s: is not a commented-out entry", (fields) => {
  expect(parseTermcap(`my|mine:\n#${fields}:\\\n\t:co#132:\n`).toTermcap()).toBe("my|mine:co#132:");
});

test.each(["st", "zz", "tty#2", "vt100-w=132|wide"])("the comment #%s: is a commented-out entry", (names) => {
  expect(parseTermcap(`my|mine:am:\n#${names}:\\\n\t:li#50:tc=vt52:\n`).toTermcap()).toBe("my|mine:am:");
});

test.each([
  ["vt@", r`vt\100`],
  ["co#80", r`co\04380`],
  ["ab=c|d=e", r`ab\075c|d=e`],
  [r`abc=d\072e`, r`abc\075d\072e`],
  ...["tty#2", "M=|sun-na", "vt@|other", "vt100-w=132|wide"].map((names) => [names, names]),
])("the names %s are written %s, which is an entry under another", (names, written) => {
  const entry = parseTermcap(`${names}:am:`);
  expect(entry.toTermcap()).toBe(`${written}:am:`);
  expect(parseTermcap(`t:bs:\n${entry.toTermcap()}\n`, entry.names[0]).names).toEqual(entry.names);
});

test.each([
  ...["RGB", "Sxl", "fullkbd", "xenl", "OTbs"].flatMap((flag) => [
    ["my|mine:\\\n", flag],
    ["my|mine:am:\\\n", flag],
    ["my|mine:am:\n\t", flag],
  ]),
  ["my|mine:\\\n", "anything"],
])("after %j, %s is a flag and not a name", (above, flag) => {
  const entry = parseTermcap(`${above}${flag}:co#80:\n`);
  expect([entry.number("co"), entry.toTermcap()]).toEqual([80, expect.stringContaining(`:${flag}:`)]);
});

test.each(["vt52", "dumb", "xterm-new", "Eterm", "IBM"])("after a stray backslash, %s is still a name", (name) => {
  expect(parseTermcap(`a|one:am:\\\n${name}:co#80:\n`, name).toTermcap()).toBe(`${name}:co#80:`);
});

const CLEAN = "# about\nt|terminal:\\\n\t:co#80:am:\\\n\t:cm=%+ %+ :\\\n\t:tc=p:\n\np|parent:li#24:\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each(
  Object.entries({
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    "CRLF made twice": CLEAN.replaceAll("\n", "\r\r\n"),
    "a byte-order mark": `\xef\xbb\xbf${CLEAN}`,
    "a byte-order mark after cat": CLEAN.replace("p|", "\xef\xbb\xbfp|"),
    "UTF-16LE with CRLF": utf16(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`),
    "UTF-16BE": utf16(`\ufeff${CLEAN}`).swap16(),
    "UTF-16 with no mark": utf16(CLEAN),
    "UTF-16BE with no mark": utf16(CLEAN).swap16(),
    "no last newline or colon": CLEAN.slice(0, -2),
    "^Z": `${CLEAN.slice(0, -2)}\x1a\x1a\r\n`,
    "a last backslash": `${CLEAN.trimEnd()}\\`,
    "blanks at line ends": CLEAN.replaceAll("\n", " \t\n"),
    "spaces for tabs": CLEAN.replaceAll("\t", "  "),
    "no indentation": CLEAN.replaceAll("\t", ""),
    "everything indented": CLEAN.replace(/^/gm, "    "),
    "double spacing": CLEAN.replaceAll("\n", "\n\n"),
    "no colon at line starts": CLEAN.replaceAll("\t:", "\t"),
    "comments inside": CLEAN.replace("\t:cm", "# note\n\t# co#1: no\n#\t:co#2:\\\n\t:cm"),
    "every backslash forgotten": CLEAN.replaceAll("\\\n", "\n"),
    "a line wrapped by mail": CLEAN.replace("\\\n\t:cm", "\ncm"),
    "8-bit comments": CLEAN.replace("about", "\xe9\x85\xc3\xa0\xff"),
    "a broken neighbour": `x:co#:\\\n\t:is=a\n\tb\ny:tc=y:\n${CLEAN}z|terminfo,\n\tam,\n`,
  }),
)("a file with %s reads like the clean one", (_, text) => {
  expect(load(text)).toBe(1);
  expect(termcap.findTerminal("t").toTermcap()).toBe("t|terminal:co#80:am:cm=%+ %+ :li#24:");
});

test("line ends and UTF-16 pairs survive the cuts between chunks", () => {
  for (let shift = 65_520; shift < 65_540; shift++) {
    const text = `#${"x".repeat(shift)}\r\nt:is=\u{1f600}\\\r\nb:\r\n`;
    for (const saved of [Buffer.from(text), utf16(text)])
      expect(parseTermcap(saved).string("is")).toBe("\xf0\x9f\x98\x80b");
  }
});

test.each([
  ["a value that may be wrapped", "# c\nt:\\\n\t:cm=%+ \n%+ :co#80:", "BAD_ENTRY", 4, "backslash"],
  ["terminfo source", "# c\nt|test,\n\tam, cols#80,\n", "NOT_TERMCAP", 2, "terminfo source"],
  ["terminfo source with one name", "t,\n\tam,\n", "NOT_TERMCAP", 1, "terminfo source"],
  ["a compiled entry", "\x1a\x01\x05\0t|u\0", "NOT_TERMCAP", undefined, "compiled terminfo"],
  ["a gzip file", "\x1f\x8b\x08", "NOT_TERMCAP", undefined, "gzip"],
  ["UTF-32", "\xff\xfe\0\0t\0\0\0:\0\0\0", "NOT_TERMCAP", undefined, "UTF-32"],
  ["a missing parent", "t:\\\r\n\t:am:\\\r\n\t:tc=gone:", "TC_MISSING", 3, "gone"],
  ["a loop", "t:tc=a:\na:tc=b:\nb:tc=a:", "TC_LOOP", 3, '"a" -> "b" -> "a"'],
  ["a tc= to itself", "t:tc=t:", "TC_LOOP", 1, "loop"],
])("%s gives 0, with the file and line", (_, text, code, line, words) => {
  expect(load(text)).toBe(0);
  expect(termcap.lastError).toMatchObject({ code, line, file: process.env.TERMCAP });
  expect(termcap.lastError.message).toContain(words);
  expect(termcap.lastError.message).toContain(`${process.env.TERMCAP}:${line ?? ""}`);
});

test.each(["vt\\\n\t100|x:am:", "x|vt1\\ \n# note\n00:am:", "vt\\06100:am:"])(
  "a name broken over lines or spelled in octal is found in %j",
  (text) => {
    expect(parseTermcap(text, "vt100").flag("am")).toBe(true);
  },
);

test.each(["__proto__", "constructor", "a.b", "../x", "(a+)+$", "t\xe9l\xe9"])("%s is only a name", (name) => {
  expect(load("aXb|x:co#1:", name)).toBe(0);
  expect(load(Buffer.from(`aXb:co#1:\n${name}|y:co#2:`), name)).toBe(1);
  expect(termcap.tgetnum("co")).toBe(2);
});

test("a message shows control characters, and does not send them", () => {
  load("t:tc=\x1b[2J\x9b\x07:");
  expect(termcap.lastError.message).toContain("^[[2J\\233^G");
  load("t:", "\x1b]0;x\x07");
  expect(termcap.lastError.message).toContain("^[]0;x^G");
});

test("text that the first release wrote reads back whole", () => {
  const stored = r`t|a\072b:am:co#8:is=\\s\\a\\l\0008\0349%\136%%^E\072\136 \E\n\r^G\200\377:`;
  const entry = parseTermcap(stored);
  expect([entry.names, entry.string("is")]).toEqual([
    ["t", "a:b"],
    "\\s\\a\\l\x008\x1c9%^%%\x05:^ \x1b\n\r\x07\x80\xff",
  ]);
  expect(entry.toTermcap()).toBe(stored);
});
