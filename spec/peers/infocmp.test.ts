// What ncurses' infocmp writes, read back by us.
import { parseTermcap, tparm } from "../../lib/core/index";
import { NO_DELAY, withoutDelays, withoutLeadingDelay } from "../../lib/core/tputs/delays";
import { findTerminal } from "../../lib/index";
import { load } from "../../lib/tgetent/load";
import { search } from "../../lib/tgetent/search";
import { outputOf, run } from "../support/helpers";
import { callsFor, systemTerminals } from "./ncurses";

test.each(["-Q1", "-Q2"])("$TERMINFO may hold what infocmp -0 -q %s prints", (flag) => {
  for (const name of ["xterm-direct", "hp2645", "tvi950"]) {
    const TERMINFO = outputOf("infocmp", ["-x", "-0", "-q", flag, name]);
    const capabilities = load(search(name, { TERMINFO }));
    expect([capabilities.root.place().file, capabilities.toTermcap()]).toEqual([
      "$TERMINFO",
      findTerminal(name).toTermcap(),
    ]);
  }
});

const attempt = (action) => {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
};

test("each terminal's termcap text from infocmp sends the bytes of its terminfo entry", () => {
  const differences = [];
  const counts = { terminals: 0, strings: 0 };
  for (const name of systemTerminals()) {
    const text = parseTermcap(run("infocmp", ["-C", "-r", "-T", name]).stdout);
    counts.terminals++;
    for (const { type, code, terminfo } of load(search(name, process.env)).root.terminfoFields()) {
      const written = type === "string" ? text.string(code) : undefined;
      // infocmp comments out what it cannot translate.
      if (written === undefined) continue;
      counts.strings++;
      const wrong = callsFor(terminfo).find((parameters) => {
        const send = (format) =>
          withoutDelays(parameters.length > 0 ? attempt(() => tparm(format, ...parameters)) : format);
        // Terminfo cannot hold a NUL, and has \200 for one. infocmp writes that as \0.
        return (
          send(terminfo) !==
          send(withoutLeadingDelay(`${/<[\d.*/]+>/.test(terminfo) ? "" : NO_DELAY}${written}`)).replaceAll("\0", "\x80")
        );
      });
      if (!wrong) continue;
      const reason = infocmpsFault(code, terminfo, written);
      if (reason) counts[reason] = (counts[reason] ?? 0) + 1;
      else differences.push(JSON.stringify({ name, code, terminfo, written, wrong }));
    }
  }
  console.info(counts);
  expect(differences.slice(0, 20)).toEqual([]);
  expect(counts.strings).toBeGreaterThan(100_000);
});

/** Where infocmp writes something other than the entry says. The test prints how often each is met. */
function infocmpsFault(code, terminfo, written) {
  if (code === "me") return "trims me, as termcap programs need";
  if (code === "ac" && [...terminfo].sort().join() === [...written.replaceAll("\0", "\x80")].sort().join())
    return "sorts ac";
  if (/^A[FB]$/.test(code) && /^\x1b\[[34]8;5;%dm$/.test(written)) return "gives 256 colours one spelling";
  if (/%[23]d/.test(terminfo)) return "turns padding with blanks into %2 or %3";
  if (/%p1.*%p1/s.test(terminfo) && /%d.*%d/s.test(written)) return "sends a second parameter for a repeated one";
  if (/^u[68]$/.test(code) && written === terminfo.replaceAll("%c", "%.")) return "respells the form of a reply";
  if (/%\^[A-Z]/.test(terminfo)) return "leaves a caret bare after %";
  if (/^\d.*\$</s.test(terminfo)) return "runs a delay into a digit";
  if (/[^$]<[\d.*/]+>/.test(terminfo)) return "takes <5> for a delay";
  if (terminfo.includes("%i%i")) return "keeps a second %i, which only termcap counts";
  return undefined;
}
