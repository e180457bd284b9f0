// What users can depend on, as two listings. After a change that is meant, run: npm run test:package -- -u
import { readFileSync } from "node:fs";
import ts from "typescript";
import { ROOT } from "../support/helpers";
import { npm } from "./packed";

const manifest = JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8"));
const typeFiles = Object.entries(manifest.exports).flatMap(([name, { types }]) =>
  Object.values(typeof types === "string" ? [types] : (types ?? [])).map((file) => [name, `${ROOT}/${file.slice(2)}`]),
);
const program = ts.createProgram(
  typeFiles.map(([, file]) => file),
  { strict: true, module: ts.ModuleKind.Node16, types: [] },
);
const checker = program.getTypeChecker();
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const targetOf = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

test("the packed files", () => {
  const [{ files }] = JSON.parse(npm(ROOT, "pack", "--json", "--dry-run", "--ignore-scripts"));
  // The source goes along to be read, and its files may move.
  const paths = files.map(({ path }) => path.replace(/^(lib|dist\/types)\/[^/]+\/.*/, "$1/*/"));
  expect([...new Set(paths)].sort().join("\n")).toMatchSnapshot();
});

test("the public types", () => {
  const printer = ts.createPrinter({ removeComments: true });
  const listed = new Map();
  /** Each declaration of ours that an export leads to, once. */
  function visit(symbol) {
    for (const node of targetOf(symbol).declarations ?? []) {
      const file = node.getSourceFile();
      const isNamed = node.parent === file || ts.isVariableDeclaration(node) || ts.isModuleBlock(node.parent ?? node);
      if (!isNamed || !file.fileName.includes("/dist/types/") || listed.has(node)) continue;
      listed.set(node, printer.printNode(ts.EmitHint.Unspecified, node, file).replace(/import\(".*?"\)\./g, ""));
      const walk = (child) => {
        const named = ts.isIdentifier(child) && checker.getSymbolAtLocation(child);
        if (named) visit(named);
        ts.forEachChild(child, walk);
      };
      walk(node);
    }
  }
  const names = typeFiles.map(([name, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    [...module.exports.values()].forEach(visit);
    return `${name}: ${exportsOf(file)
      .map((symbol) => symbol.name)
      .sort()
      .join(" ")}`;
  });
  expect([...names, ...[...listed.values()].sort()].join("\n").replaceAll('" | "', '"\n  | "')).toMatchSnapshot();
});

test("an editor has a comment for each function and global that comes by import", () => {
  const values = exportsOf(`${ROOT}/dist/types/index.d.mts`).filter(
    ({ name, flags }) => flags & ts.SymbolFlags.Variable && !/^B\d/.test(name),
  );
  expect(values.length).toBeGreaterThan(15);
  expect(values.filter((value) => value.getDocumentationComment(checker).length === 0).map(({ name }) => name)).toEqual(
    [],
  );
});
