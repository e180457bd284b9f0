// Makes dist/playground.html: the page, its style and its script in one file that opens anywhere.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { bundle } from "./bundle.mjs";

export async function buildPlayground(sourceOptions) {
  await bundle("docs/playground/main.ts", { file: "build/playground.js" }, { ...sourceOptions, removeComments: true });
  // Escape the `<` of `<!--`, `<script` and `</script`. In an inline script, they would end it early or hide its end.
  const script = readFileSync("build/playground.js", "utf8").replace(/<(?=!--|\/?script)/gi, "\\x3c");
  const style = readFileSync("docs/playground/style.css", "utf8");
  const hash = (text) => `'sha256-${createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("base64")}'`;
  const policy = `default-src 'none'; img-src data:; style-src ${hash(style)}; script-src ${hash(script)}`;
  const head = [
    `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
    `<style>${style}</style>`,
    `<script type="module">${script}</script>`,
  ];
  const template = readFileSync("docs/playground/template.html", "utf8");
  writeFileSync(
    "dist/playground.html",
    template.replace(/<!-- The build .*-->/, () => head.join("\n")),
  );
}
