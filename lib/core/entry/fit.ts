// Writes an entry for `tgetent`'s `bp`. Programs pass that text on in $TERMCAP, so a cut entry must still be usable.
import { writeNames } from "../termcap/fields";
import { type CapabilitySet, writeField } from "./capability-set";
import { colorStrings } from "./color-strings";
import { COMMON_ENDS, RARER_ENDS } from "./mode-ends";

/**
 * What a screen program needs beside the size and the flags, the most needed first. Codes that are joined by `+` are of
 * use only together, and `Co` stands for its `colorGroup`. A mode brings its end along.
 */
const BASICS = `cm cl ce cd up do le nd bc nl cr ho pc pb dC dN dB dT dF dV
  so+sg us+ug md mr me ti ks ku kd kl kr kb @8
  sf sr cs al dl im+ic+ip dc+dm vi ve is i1 i2 i3 if ta it bl
  Co kh @7 kP kN kI kD mb mh vs ch cv UP DO LE RI AL DL IC DC SF SR ec sc+rc
  se ue ei te ke kH k1 k2 k3 k4 k5 k6 k7 k8 k9 k; as+ac+eA vb hs+ts+fs+ds+ws`;

/** The flag `cc` promises that colours can be redefined, so it gets room only with the strings that do so. */
const PALETTE = ["cc", "Ic", "Ip"];

/** The entry as one line of termcap text, less the fields that matter least if it is longer than `room` bytes. */
export function fitEntry(entry: CapabilitySet, room: number): string {
  const names = `${writeNames(entry.root.names)}:`;
  if (names.length > room) return "";
  const fields = entry.definitions.map(({ field }) => ({ code: field.code, text: `${writeField(field)}:` }));
  const whole = names + fields.map(({ text }) => text).join("");
  if (whole.length <= room) return whole;

  const sizes = new Map<string, number>();
  for (const { code, text } of fields) sizes.set(code, (sizes.get(code) ?? 0) + text.length);
  takeWhatFits(sizes, groupsInOrder(entry), room - names.length);
  return names + fields.map(({ code, text }) => (sizes.has(code) ? "" : text)).join("");
}

/** Takes out of `sizes`, which has the bytes that each code needs, every group that still fits in `room` at its turn. */
function takeWhatFits(sizes: Map<string, number>, groups: readonly string[][], room: number): void {
  const endOf = new Map(Object.entries({ ...COMMON_ENDS, ...RARER_ENDS }));
  for (const group of groups) {
    // Most groups come when there is no room for even their first code.
    if ((sizes.get(group[0]!) ?? 0) > room) continue;
    const ends = group.flatMap((code) => (sizes.has(code) && endOf.get(code)) || []);
    const codes = [...new Set(group.concat(ends))];
    const size = codes.reduce((sum, code) => sum + (sizes.get(code) ?? 0), 0);
    if (size > room) continue;
    room -= size;
    for (const code of codes) sizes.delete(code);
  }
}

/** The codes in the order in which they get room, in groups that go in whole or not at all. */
function groupsInOrder(entry: CapabilitySet): string[][] {
  const basics = BASICS.split(/\s+/).map((group) => (group === "Co" ? colorGroup(entry) : group.split("+")));
  const isBasic = new Set(basics.flat());
  const flags: string[][] = [];
  const short: string[][] = [];
  // `tgetstr` cannot name a code of more than two characters, so those come last.
  const long: string[][] = [];
  for (const { field } of entry.definitions) {
    if (field.code === "Ic" || field.code === "Ip") short.push(PALETTE);
    else if (!isBasic.has(field.code) && field.code !== "cc")
      (field.code.length > 2 ? long : field.type === "flag" ? flags : short).push([field.code]);
  }
  return [["co"], ["li"], ...flags, ...basics, ...short, PALETTE, ...long];
}

/** The number of colours, and the strings that select one: ANSI's, else the older pair, else the one for pairs. */
function colorGroup(entry: CapabilitySet): string[] {
  const selecting = colorStrings(entry);
  return ["Co", "pa", "NC", "op", ...(selecting.some((code) => entry.stringField(code)) ? selecting : ["sp"])];
}
