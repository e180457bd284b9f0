// Writes dist/types/: the declarations that a user's compiler can reach from the entry points.
import path from "node:path";
import ts from "typescript";

export function emitTypes(roots) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const forDeclarations = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(roots, { ...options, ...forDeclarations, rootDir: "lib", outDir: "dist/types" });
  const comments = commentsOfMainEntry(program);
  const written = new Set();
  const emit = (source) =>
    program.emit(program.getSourceFile(source), (file, text) => {
      if (written.has(file)) return;
      written.add(file);
      ts.sys.writeFile(file, /^lib\/index\./.test(source) ? withComments(text, comments) : text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        emit(path.join(source, "..", `${fileName.replace(/\.js$/, "")}.ts`));
      }
    });
  roots.forEach(emit);
}

/** Maps the name of each member of the object that lib/index.ts exports to that member's doc comment. */
function commentsOfMainEntry(program) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile("lib/index.ts"));
  const members = checker.getTypeOfSymbol(module.exports.get("export=")).getProperties();
  return new Map(
    members.map((member) => {
      const value = checker.getShorthandAssignmentValueSymbol(member.valueDeclaration) ?? member;
      const { valueDeclaration } = value.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(value) : value;
      return [member.name, ts.getJSDocCommentsAndTags(valueDeclaration).find(ts.isJSDoc)?.getText()];
    }),
  );
}

/**
 * Inserts each of `comments` above the member of that name in the declaration file `text`. TypeScript drops a doc
 * comment when a value is exported under a second name, so an editor would otherwise show none.
 */
function withComments(text, comments) {
  const commented = (line, name) => (comments.get(name) ? `${comments.get(name)}\n${line}` : line);
  return text.replace(/^export declare (?:const|let) (\w+):/gm, commented).replace(/^ +(\w+): typeof /gm, commented);
}
