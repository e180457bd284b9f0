// Writes compiled terminfo files, so that the tests need no tic.

const short = (value) => [value & 0xff, (value >> 8) & 0xff];
const ascii = (text) => [...Buffer.from(`${text}\0`, "latin1")];

/**
 * `flags`, `numbers` and `strings` are arrays by position, with holes for what is absent and null for what is cancelled.
 * `extended` has the same three, as objects by name.
 */
function compileTerminfo({ names = "t|test", wide = false, flags = [], numbers = [], strings = [], extended }) {
  const bytes = [];
  const align = () => bytes.length % 2 && bytes.push(0);
  const stored = (value) => (value === undefined ? -1 : value === null ? -2 : value);
  const tableOf = (texts) => {
    const table = [];
    const offsets = Array.from(texts, (text) =>
      typeof text === "string" ? table.push(...ascii(text)) - text.length - 1 : stored(text),
    );
    return { table, offsets };
  };
  const putValues = (flagValues, numberValues, offsets) => {
    bytes.push(...Array.from(flagValues, (flag) => (flag === null ? 0xfe : flag ? 1 : 0)));
    align();
    for (const number of Array.from(numberValues, stored))
      bytes.push(...short(number), ...(wide ? short(number >> 16) : []));
    bytes.push(...offsets.flatMap(short));
  };

  const { table, offsets } = tableOf(strings);
  const header = [wide ? 0o1036 : 0o432, names.length + 1, flags.length, numbers.length, strings.length, table.length];
  bytes.push(...header.flatMap(short), ...ascii(names));
  putValues(flags, numbers, offsets);
  bytes.push(...table);

  if (extended) {
    const parts = [extended.flags ?? {}, extended.numbers ?? {}, extended.strings ?? {}];
    const [flagValues, numberValues, stringValues] = parts.map(Object.values);
    const [values, labels] = [tableOf(stringValues), tableOf(parts.flatMap(Object.keys))];
    const counts = [flagValues.length, numberValues.length, stringValues.length];
    align();
    bytes.push(
      ...[...counts, values.offsets.length + labels.offsets.length, values.table.length + labels.table.length].flatMap(
        short,
      ),
    );
    putValues(flagValues, numberValues, [...values.offsets, ...labels.offsets]);
    bytes.push(...values.table, ...labels.table);
  }
  return Uint8Array.from(bytes);
}

module.exports = { compileTerminfo };
