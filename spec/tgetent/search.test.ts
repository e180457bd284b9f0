import { mkdirSync } from "node:fs";
import termcap, { findTerminal, tgetent, tgetnum, tgetstr } from "../../lib/index";
import { Places } from "../../lib/tgetent/places";
import { search } from "../../lib/tgetent/search";
import { load, node, writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";

/** Sets variables, with ~ for the home folder, and gives tgetent's code and `co`. */
function lookUp(name, env = {}) {
  for (const [key, value] of Object.entries(env)) process.env[key] = value.replaceAll("~", process.env.HOME);
  return [tgetent(null, name), tgetnum("co")];
}

beforeEach(() => {
  writeFile(".termcap", "t:co#1:\nmine:co#9:tc=compiled:\nvt52:co#132:tc=vt52:");
  writeFile("a", "t:co#2:");
  writeFile("b", "t:co#3:\nlater:co#4:\nback:tc=t:");
  writeFile("with space", "t:co#5:");
  writeFile(".terminfo/c/compiled", terminfo({ co: 6, li: 7 }));
});

test.each([
  ["the home file", "t", {}, [1, 1]],
  ["$TERM for no name", undefined, { TERM: "t" }, [1, 1]],
  ["$TERM for an empty name", "", { TERM: "t" }, [1, 1]],
  ["no name at all", null, {}, [0, -1]],
  ["empty variables are unset", "t", { TERMCAP: "", TERMPATH: "", TERMINFO: "" }, [1, 1]],
  ["a path in $TERMCAP", "t", { TERMCAP: "~/with space", TERMPATH: "~/a" }, [1, 5]],
  ["that file alone", "vt100", { TERMCAP: "~/a" }, [0, -1]],
  ["a missing file", "t", { TERMCAP: "~/none" }, [-1, -1]],
  ["an entry in $TERMCAP, whatever it is called", "t", { TERM: "t", TERMCAP: "x:co#8:" }, [1, 8]],
  ["that entry is for $TERM only", "t", { TERM: "x", TERMCAP: "t:co#8:" }, [1, 1]],
  ["with no $TERM, it counts if it lists the name", "t", { TERMCAP: "x|t:co#8:" }, [1, 8]],
  ["and not otherwise", "t", { TERMCAP: "x:co#8:" }, [1, 1]],
  ["it may span lines", "t", { TERM: "t", TERMCAP: "# note\nSC|x:\\\n\t:co#8:\n" }, [1, 8]],
  ["its tc= goes on below", "t", { TERM: "t", TERMCAP: "x:tc=t:" }, [1, 1]],
  ["it needs no file", "t", { TERM: "t", TERMCAP: "t:co#8:", TERMPATH: "~/none" }, [1, 8]],
  ["a relative path is no entry", "t", { TERM: "t", TERMCAP: "./a" }, [0, -1]],
  ["$TERMPATH in order", "t", { TERMPATH: "~/none ~/a:~/b" }, [1, 2]],
  ["and nothing else", "vt100", { TERMPATH: "~/a" }, [0, -1]],
  ["none of it readable", "t", { TERMPATH: "~/none:~" }, [-1, -1]],
  ["tc= starts in its own file", "back", { TERMPATH: "~/a:~/b" }, [1, 3]],
  ["terminfo", "compiled", {}, [1, 6]],
  ["a built-in entry", "wezterm", {}, [1, 80]],
  ["an entry on top of the system's", "vt52", {}, [1, 132]],
])("%s", (_, name, env, want) => {
  expect(lookUp(name, env)).toEqual(want);
});

test("tc= can name a terminfo entry", () => {
  expect([lookUp("mine"), tgetnum("li")]).toEqual([[1, 9], 7]);
});

test.each([
  [{ TERMCAP: "~/trial" }, [1, 6]],
  [{ TERMCAP: "~/trial", TERMPATH: "~/a" }, [1, 6]],
  [{ TERMPATH: "~/trial" }, [0, -1]],
])("under %j, a tc= that leaves the file gives %j", (env, want) => {
  writeFile("trial", "trial:tc=compiled:");
  expect(lookUp("trial", env)).toEqual(want);
});

test("only tgetent takes GNU screen's entry, unless no other place has the name", () => {
  const screen = (TERM) => (lookUp(TERM, { TERM, TERMCAP: `SC|${TERM}|virtual:co#8:` }), findTerminal().number("co"));
  expect([screen("compiled"), tgetnum("co"), screen("unheard-of")]).toEqual([6, 8, 8]);
});

describe("a compiled entry in $TERMINFO", () => {
  const bytes = Buffer.from(terminfo({ co: 91, bl: "\xfb\xff\xfe\xfb\xef\xff" }, { names: "own|alias|kept" }));

  test.each([
    ["hex", bytes.toString("hex")],
    ["hex", `${bytes.toString("hex").toUpperCase()}\n`],
    ["b64", bytes.toString("base64")],
    ["b64", bytes.toString("base64url")],
  ])("in %s answers for its own names only (%#)", (encoding, digits) => {
    process.env.TERMINFO = `${encoding}:${digits}`;
    expect(["own", "alias", "compiled"].map((name) => lookUp(name)[1])).toEqual([91, 91, 6]);
    expect([lookUp("none")[0], termcap.lastError.message.includes(digits.slice(0, 20))]).toEqual([0, false]);
  });

  test.each([
    ["hex:1a0", "not in that encoding"],
    ["b64:G!E", "not in that encoding"],
    ["hex:1a01", "cut short"],
  ])("%s is named as damaged, and does not end the search", (TERMINFO, words) => {
    expect(lookUp("compiled", { TERMINFO })).toEqual([1, 6]);
    lookUp("none");
    expect(termcap.lastError.message).toMatch(new RegExp(`\\$TERMINFO: .*${words}`));
  });
});

test("FreeBSD's folder for the ports' entries is searched", () => {
  const folders = new Places({}, { system: "freebsd" }).terminfo();
  expect(folders.map(({ label }) => label)).toContain("/usr/local/share/site-terminfo");
});

test("Termux's folder is searched", () => {
  writeFile("usr/share/terminfo/z/zed", terminfo({ co: 3 }));
  expect(lookUp("zed", { PREFIX: "~/usr" })).toEqual([1, 3]);
});

test.each([
  [".terminfo.cdb", "NBCDB\n\0", {}, /\.terminfo\.cdb is a hashed database/],
  [".termcap.db", "", {}, /\.termcap\.db is a hashed database/],
  ["gone.db", "", { TERMCAP: "~/gone" }, /gone\.db is a hashed database/],
  ["ti.cdb", "", { TERMINFO: "~/ti.cdb" }, /ti\.cdb is a hashed database/],
  ["given", "\0\x06\x15a\0\0\0\x02", { TERMCAP: "~/given" }, /given: this is a hashed database/],
  ["given", "", { TERMCAP: "~/given" }, /given is empty/],
  ["given", "\xef\xbb\xbf \r\n", { TERMCAP: "~/given" }, /given is empty/],
  ["given", "# none:am:\n", { TERMCAP: "~/given" }, /given holds only comments/],
  [".terminfo/n/none", "", {}, /none: damaged terminfo file: it is empty/],
])("a miss says what is odd about %s (%#)", (name, contents, env, want) => {
  writeFile(name, contents);
  lookUp("none", env);
  expect(termcap.lastError.message).toMatch(want);
});

test("a miss's message puts the near name first, and reads like any other error's", () => {
  lookUp("compield");
  const { message, stack } = termcap.lastError;
  expect(message).toMatch(/^no entry for "compield" \(did you mean "compiled"\?\); searched /);
  expect([stack.split("\n")[0], String(termcap.lastError)]).toEqual(Array(2).fill(`TermcapError: ${message}`));
  termcap.lastError.message = "mine";
  expect(termcap.lastError.message).toBe("mine");
});

test("an entry in $TERMCAP is the bytes that a C program would see", () => {
  lookUp("t", { TERM: "t", TERMCAP: "t:so=\u00e9:" });
  expect(tgetstr("so")).toBe("\xc3\xa9");
});

test("terminfo folders go $TERMINFO, home, $TERMINFO_DIRS, in both forms, past misses and damage", () => {
  const env = { TERMINFO: "~/first", TERMINFO_DIRS: "~/none::~/last" };
  writeFile("last/7a/zed", terminfo({ co: 3 }));
  expect(lookUp("zed", env)).toEqual([1, 3]);
  writeFile(".terminfo/z/zed", terminfo({ co: 2 }));
  expect(lookUp("zed")).toEqual([1, 2]);
  writeFile("first/z/zed", terminfo({ co: 1 }).subarray(0, 15));
  expect([lookUp("zed"), termcap.lastError]).toEqual([[1, 2], null]);
  writeFile("first/z/zed", terminfo({ co: 1 }));
  expect(lookUp("zed")).toEqual([1, 1]);
});

test("a damaged terminfo file is named, also when it is a parent", () => {
  const file = writeFile(".terminfo/c/compiled", "junk");
  expect([lookUp("compiled"), termcap.lastError]).toEqual([
    [0, -1],
    expect.objectContaining({ code: "BAD_TERMINFO", file }),
  ]);
  expect([lookUp("mine"), termcap.lastError.message]).toEqual([[0, -1], expect.stringContaining(file)]);
});

test.each(["../outside", "c/../../outside", "c/../../../outside", "..", "/outside", "a\0b"])(
  "%j does not leave the terminfo folders",
  (name) => {
    writeFile("outside", terminfo({ co: 1 }));
    mkdirSync(`${process.env.HOME}/.terminfo/c/c`);
    expect([lookUp(name), termcap.lastError.code]).toEqual([[0, -1], "NOT_FOUND"]);
  },
);

test.each([
  ["Later", "later"],
  ["ltaer", "later"],
  ["later-256color", "later"],
  ["unrelated", undefined],
])("a miss for %s names the places, and suggests %s", (name, near) => {
  lookUp(name, { TERMPATH: "~/a:~/b" });
  expect(termcap.lastError.message).toContain(`${process.env.HOME}/a, ${process.env.HOME}/b`);
  expect(/did you mean "(.*)"/.exec(termcap.lastError.message)?.[1]).toBe(near);
});

test("a folder is named as such", () => {
  expect(lookUp("t", { TERMCAP: "~" })).toEqual([-1, -1]);
  expect(termcap.lastError).toMatchObject({ code: "NO_DATABASE", message: expect.stringContaining("folder") });
});

test("an edit of the same size in the same instant is seen", () => {
  expect([11, 22, 33].map((columns) => (load(`t:co#${columns}:`), tgetnum("co")))).toEqual([11, 22, 33]);
});

test.each([
  [{ TERMCAP: "C:\\My Files\\termcap" }, ["C:\\My Files\\termcap"]],
  [{ TERMCAP: "d:/etc/termcap" }, ["d:/etc/termcap"]],
  [{ TERMCAP: "\\\\host\\share\\termcap" }, ["\\\\host\\share\\termcap"]],
  [{ TERMPATH: "C:\\a b\\c;;D:\\e" }, ["C:\\a b\\c", "D:\\e"]],
  [{ TERMCAP: "t:\\\n\t:am:" }, ["the built-in entries"]],
  [
    { USERPROFILE: "C:\\me", TERMINFO_DIRS: "D:\\x;E:\\y" },
    ["C:\\me/.termcap", "C:\\me/.terminfo", "D:\\x", "E:\\y", "the built-in entries"],
  ],
])("on Windows, %j searches %j", (env, want) => {
  expect(search("", env, new Places(env, { system: "win32" })).sources.map((source) => source.label)).toEqual(want);
});

test.each([
  ["aix", {}, []],
  ["os400", {}, []],
  ["aix", { TERMINFO: "/usr/share/lib/terminfo/", TERMINFO_DIRS: "/opt/ti::/usr/lib/terminfo" }, ["/opt/ti"]],
])("on %s, %j searches none of the system's terminfo folders", (system, env, folders) => {
  const labels = search("", env, new Places(env, { system })).sources.map((source) => source.label);
  expect(labels).toEqual(["/etc/termcap", "/usr/share/misc/termcap", ...folders, "the built-in entries"]);
});

test("elsewhere, a drive letter is an entry's name", () => {
  expect(new Places({}, { system: "linux" }).isAbsolutePath("C:\\x")).toBe(false);
});

describe("a not-found error survives structuredClone", () => {
  const MISS = /^no entry for "compield" \(did you mean "compiled"/;

  test.each([
    ["findTerminal", 'try { termcap.findTerminal("compield") } catch (thrown) { error = thrown }'],
    ["Tgetent", 'try { TermCap.Tgetent({ TERM: "compield", OSPEED: 13 }) } catch (thrown) { error = thrown }'],
    ["lastError", 'termcap.tgetent(null, "compield"); error = termcap.lastError'],
    ["lastError, by named import", 'termcap.tgetent(null, "compield"); error = lastError'],
    ["problem", 'error = openTerminal("compield").problem'],
  ])("from %s", (_, code) => {
    const script = `import termcap, { lastError } from "termcap-ts";
      import { TermCap } from "termcap-ts/term-cap";
      import { openTerminal } from "termcap-ts/terminal";
      let error; ${code}; console.log(structuredClone(error).message);`;
    expect(node(script, "--input-type=module").stdout).toMatch(MISS);
  });
});

test("an error is whole from the start: none of its properties is a getter", () => {
  lookUp("compield");
  const { message, detail, code } = Object.getOwnPropertyDescriptors(termcap.lastError);
  expect([message.value, detail.value, code.value]).toEqual([
    expect.stringContaining("did you mean"),
    message.value,
    "NOT_FOUND",
  ]);
});
