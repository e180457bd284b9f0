import { readFileSync } from "node:fs";
import { TermcapText } from "../../lib/core/termcap/database";
import { checkText } from "../../lib/inspect/check";
import { SAMPLE_FILES } from "../support/helpers";

const r = String.raw;

function check(source) {
  const text = new TermcapText(source, "file");
  return checkText(text, { sources: [text], sourceIndex: 0, givenCount: 1 });
}

function findings(source) {
  return check(source).map(({ line, severity, message }) => `${line}: ${severity}: ${message}`);
}

test.each([
  ["t:\\\n\t:cm=%z:", "2: error: cm: unknown code %z"],
  ["t:AF=%p1%{1:", "1: error: AF: the code %{"],
  ["t:cm=%d:", "1: error: cm: the % codes must send both"],
  ["t:is=\\q:", "1: warning: is: unknown escape \\q"],
  ["t:is=\\400:", "1: warning: is: the escape \\400 is too large"],
  ["t:is=\\08:", "1: warning: is: the escape \\08 is not octal"],
  ["t:is=^1:", "1: warning: is: the escape ^1 is no control"],
  ["t:co=80:", "1: error: wrong type: co is a number"],
  ["t:co#8O:", '1: error: "co#8O" is not a number'],
  ["t:tc=gone:\nu:tc=t:", '1: error: tc="gone" names a missing entry'],
  ["t:tc=t:", '1: error: tc="t" is a loop'],
  ["t|one:\nt|two:", '2: warning: duplicate name: "t" finds the entry at line 1'],
  ["t|alias:\nu|alias:", '2: warning: duplicate name: "alias"'],
  ["t:co#1:\\\n\t:co#2:", "2: warning: duplicate field: co"],
  ["t:am:\n\t:bs:", "1: warning: forgotten backslash"],
  ["t:am:\\\nu|next:", "1: warning: stray backslash"],
  ["t:am:\\ \n\t:bs:", "1: warning: a blank follows the backslash"],
  ["t:am:\\\n\t:bs:\\\t\n\t:km:", "2: warning: a blank follows the backslash"],
  ...["\tup=^K:", "up=^K:", "  bs:"].map((line) => [
    `t:am:\\\n${line}`,
    "2: warning: the continued line does not start",
  ]),
  ["t:is=a\\\n\tb:", "2: warning: the continued line does not start"],
  ["t|\\\n\tu|a test:am:", "2: warning: the continued line does not start"],
  ["t:am:\\\n:bs:", "2: warning: the continued line is not indented"],
  ...["am", "up=^K"].map((field) => [`t:${field}\\\n\t:bs:`, "1: warning: no colon ends the last field"]),
  [" t:am:", "1: warning: the names are indented"],
  ["t:am:\n\tu|child:tc=t:", "2: warning: the names are indented"],
  ...["# note", "#\t:km:\\", ""].map((line) => [`t:am:\\\n${line}\n\t:bs:`, "2: warning: a comment or a blank line"]),
  ...["\r\n", "\r"].map((end) => [`t:\\${end}\t:am:${end}u:bs:${end}`, "1: warning: the lines end in CR"]),
  ["t:am:\n\xef\xbb\xbfu:am:", "2: warning: a byte-order mark"],
  ["t\0:\0a\0m\0:\0", "1: warning: the file is in UTF-16"],
  ...["t: am:", "t:am :", "t:\tco#80:"].map((text) => [text, "1: warning: a blank stands beside"]),
  ...["# note \\", "#old|gone:\\", "  # C:\\\\"].map((comment) => [
    `t:am:\n# first\n${comment}\nu|next:am:`,
    "3: warning: the comment ends in a backslash",
  ]),
  ["#\\\nt:am:", "1: warning: the comment ends in a backslash"],
  ...["t\\\n\t:am:", "t|a test\\\n\t:am:", "t|a test\\\n:am:"].map((text) => [
    text,
    "1: warning: no colon ends the names",
  ]),
  ["t|\\\n\ta test\\\n\t:am:\\\n\t:bs:", "2: warning: no colon ends the names"],
  ...["# note", ""].map((line) => [`\xef\xbb\xbf${line}\nt:am:`, "1: warning: a byte-order mark"]),
  ["t:am:\n\xef\xbb\xbf# joined by cat\nu:am:", "2: warning: a byte-order mark"],
  ["\xef\xbb\xbft:am:", "1: warning: a byte-order mark"],
  ["\xff\xfe#\0\n\0t\0:\0", "1: warning: the file is in UTF-16"],
  ["t:bs:am\nu:km:", "1: warning: no colon follows the last flag, am"],
  ["t:\\\n\t:bs:am\\\n\n", "2: warning: no colon follows the last flag, am"],
  ...["These were sent in by a user.", "The entries below are untested:"].map((sentence) => [
    `t:am:\n# A note.\n${sentence}\n# More.\nu:am:`,
    "3: warning: this line is read as the name of a terminal",
  ]),
  ["t:ku=a\\:kd=b:", "1: warning: a backslash is left over"],
  ["t:is=a\n\tb:", "2: error:"],
  ["t:am:\n\n\t:bs:", "3: error: these fields belong to no entry"],
  [`t:is=${"x".repeat(1020)}:\nu:tc=t:`, "1: warning: t is too long for old C libraries"],
  ["t|test,\n\tam,\nu|other,\n", "1: error: this is terminfo source"],
  ["t:tc=u:\nu:tc=t:", '1: error: tc="u" closes a loop'],
  ["", "1: warning: there is no entry"],
  ["# only:this:\n", "1: warning: there is no entry"],
  ["t|my terminal co#80:", "1: warning: a colon seems lost after the names"],
  ["t:co#80,li#24:", "a comma stands where a colon should"],
  ["t:am,bs:", "a comma stands where a colon should"],
  ["t:co#80li#24:", "a colon seems lost in it"],
  ...[r`\x1b[K`, r`\x1B[K`, r`\u001b[K`, r`\u{1b}[K`, r`\x{1b}[K`, r`\U0000001b[K`, r`\x1bE`].map((value) => [
    `t:ce=${value}:`,
    "as text; write \\E",
  ]),
  [r`t:bl=\x07:`, r`1: error: bl: termcap has no escape \x07, and sends "x07" as text; write ^G`],
  [r`t:cm=\E[%i%d;%d%H:`, "1: error: cm: %H does not send H"],
  [r`t:cm=\E[%s;%sH:`, "1: error: cm: unknown code %s"],
  ...["// mine", "//mine: for work", "/* mine */", "-- mine"].map((line) => [
    `${line}\nt:am:`,
    "1: error: a line that starts",
  ]),
  ["t:am: // wraps", "a comment is a line of its own"],
  ['t:co#"80":', "needs no quotes"],
  ["t:so=a:se@:tc=u:\nu:se=b:", "1: warning: so has no se"],
  ["t:Co#8:AF=\\E[3%dm:\nu:Co#16:tc=t:\nv:tc=u:", "2: warning: AF reaches only 8 colours"],
  ["t:so=a:\nu:tc=t:", "1: warning: so has no se"],
])("finds the one slip in %j", (text, want) => {
  expect(findings(text)).toEqual([expect.stringContaining(want)]);
});

