// npm run playground -- [PORT]: serves dist/playground.html, to this machine only.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const USUAL_PORT = 7979;
const PAGE = new URL("../../dist/playground.html", import.meta.url);

const server = createServer(async ({ url }, response) => {
  const page = /^\/(index\.html)?(\?|$)/.test(url) && (await readFile(PAGE).catch(() => undefined));
  response.writeHead(page ? 200 : 404, { "content-type": `text/${page ? "html" : "plain"}; charset=utf-8` });
  response.end(page || "There is no such page. If it is the playground, run npm run build.\n");
});

const port = process.argv[2] ?? process.env.PORT ?? `${USUAL_PORT}`;
const fail = (cause) => {
  console.error(`${cause} Choose another with: npm run playground -- PORT`);
  process.exit(1);
};
if (!/^\d+$/.test(port) || port > 65535) fail(`${JSON.stringify(port)} is not a port.`);
server.on("error", ({ code }) => fail(`Port ${port} cannot be used (${code}).`));
server.listen(Number(port), "127.0.0.1", () =>
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`),
);
