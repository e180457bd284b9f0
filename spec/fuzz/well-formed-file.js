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

/** No name starts with `#`, which would make a comment, or ends in a backslash, which would continue its line. */
const name = fc
  .array(fc.constantFrom(..."=#%^@\\,.;*+-/ Ma8", "co", "ku", "tc", "sun"), { minLength: 1, maxLength: 4 })
  .map((pieces) => pieces.join(""))
  .filter((text) => !/^[# ]|[ \\]$/.test(text));

/** First names that the manual gives to fields: one that goes on after `=` or `#`, and a lone `xn@` or `.am`. */
const isField = ([first, ...others]) =>
  /^..+=|^.=./.test(first) || (others.length === 0 && /^.+#.|^..+@$|^\.\w\w$/.test(first));

/** Behind a `#`, a lone name that looks like a flag is taken for one. */
const isHiddenFlag = ({ names, isCommentedOut }) => isCommentedOut && names.length === 1 && /^\w\w$/.test(names[0]);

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