test.each([
  ["t:am:\n\t:bs:", "unportable"],
  ["t:am:\\\nu|next:", "unportable"],
  ["t:am:\\ \n\t:bs:", "unportable"],
  [" t:am:", "unportable"],
  ["t:co#1:co#2:", "unportable"],
  ["t:co #80:", "unportable"],
  ["t:ku=a\\:kd=b:", "unportable"],
  ["# note \\\nt:am:", "unportable"],
  ["t\\\n\t:am:", "unportable"],
  ["\xef\xbb\xbf# note\nt:am:", "unportable"],
  ["t:am", "unportable"],
  ["A note\nt:am:", "other"],
  ["t:co#8O:", "other"],
  ["t:tc=t:", "other"],
  ["t:so=^N:", "other"],
  ["t|one:\nt|two:", "other"],
  [`t:is=${"x".repeat(1020)}:`, "other"],
])("the finding in %j is of the kind %s", (text, want) => {
  expect(check(text).map(({ kind }) => kind)).toEqual([want]);
});

test.each([
  ["cols#80", "cols is terminfo's name; the termcap code is co"],
  ["xenl", "the termcap code is xn"],
  ["smso@", "the termcap code is so"],
  [r`el=\E[K`, "the termcap code is ce"],
  [r`ed=\E[J`, "the code is cd"],
  ...[r`\EM`, r`5\EI`, r`\E[T`, r`\215`].map((value) => [`ri=${value}`, "the termcap code is sr"]),
  [r`ri=\E[D`, "ri is not a termcap code; the code for this cursor move is le"],
  [r`ri=2\E[C`, "this cursor move is nd"],
  [r`ri=\E[%dC`, "this cursor move is RI"],
  [r`il=\E[D`, "this cursor move is le"],
  [r`Co#16:AF=\E[3%dm`, "AF reaches only 8 colours, but Co is 16"],
  [r`Co#256:AB=2\E[4%p1%dm`, "AB reaches only 8 colours"],
  [r`Co#9:Sf=\2330;3%d;1m`, "Sf reaches only 8 colours"],
  [r`Co#16:AF=\E[%p1%{30}%+%dm`, "AF reaches only 8 colours"],
  [r`Co#88:AB=\E[%?%p1%{8}%<%t4%p1%d%e10%p1%{8}%-%d%;m`, "AB reaches only 16 colours"],
  [r`Co#16777216:AF=\E[38;5;%dm`, "AF reaches only 256 colours"],
  ["cursor_up=^K", "the termcap code is up"],
  ["use=vt100", "the termcap code is tc"],
  ["li#024", "li#024 is octal, and means 20"],
  ["co#080", "C libraries take it for octal"],
  ["cl=E[HE[J", "a backslash seems lost"],
  [r`cl=\E[HE[J`, "a backslash seems lost"],
  ["ce=3EK", "a backslash seems lost"],
  ["ku=EOA", "a backslash seems lost"],
  ["ce=033[K", "a backslash seems lost"],
  ["ce=/E[K", "a backslash seems lost"],
  ["ce=[K", "a backslash seems lost"],
  ["do=n", "a backslash seems lost before n"],
  [r`ce=\\E[K`, "a backslash and an E"],
  [r`ce=\E[Kcd=\E[J`, "a colon seems lost before cd"],
  ["cl=^Lco#80", "a colon seems lost before co"],
  [r`ce=\E[Kam`, "a colon seems lost before am"],
  [r`ce=\E[Ktc=vt100`, "a colon seems lost before tc"],
  ["ambs", "a colon seems lost in ambs"],
  ["amco#80", "a colon seems lost in amco"],
  [r`nd=\E[C,le=^H`, "a comma stands before le"],
  [r`nd=\E[C, cub1=^H`, "a comma stands"],
  [r`nd=\E[C;le=^H`, "a semicolon stands before le"],
  [r`nd=\E[C,`, "ends in a comma"],
  ["le=^H,", "ends in a comma"],
  ...["so se", "us ue", "im ei", "ti te", "ks ke", "vi ve", "as ae", "md me"].map((pair) => [
    `${pair.slice(0, 2)}=^A`,
    pair.replace(" ", " has no "),
  ]),
  [r`vs=\E[?12h`, "vs has no ve"],
  [r`CM=\E[%i%d;%dH`, "CM seems to be in the wrong case"],
  ["CL=^L", "the standard code is cl"],
  ["Am", "the standard code is am"],
  ["LI#24", "the standard code is li"],
  ["Co#80", "the width is co"],
  [r`af=\E[3%dm`, "the standard code is AF"],
  ["TC=vt100", "the code is tc"],
  [r`up=\E[%dA`, "up takes 0 parameters, but its % codes use 1; did you mean UP?"],
  [r`DL=\E[M`, "did you mean dl?"],
  [r`cs=\E[%dr`, "cs takes 2 parameters"],
  [r`ch=\E[%p1%d;%p2%dH`, "ch takes 1 parameter"],
  [r`cm=\E[%d;%d;%dH`, "cm takes 2 parameters"],
  [r`ho=\27[H`, r`\27 is octal`],
  [r`ho=\027[H`, r`\027 is octal`],
  ["ho=27[H", "27 is sent as a delay"],
  ["cl=EHEJ", "a backslash seems lost"],
  [r`ce=\EK,`, "ends in a comma"],
  [r`cm=\E[%2d;%2dH`, "%2d is printf's spelling"],
  [r`ch=\E[%03dG`, "write %3"],
  [r`cm=\EY%+\32%+\32`, r`reads \32 as octal, which is 26`],
  ...["32", "0x20", "040", "{32}", "' '"].map((added) => [r`cm=\EY%+${added}%+${added}`, "%+ adds the one byte"]),
  [r`cm=\E[%+1;%+1H`, "write %i first"],
  [r`ho=\E[%H`, "%H does not send H"],
  [r`LE=\E[%d%D`, "%D does not send D"],
  [r`cs=\E[%i%d;%d%r`, "%r does not send r"],
  ...[r`"\E[K"`, r`'\E[K'`, "`^K`", r`3"\EK"`, r`$'\e[K'`].map((value) => [`ce=${value}`, "the quotes are sent too"]),
  ["bl=0x07", "write ^G"],
  ["ce=0x1B[K", r`write \E`],
  ["bl=7", "7 is a delay"],
  ["do=/n", r`backslash: \n`],
  [r`nw=\r/n`, r`backslash: \n`],
  ["bl=/007", r`backslash: \007`],
  ["cl =^L", "a blank stands between cl and ="],
  ["co\t#80", "a blank stands between co and #"],
  [r`ce= \E[K`, "the blank beside the value"],
  [r`ce=\E[K // erase`, "a comment is a line of its own"],
  ["co#0", "a screen of no size"],
  ["li#0", "a screen of no size"],
  [r`al=*3\E[L`, "is written 3*"],
  [r`al=\E[L3*`, "it goes at the start"],
  [r`ce=3ms\EK`, "a bare number"],
  [r`Sm=\E[38:5:1m`, r`a colon is written \072`],
  [r`Sm=\E[4:3m`, r`a colon is written \072`],
])("warns of %s", (field, want) => {
  const found = findings(`t:${field}:`);
  expect(found).toEqual([expect.stringContaining(want)]);
  expect(found[0]).toMatch(/^1: warning/);
});

