// Term::Cap against Perl's, on the sample files. Each difference that is allowed is named here and in docs/term-cap.md.
import { readFileSync } from "node:fs";
import { TermCap } from "../../lib/term-cap";
import { outputOf, SAMPLE_FILES } from "../support/helpers";

const SPEEDS = [7, 9, 13, 15, 300, 2400, 9600, 38400];
const COUNTS = [0, 1, 3, 24];
const CELLS = [[1, 1], [5, 12], [79, 23], [0, 0], [4, 10], [8, 13], [10, 3]]; // prettier-ignore

const rawValues = (t) =>
  Object.fromEntries(Object.keys(t).flatMap((key) => (key[0] === "_" ? [[key.slice(1), String(t[key])]] : [])));
const sevenBits = (text) => text.replace(/[\x80-\xff]/g, (char) => String.fromCharCode(char.charCodeAt(0) & 0x7f));

function rawFault(code, ours, perls) {
  if (perls === undefined && /\W/.test(code)) return "drops codes with punctuation";
  if (ours === undefined && perls === "") return "keeps a cancelled capability as an empty string";
  if (perls === "" && /%p[1-9]/.test(ours) && /^S[fb]$/.test(code)) return "lets a parent cancel its heir's own field";
  if (ours !== undefined && sevenBits(ours) === perls) return "strips the eighth bit";
  return undefined;
}

function callFault([method, code, column, line], ours, perls, t) {
  const raw = t[`_${code}`];
  if (sevenBits(ours) === perls) return "strips the eighth bit";
  if (/\$<|%p[1-9]/.test(raw)) return "knows no terminfo syntax";
  if (/^[\d.]/.test(raw) && raw.includes("\n")) return "mishandles a newline after a delay";
  if (method === "Tputs") return undefined;
  if (perls === "OOPS" && /%[%BnD]/.test(raw)) return "lacks %%, %B, %n and %D";
  if (/^[\d.]+\*/.test(raw) && column !== 1) return "pads Tgoto by the column";
  if (raw.includes("%.") && [column, line].some((n) => [0, 4, 8, 10, 13].includes(n)))
    return "gets the corrections wrong";
  return undefined;
}

test.each(SAMPLE_FILES)("Term::Cap agrees with Perl's on %s", (file) => {
  process.env.TERMCAP = file;
  const names = readFileSync(file, "latin1").match(/^\w[^|:]*/gm);
  const cases = names.flatMap((TERM) =>
    SPEEDS.map((OSPEED) => {
      const t = TermCap.Tgetent({ TERM, OSPEED });
      const codes = Object.keys(rawValues(t)).filter((code) => typeof t[`_${code}`] === "string");
      const calls = codes.flatMap((code) => [
        ...COUNTS.map((count) => ["Tputs", code, count]),
        ...(/%[d23.+]/.test(t[`_${code}`]) ? CELLS.map((cell) => ["Tgoto", code, ...cell]) : []),
      ]);
      return { t, calls, request: [TERM, OSPEED, calls] };
    }),
  );
  const input = JSON.stringify(cases.map(({ request }) => request));
  const answers = JSON.parse(outputOf("perl", [`${__dirname}/term-cap.pl`], { input }));

  const differences = [];
  const counts = { agree: 0 };
  cases.forEach(({ t, calls }, index) => {
    const { raw, results } = answers[index];
    const compare = (what, ours, perls, fault) => {
      const verdict = ours === perls ? "agree" : fault(what, ours, perls, t);
      if (verdict) counts[verdict] = (counts[verdict] ?? 0) + 1;
      else differences.push(JSON.stringify([t.TERM, t.OSPEED, what, ours, perls]));
    };
    const ourRaw = rawValues(t);
    for (const code of Object.keys({ ...raw, ...ourRaw })) compare(code, ourRaw[code], raw[code], rawFault);
    calls.forEach((call, i) => {
      const [method, code, ...args] = call;
      // A value that Perl misread has been counted once.
      if (ourRaw[code] === raw[code]) compare(call, t[method](code, ...args), results[i], callFault);
    });
  });
  console.info(counts);
  expect(differences.slice(0, 20)).toEqual([]);
  expect(counts.agree).toBeGreaterThan(5000);
});
