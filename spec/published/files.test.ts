// Checks against files that other projects publish. They are not in this repository, so variables say where they are.
import { expectSameAsCompiled, SELF_DESCRIBED } from "../support/built-in";
import { outputOf } from "../support/helpers";
import { compare } from "../support/small-termcap";

const { EMULATOR_DESCRIPTIONS, BSD_TERMCAP } = process.env;
if (!EMULATOR_DESCRIPTIONS) throw new Error("set EMULATOR_DESCRIPTIONS to a folder with each emulator's NAME.ti");
if (!BSD_TERMCAP) throw new Error("set BSD_TERMCAP to the absolute path of 4.3BSD-Reno's termcap file");

test.each(SELF_DESCRIBED)("the built-in %s has just what its own description has", (name) => {
  outputOf("tic", ["-x", "-o", `${process.env.HOME}/.terminfo`, `${EMULATOR_DESCRIPTIONS}/${name}.ti`]);
  expectSameAsCompiled(name);
});

test("small-termcap.ts differs from the library on only the listed entries of 4.3BSD's file", () => {
  // Each has a stray backslash before a colon. The library repairs that, and the small one reads `\:` as written.
  expect(compare(BSD_TERMCAP)).toEqual({
    "the value of kd": "f100 f100-rv f100-v f100-v-rv f100-e f100-e-rv f110-v",
    "the value of nd": "apple-80",
    "the value of up": "apple-80",
  });
});
