import { compiledCodes } from "../../lib/core/base/capabilities";
import { compileTerminfo } from "./compile-terminfo";

/** A compiled file from capabilities by termcap code, such as `{ am: true, co: 80, cl: "\f" }`. */
export function terminfo(capabilities, options = {}) {
  const byPosition = (type, javascriptType) => {
    const values = [];
    for (const [code, value] of Object.entries(capabilities)) {
      const position = compiledCodes(type).indexOf(code);
      if (typeof value === javascriptType || (value === null && position >= 0)) values[position] = value;
    }
    return values;
  };
  return compileTerminfo({
    flags: byPosition("flag", "boolean"),
    numbers: byPosition("number", "number"),
    strings: byPosition("string", "string"),
    ...options,
  });
}
