// The properties that `npm test` checks briefly and `npm run fuzz` checks at length. `core` is termcap-ts/core.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { compileTerminfo } = require("../support/compile-terminfo");
const { wellFormedFile } = require("./well-formed-file");

const SAMPLES = path.join(__dirname, "../../termcap-samples");

const byte = fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code));
const textOf = (...pieces) =>
  fc.array(fc.oneof(byte, ...Array(4).fill(fc.constantFrom(...pieces))), { maxLength: 24 }).map((all) => all.join(""));

const TERMCAP_PIECES = [
  ...":\\^|#=@.\t \n\r\x1a0",
  "\\\n\t:",
  "tc=",
  "t",
  "co",
  "\\0",
  "\\:",
  "\xef\xbb\xbf",
  "\xff\xfe",
];
const NAME_PIECES = [..."=#@.:|\\^, \x1b\ufeffé2", "vt", "co", "am", "tty", "cols", "#2", "^A"];
const TERMCAP_CODES = ["%d", "%2", "%3", "%.", "%+", "%>", "%r", "%i", "%%", "%n", "%B", "%D", "%", "5", "*", "."];
const TERMINFO_CODES = [
  ..."p1 p2 p9 d c s l i ? t e ; + - * / m & | ^ = < > A O ! ~ Pa ga PZ gZ 02d 03d :-5.2s #x 1024d 9999d %".split(" "),
  ...["{10}", "{16}", "{96}", "{4294967295}", "' '", "'%'", "p1%d", "p2%c", "p2%d", "p1%'$'%+%c"],
].map((code) => `%${code}`);
const DELAYS = ["$<5>", "$<.5*/>", "$<", "$", "1", "*", "."];

/** Byte-level damage: each edit cuts a few bytes at some place, and puts others there. */
const mutationsOf = (originals, insertion) =>
  fc
    .tuple(fc.constantFrom(...originals), fc.array(fc.tuple(fc.nat(1e6), fc.nat(4), insertion), { maxLength: 5 }))
    .map(([original, edits]) =>
      edits.reduce((text, [where, cut, put]) => {
        const at = where % (text.length + 1);
        // An edit that cuts nothing overwrites, which keeps a binary file's layout.
        return text.slice(0, at) + put + text.slice(at + (cut === 0 || cut > 2 ? put.length : cut));
      }, original),
    );

/** Each sample entry with the two before it, so that some tc= fields find their parent. */
function sampleTexts() {
  const files = fs.readdirSync(SAMPLES, { recursive: true }).filter((name) => name.endsWith(".termcap"));
  return files.flatMap((name) => {
    const blocks = fs.readFileSync(path.join(SAMPLES, name), "latin1").split("\n\n");
    return blocks.map((block, i) => [block, ...blocks.slice(Math.max(i - 2, 0), i)].join("\n\n"));
  });
}

function sampleTerminfo() {
  const strings = [
    "\x1b[Z",
    "\x07",
    "\r$<9>",
    "\x1b[%i%p1%d;%p2%dr",
    null,
    "1\x1b[J$<5*>",
    undefined,
    "\x1b=%p2%' '%+%c%p1%c",
  ];
  Object.assign(strings, { 14: "\x19", 38: "\x0f", 39: "\x1b[m\x0f", 131: "\x1b[0%?%p1%t;7%;m%?%p9%t\x0e%e\x0f%;" });
  const extended = {
    flags: { AX: true },
    numbers: { U8: 1 },
    strings: { Smulx: "\x1b[4:%p1%dm", no: null, E3: "\x1b[3J" },
  };
  const entry = { flags: [true, false, null], numbers: [80, null, 24], strings };
  return [entry, { ...entry, extended }, { ...entry, extended, wide: true }].map(compileTerminfo);
}

