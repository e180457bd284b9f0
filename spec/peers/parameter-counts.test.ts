// The table's counts of parameters, against terminfo(5).
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { terminfoCapability } from "../../lib/core/base/capabilities";
import { parameterCount } from "../../lib/inspect/meanings";

/** The page's table leaves these to its prose, or says that they are like another. */
const IN_PROSE = { smglp: 2, smgrp: 2, smgtp: 2, mhpa: 1, mcud: 1, mcub: 1, mcuf: 1, mcuu: 1 };

test("each string takes as many parameters as terminfo(5) gives it", () => {
  const page = String(gunzipSync(readFileSync("/usr/share/man/man5/terminfo.5.gz")));
  const rows = [...page.matchAll(/^(\w+)\t(\w+)\t\S+\tT\{\n([^]*?)\nT\}/gm)].filter(
    // For the user's strings, "#1" is only their number.
    ([, longName]) => terminfoCapability("string", longName) && !/^user\d/.test(longName),
  );
  const theirs = rows.map(([, , name, text]) => [
    name,
    IN_PROSE[name] ?? Math.max(0, ...Array.from(text.matchAll(/#(\d)/g), ([, digit]) => Number(digit))),
  ]);
  const ours = rows.map(([, longName, name]) => [name, parameterCount(terminfoCapability("string", longName).code)]);
  expect(ours).toEqual(theirs);
  expect(rows.length).toBeGreaterThan(380);
});
