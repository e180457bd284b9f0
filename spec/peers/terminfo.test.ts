// Every terminal that the machine knows, against ncurses. Each difference that is allowed is named here, and is a row
// of docs/compatibility.md.
import { valueOf } from "../../lib/core/entry/capability-set";
import { isData } from "../../lib/core/terminfo/classic-view";
import { parseTermcap } from "../../lib/core/index";
import termcap from "../../lib/index";
import { load } from "../../lib/tgetent/load";
import { search } from "../../lib/tgetent/search";
import { callsFor, sentLikeProbe, startProbe, systemTerminals } from "./ncurses";

function ourCapabilities(name) {
  const { definitions } = load(search(name, process.env));
  return new Map(definitions.map(({ field }) => [`${field.type} ${field.code}`, valueOf(field)]));
}

const noDelays = (text = "") => text.replace(/\$<[\d.*/]+>|\0/g, "");
const plainReset = (text) => noDelays(text).replace(/(\x1b\[|\x9b)0m/g, "$1m");

/** Gives the name of the ruling that explains a difference, if one does. */
function ruling(key, ours, theirs, all) {
  if (key === "string ic" && ours === undefined && all.get("string im") && all.get("string ei")) return "ic is hidden";
  if (key === "string me") {
    const leave = noDelays(all.get("string ae"));
    const reset = noDelays(all.get("string sgr0")).replace(leave, "");
    const kept = leave === "\x1b[10m" ? reset.replace(";10m", "m") : reset;
    if (plainReset(ours) === plainReset(kept)) return "me is sgr0 without ae";
  }
  // ncurses takes "$$" as a pair, and so sends the delay after a $ as text.
  if (/\$\$</.test(theirs) && noDelays(ours) === noDelays(theirs)) return "a $ before a delay is text";
  return undefined;
}

test("every capability of every terminal is ncurses' own", () => {
  const names = systemTerminals();
  expect(names.length).toBeGreaterThan(1700);
  const probe = startProbe();
  const differences = [];
  const counts = { terminals: 0, "refused by ncurses": 0, values: 0 };

  probe.load(names).forEach((theirs, index) => {
    const name = names[index];
    const ours = ourCapabilities(name);
    const compare = (key, our, their, parameters = []) => {
      counts.values++;
      if (our === their) return;
      const reason = ruling(key, our, their, theirs);
      if (reason) counts[reason] = (counts[reason] ?? 0) + 1;
      else differences.push(JSON.stringify({ name, key, our, their, parameters, source: theirs.get(key) }));
    };
    counts.terminals++;
    if (theirs.size === 0 && ours.has("flag gn")) return counts["refused by ncurses"]++;

    const calls = [];
    for (const key of new Set([...theirs.keys(), ...ours.keys()])) {
      if (key === "string sgr0") continue;
      const [our, their] = [ours.get(key), theirs.get(key)];
      const isOutput = typeof our === "string" && typeof their === "string" && !isData(key.split(" ")[1]);
      if (isOutput) calls.push(...callsFor(their).map((parameters) => [their, parameters, key]));
      else compare(key, our, their);
    }
    termcap.tgetent(null, name);
    probe.send(name, calls).forEach((their, i) => {
      const [, parameters, key] = calls[i];
      const text = parameters.length > 0 ? termcap.tparm(ours.get(key), ...parameters) : ours.get(key);
      compare(key, sentLikeProbe(text), their, parameters);
    });
  });

  console.info(counts);
  expect(differences.slice(0, 20)).toEqual([]);
});

test("every terminal's termcap text reads back to the same entry", () => {
  const changed = systemTerminals().filter((name) => {
    const entry = termcap.findTerminal(name);
    const copy = parseTermcap(entry.toTermcap());
    return copy.toTermcap() !== entry.toTermcap() || copy.names.join("|") !== entry.names.join("|");
  });
  expect(changed).toEqual([]);
});
