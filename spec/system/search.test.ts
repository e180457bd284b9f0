import { mkdirSync } from "node:fs";
import termcap, { tgetent, tgetnum, tgetstr } from "../../lib/index";
import { searchOrder } from "../../lib/system/search-order";
import { load, writeFile } from "../support/helpers";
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

test.each(["../outside", "c/../../outside", "..", "/outside", "a\0b"])(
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
  expect(searchOrder(env, "win32").sources.map((source) => source.label)).toEqual(want);
});

test("elsewhere, a drive letter is an entry's name", () => {
  expect(searchOrder({ TERMCAP: "C:\\x" }, "linux").inline).toBe("C:\\x");
});
