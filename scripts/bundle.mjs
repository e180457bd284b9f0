// Bundles TypeScript files with Rollup. The output is not minified: it is the source with its types removed.
import { existsSync } from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { rollup } from "rollup";
import ts from "typescript";

/**
 * A TypeScript transformer that rewrites `export =` as `export default`, because Rollup reads only ES modules. In
 * CommonJS output, Rollup turns a lone default export back into `module.exports =`.
 */
function exportEqualsAsDefault({ factory }) {
  const recast = (node) =>
    ts.isExportAssignment(node) ? factory.createExportAssignment(undefined, false, node.expression) : node;
  return (file) => factory.updateSourceFile(file, file.statements.map(recast));
}

/** A Rollup plugin that compiles TypeScript. It resolves an import with the first of `endings` that names a file. */
const typescript = ({ endings = [".ts"], removeComments = false }) => ({
  name: "typescript",
  resolveId: (specifier, importer) =>
    importer &&
    endings.map((end) => path.resolve(importer, "..", specifier.replace(/\.js$/, "") + end)).find(existsSync),
  transform(source) {
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { target: "es2022", module: "preserve", removeComments },
      transformers: { before: [exportEqualsAsDefault] },
    });
    return format(outputText, { parser: "acorn", printWidth: 120 });
  },
});

export async function bundle(input, output, { external = [/^node:/], ...sourceOptions } = {}) {
  const onwarn = (warning) => {
    throw new Error(warning.message);
  };
  const build = await rollup({ input, external, onwarn, plugins: [typescript(sourceOptions)] });
  await build.write({
    chunkFileNames: "[name].js",
    generatedCode: { preset: "es2015", symbols: false },
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    ...output,
  });
}