module.exports = function properties(core) {
  /** The result, or undefined for a clean refusal. */
  const orRefusal = (action) => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof core.TermcapError)) throw error;
      assert.doesNotMatch(error.message, /[\0-\x1f\x7f-\x9f]/);
      return undefined;
    }
  };
  const readsBack = (entry) => {
    if (!entry) return;
    const text = entry.toTermcap();
    const copy = core.parseTermcap(text);
    assert.deepEqual([copy.names, copy.toTermcap()], [entry.names, text]);
  };
  const sent = (text) => {
    const bytes = [];
    core.tputs(text, 3, (code) => bytes.push(code), { ospeed: 300 });
    return bytes;
  };
  const expandsSafely = (format, parameters, column, line) => {
    orRefusal(() => sent(core.tparm(format, ...parameters)));
    assert.match(core.tgoto(format, column, line, { UP: "\x0b" }), /^[\0-\xff]*$/);
  };
  const cell = fc.oneof(fc.nat(130), fc.integer());
  const parameters = fc.array(fc.oneof(cell, fc.string()), { maxLength: 9 });
  const octal = (text) => text.replace(/[^]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`);
  const terminfoFiles = sampleTerminfo();
  const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");
  const nameText = fc.oneof(
    fc.array(fc.constantFrom(...NAME_PIECES), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join("")),
    fc.string({ unit: "binary-ascii", minLength: 1 }),
  );
  const writtenEntry = fc
    .tuple(
      fc.array(nameText, { minLength: 1, maxLength: 2 }),
      fc.subarray(["am:", "co#80:"]),
      textOf(...TERMCAP_PIECES),
    )
    .map(([names, fields, value]) => {
      const written = names.map((name) => octal(latin1(Buffer.from(name)))).join("|");
      return core.parseTermcap(`${written}:${fields.join("")}${value && `is=${octal(value)}:`}`);
    });

  return {
    "any entry survives toTermcap": fc.property(
      fc.array(textOf("a", "|", ":", "\\", " ", "#", ",").filter(Boolean), { minLength: 1, maxLength: 3 }),
      fc.uniqueArray(
        fc.tuple(fc.stringMatching(/^([!-\-/-9;-~][!-9;-~]|\w{3,6})$/), textOf(...TERMCAP_PIECES), fc.nat()),
        {
          selector: ([code]) => code,
        },
      ),
      (names, all) => {
        const capabilities = all.filter(([code]) => code !== "tc");
        const fields = capabilities.map(([code, text, number]) => `${code}=${octal(text)}:${code}#${number}:${code}:`);
        const entry = core.parseTermcap(
          core.parseTermcap(`${names.map(octal).join("|")}:${fields.join("")}`).toTermcap(),
        );
        assert.deepEqual([...entry.names], names);
        for (const [code, text, number] of capabilities) {
          assert.deepEqual([entry.string(code), entry.number(code), entry.flag(code)], [text, number, true]);
        }
      },
    ),

    "a well-formed file, with names like SunOS's, reads as it was written": fc.property(
      wellFormedFile,
      ({ text, entries }) => {
        for (const { names, capabilities } of entries) {
          for (const name of names) {
            const entry = core.parseTermcap(text, name);
            const read = Array.from(entry.capabilities(), ({ code, value }) => [code, value]);
            assert.deepEqual([[...entry.names], Object.fromEntries(read)], [names, capabilities]);
          }
        }
      },
    ),

    "two entries that toTermcap wrote, one under the other, read back as they were": fc.property(
      fc.tuple(writtenEntry, writtenEntry),
      (entries) => {
        const [upper, lower] = entries;
        fc.pre(!upper.names.some((name) => lower.names.includes(name)));
        const text = `${upper.toTermcap()}\n${lower.toTermcap()}\n`;
        for (const entry of entries) {
          const copy = core.parseTermcap(text, Buffer.from(entry.names[0], "latin1").toString());
          assert.deepEqual([copy.names, copy.capabilities()], [entry.names, entry.capabilities()]);
        }
      },
    ),

    "termcap parser": fc.property(
      fc.oneof(
        textOf(...TERMCAP_PIECES),
        mutationsOf(sampleTexts(), fc.oneof(byte, fc.constantFrom(...TERMCAP_PIECES))),
      ),
      (text) => {
        const entry = orRefusal(() => core.parseTermcap(text));
        readsBack(entry);
        // The search by name must agree with reading from the top.
        const name = entry?.names[0];
        if (name && /^[ -~]+$/.test(name)) assert.equal(core.parseTermcap(text, name).toTermcap(), entry.toTermcap());
      },
    ),

    "terminfo parser": fc.property(
      fc.oneof(
        textOf("\x1a\x01", "\x1e\x02", "\0", "\x01\0"),
        ...Array(4).fill(mutationsOf(terminfoFiles.map(latin1), byte)),
      ),
      (text) => readsBack(orRefusal(() => core.parseTerminfo(Buffer.from(text, "latin1")))),
    ),

    "a cut terminfo file is refused or read soundly": fc.property(
      fc.constantFrom(...terminfoFiles),
      fc.nat(1e6),
      (bytes, where) => {
        const part = orRefusal(() => core.parseTerminfo(bytes.subarray(0, where % bytes.length)));
        if (part) assert.equal(part.toTermcap(), core.parseTerminfo(terminfoFiles[0]).toTermcap());
      },
    ),

    "termcap % language": fc.property(textOf(...TERMCAP_CODES, ...DELAYS), parameters, cell, cell, expandsSafely),

    "terminfo % language": fc.property(textOf(...TERMINFO_CODES, ...DELAYS), parameters, cell, cell, expandsSafely),

    "termcap's view sends what terminfo's string does": fc.property(
      fc.array(fc.constantFrom("%p1%d", "%p2%02d", "%p1%c", "%p2%' '%+%c", "%p2%{96}%^%c", "%i", "%%", ...".*1;x"), {
        maxLength: 5,
      }),
      fc.constantFrom("", "$<5>", "$<100*>", "$<70/>"),
      fc.nat(130),
      fc.nat(130),
      (codes, delay, first, second) => {
        const original = `${codes.join("")}%p1%d${delay}`.replace(first % 2 ? /%p1%d(?!.*%)/ : "", "");
        fc.pre(original.includes("%p"));
        const view = core.parseTerminfo(compileTerminfo({ strings: [original] })).string("bt");
        assert.deepEqual(sent(core.tparm(view, first, second)), sent(`0*${core.tparm(original, first, second)}`));
      },
    ),
  };
};