test.each([
  r`vt52|mine:is=\E%!0:ma#1:ma=x:zz=1:co@:`,
  "ab|t|a test:\nab|u|a test:",
  "t:am:am:co#1:co#1:sg#0:it#07:",
  r`t:up=\027:ch=\E[%r%dG:ce=\E,:i1=\E%2:ts=\E]0;:fs=^G:im=:`,
  r`t:WL=\E[K:WR=\E[L:CR=\E[N:ce=^K:el=^L:`,
  "t:so=a:tc=u:\nu:se=b:",
  "t|\\\n\ta long description:\\\n\t:co#80\\\n\t:is=a\\\nb:\n# after\n\nu|other:\\\n\t:am:",
  "# a note \\\n\nt:am:\n#old|gone:\\\n#\t:bs:\nu:am:\n# not joined \\ \nv:am:\n\\\nw:am:",
  "bill croft homebrew:am:\nnetwork:\nt|no fields yet:\nmy tty:tc=t:",
  ...["co#80", "up=^K", ".bs", "tc=u"].map((field) => `t:am:${field}\nu:km:`),
  "aa|one:co#80:tc=base:\nM=|two:ku@:tc=base:\nM#|three:am:\n*a|four:am:\nbase:ku=^K:",
  ...["^L", r`\EC`, r`\E[D:le=^H`].map((value) => `t:ri=${value}:`),
  r`t:Co#8:AF=\E[3%dm:AB=\E[4%dm:`,
  r`t:Co#256:AF=\E[38;5;%dm:AB=\E[48\0725\072%dm:`,
  r`t:Co#16:AF=\E[%?%p1%{8}%<%t3%p1%d%e9%p1%{8}%-%d%;m:`,
  r`t:Gm=\E[%dY:Zl=\E[%p2%dr:Zm=\E[%d;%ds:Zp=\E[%dr:`,
  r`t:ce=ERASE\r:md=\EG,:me=\EG0:ML=\E4:k8=^Y,:op=\036RF1=31:pk=\E|%+03%s:`,
  r`t:cv=\E[%i%2d:cm=\E=%+0%+0:nd= :is=\E[0x\\x1b:Sm=\E[38\0725\0721m:if=/usr/tabset/n:`,
])("says nothing of %j", (text) => {
  expect(findings(text)).toEqual([]);
});

