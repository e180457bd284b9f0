import fc from "fast-check";
import * as core from "../../lib/core/index";
import properties from "./properties";

test.each(Object.entries(properties(core)))("%s", (_, property) => {
  fc.assert(property, { seed: 1979, numRuns: 1000 });
});
