// The checks that need the entry with its `tc=` fields followed, since a parent may supply what seems to be missing.
import type { Field } from "../core/base/description";
import type { CapabilitySet } from "../core/entry/capability-set";
import { colorStrings } from "../core/entry/color-strings";
import { COMMON_ENDS } from "../core/entry/mode-ends";
import { colorsReached } from "./check-colors";
import { describe } from "./meanings";
import type { Report } from "./report";

/**
 * Checks the resolved `entry`. A mistake is reported only if it involves the entry's own `fields`, so that a parent's
 * mistake is not repeated for every entry that inherits from it.
 */
export function checkWhole(entry: CapabilitySet, fields: readonly Field[], report: Report): void {
  const own = (code: string): Field | undefined => fields.find((field) => field.code === code);
  const lacks = (code: string): boolean => entry.string(code) === undefined;

  const told = new Set<string>();
  for (const [start, end] of Object.entries(COMMON_ENDS)) {
    const cause = own(start) ?? own(end);
    if (!cause || !entry.string(start) || !lacks(end) || told.has(end)) continue;
    // 4.3BSD's vi used `vs` for any set-up of visual mode, so `vs` needs a `ve` only if it changes the cursor's look.
    if (start === "vs" && !/\[\?(12|25)|\[34l| q/.test(entry.string(start)!)) continue;
    told.add(end);
    report("warning", `${start} has no ${end} to undo it (${describe("string", end).meaning})`, cause.offset);
  }

  for (const code of colorStrings(entry)) {
    const cause = own(code) ?? own("Co");
    const reached = cause && colorsReached(entry, code);
    if (!reached) continue;
    const cure = `write Co#${reached}, or a string that selects the others`;
    report(
      "warning",
      `${code} reaches only ${reached} colours, but Co is ${entry.number("Co")}; ${cure}`,
      cause.offset,
    );
  }

  // The codes below are all standard, but each is rare and resembles a common code that was more likely meant.
  const suspect = (code: string, isLikely: boolean, message: string): void => {
    const field = own(code);
    if (field && field.type !== "cancel" && isLikely) report("warning", message, field.offset);
  };
  suspect("CM", lacks("cm"), "CM seems to be in the wrong case: it addresses display memory, and there is no cm");
  const hasNoColors = ["AF", "Sf", "sp"].every(lacks) && !own("co") && !own("pa");
  suspect(
    "Co",
    hasNoColors && /^(40|80|100|120|132)$/.test(`${entry.number("Co")}`),
    "Co seems to be in the wrong case: it counts colours, and the width is co",
  );
  suspect(
    "ed",
    lacks("dm") && lacks("cd") && /J$/.test(entry.string("ed") ?? ""),
    "ed is terminfo's name; in termcap it ends delete mode, and the code is cd",
  );
  for (const code of ["SC", "RC"]) {
    const meant = code.toLowerCase();
    suspect(
      code,
      lacks(meant) && /^\x1b([78]|\[[su])$/.test(entry.string(code) ?? ""),
      `${code} seems to be in the wrong case: it is for a clock, and there is no ${meant}`,
    );
  }
}