test.each([
  ...["co=40", "co:40", "co40", "co 40", "co#=40", "co=#40", "co= 40", "co##40"].map((field) => [field, "write co#40"]),
  ["li:8", "write li#8"],
  ["Co256", "write Co#256"],
  ["co:am", "write co# and the number"],
  ["co=wide", "write co# and the number"],
  ...["tc#vt100", "tc:vt100", "tcvt100", "tc vt100"].map((field) => [field, "write tc=vt100"]),
  ...["tc=VT100", "tc=vt10", "tc=vt-100"].map((field) => [field, "did you mean tc=vt100?"]),
  ...["cl#^L", "cl:^L", "cl^L", "cl ^L"].map((field) => [field, "write cl=^L"]),
  [r`ce\E[K`, r`write ce=\E[K`],
  ...["am=1", "am#1", "am=true"].map((field) => [field, "write am alone"]),
])("for %s it gives the cure: %s", (field, cure) => {
  expect(findings(`t:${field}:\nvt100:am:`)).toEqual([expect.stringContaining(cure)]);
});

test.each(["ZG#0", "ct#2", "ct#0x10", "ct:2"])("for %s it does not advise a string that is only a delay", (field) => {
  expect(findings(`t:${field}:`)).toEqual([expect.stringMatching(/wrong type: .* written as a \w+$/)]);
});

test.each(SAMPLE_FILES)("of %s it says only that some entries are too long for C", (file) => {
  expect(findings(readFileSync(file, "latin1")).filter((finding) => !finding.includes("too long"))).toEqual([]);
});
