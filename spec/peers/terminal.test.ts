// cap against ncurses, for every string of every terminal. The two exceptions are at the end.
import { openTerminal } from "../../lib/terminal";
import { callsFor, startProbe, systemTerminals } from "./ncurses";

test("cap gives ncurses' bytes, less delays, by terminfo name", () => {
  const names = systemTerminals();
  const probe = startProbe();
  const differences = [];
  const counts = { terminals: 0, strings: 0, calls: 0 };

  probe.load(names, "strings").forEach((theirs, index) => {
    const t = openTerminal(names[index]);
    const calls = [...theirs].flatMap(([key, text]) => {
      // A string that only works on variables goes through ncurses' tparm too.
      const all = /%[Pg][a-zA-Z]|%\{\d/.test(text) && !/%p[1-9]/.test(text) ? [[0]] : callsFor(text);
      return all.map((parameters) => [text, parameters, key.split(" ")[1]]);
    });
    counts.terminals++;
    counts.strings += theirs.size;
    counts.calls += calls.length;
    probe.send(t.name, calls).forEach((padded, i) => {
      const [text, parameters, id] = calls[i];
      const [our, their] = [t.cap(id, ...parameters), padded.replaceAll("\0", "")];
      if (our === their) return;
      const reason = exception(id, text, our, their);
      if (reason) counts[reason] = (counts[reason] ?? 0) + 1;
      else differences.push(JSON.stringify({ name: t.name, id, text, parameters, our, their }));
    });
  });
  console.info(counts);
  expect(differences.slice(0, 20)).toEqual([]);
  expect(counts.strings).toBeGreaterThan(100_000);
});

/** ncurses prints a delay that follows a `$`. It also sends a `tsl` in termcap syntax with its % codes showing. */
function exception(id, text, our, their) {
  if (/\$\$</.test(their) && our === their.replace(/\$<[\d.*/]+>/, "")) return "a $ before a delay is text";
  if (id === "tsl" && their === text && /%[d+]/.test(text)) return "termcap's codes are expanded";
  return undefined;
}
