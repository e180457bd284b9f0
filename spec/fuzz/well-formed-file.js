// Termcap files that 4.3BSD reads with no repair, each with what its entries hold.
const fc = require("fast-check");

/** Each field as it is written, and the code and value that it gives. */
const FIELDS = [
  ["am", "am", true],
  ["bs", "bs", true],
  ["co#80", "co", 80],
  ["li#24", "li", 24],
  ["ku=^K", "ku", "\v"],
  ["cm=\\E=%+ %+ ", "cm", "\x1b=%+ %+ "],
  ["is=a|b", "is", "a|b"],
  ["nd=\\E,", "nd", "\x1b,"],
  ["k;=#", "k;", "#"],
  ["@7=x", "@7", "x"],
  ["zz=1", "zz", "1"],
  [".xn"],
  [".so=^N"],
];

/** The known capabilities whose names the pieces below can spell, and the flags among them. */
const KNOWN_NAME = /^(?:co|ku|km|st|tc|cols|smso|xenl)$/;
const KNOWN_FLAG = /^(?:km|xenl)$/;
const PIECES = [..."=#%^@\\,.;*+-/ Ma8", ..."co ku tc km st sun tty cols smso xenl #2 =132".split(" ")];

/** No name starts with `#`, which would make a comment, or ends in a backslash, which would continue its line. */
const name = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 })
  .map((pieces) => pieces.join(""))
  .filter((text) => !/^[# ]|[ \\]$/.test(text));

/** The manual's first exception: names that start as a field does, or with a code that dots have commented out. */
function isField([first, ...others]) {
  const text = first.replace(/^\.+(?=..[=#@])/, "");
  const isAlone = others.length === 0;
  const goesOnAsField = (rest) => rest[0] === "=" || (isAlone && /^(?:#[ -]?\d.*|@)$/.test(rest));
  const [, word, afterWord] = /^(\w*) *(.*)/.exec(text);
  return (
    (/^\S\S/.test(text) && goesOnAsField(text.slice(2))) ||
    (KNOWN_NAME.test(word) && goesOnAsField(afterWord)) ||
    (isAlone && first === ".km") ||
    /=.*[\\^]./.test(first)
  );
}

/** The manual's second exception: behind a `#`, a lone name that is a known flag is taken for that flag. */
const isHiddenFlag = ({ names, isCommentedOut }) => isCommentedOut && names.length === 1 && KNOWN_FLAG.test(names[0]);

const entry = fc.record({
  names: fc.uniqueArray(name, { minLength: 1, maxLength: 3 }).filter((names) => !isField(names)),
  fields: fc.shuffledSubarray(FIELDS),
  lineBreaks: fc.array(fc.constantFrom("", "", "\\\n\t:", "\\\n:", "\\\n\t", "\\\n"), { minLength: FIELDS.length + 1 }),
  above: fc.constantFrom("", "", "", "\n", "# a note\n", "#\n"),
  isCommentedOut: fc.constantFrom(false, false, false, true),
  inherits: fc.boolean(),
});

function write({ names, fields, lineBreaks, above, isCommentedOut, inherits }) {
  const written = [...fields.map(([text]) => text), ...(inherits ? ["tc=base"] : [])];
  const body = written.map((text, i) => `${lineBreaks[i]}${text}:`).join("");
  return `${above}${isCommentedOut ? "#" : ""}${names.join("|")}:${body}\n`;
}

function contents({ names, fields, inherits }) {
  const own = fields.flatMap(([, code, value]) => (code ? [[code, value]] : []));
  return { names, capabilities: { ...(inherits && { it: 8, ku: "up" }), ...Object.fromEntries(own) } };
}

function hasNoNameTwice(entries) {
  const names = entries.flatMap((one) => one.names);
  return new Set(names).size === names.length;
}

exports.wellFormedFile = fc
  .array(
    entry.filter((one) => !isHiddenFlag(one)),
    { minLength: 2, maxLength: 5 },
  )
  .filter(hasNoNameTwice)
  .map((entries) => ({
    text: `${entries.map(write).join("")}base:it#8:ku=up:\n`,
    entries: entries.filter((one) => !one.isCommentedOut).map(contents),
  }));
