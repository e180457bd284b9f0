// npm run fuzz -- [--cases N | --seconds N] [--seed N] [NAME...]
// Runs each property whose name holds one of the NAMEs against the built package.
const { parseArgs } = require("node:util");
const fc = require("fast-check");
const properties = require("./properties")(require("termcap-ts/core"));

const options = { cases: { type: "string" }, seconds: { type: "string" }, seed: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const chosen = Object.keys(properties).filter(
  (name) => positionals.length === 0 || positionals.some((part) => name.includes(part)),
);
const seed = Number(values.seed ?? Date.now() % 2 ** 31);
const numRuns = Number(values.cases ?? (values.seconds ? Infinity : 100_000));
const timeLimit = values.seconds && { interruptAfterTimeLimit: (1000 * values.seconds) / chosen.length };
if (chosen.length === 0 || !(numRuns > 0) || !Number.isInteger(seed) || !(Number(values.seconds ?? 1) > 0)) {
  console.error(
    `usage: npm run fuzz -- [--cases N | --seconds N] [--seed N] [${Object.keys(properties).join(" | ")}]...`,
  );
  process.exit(2);
}

for (const name of chosen) {
  const result = fc.check(properties[name], { seed, numRuns, ...timeLimit });
  console.log(`${name}: ${result.numRuns} cases, seed ${seed}, ${result.failed ? "FAILED" : "passed"}`);
  if (!result.failed) continue;
  console.log(JSON.stringify(result.counterexample), result.errorInstance);
  process.exitCode = 1;
}
