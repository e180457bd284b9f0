// npm run playground -- [PORT]: serves this folder and the package's browser build, to this machine only.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

/** The lessons link to this one. */
const USUAL_PORT = 7979;
const TYPES = { html: "text/html", css: "text/css", js: "text/javascript" };

const server = createServer(async ({ url }, response) => {
  const path = url.replace(/\?.*/, "").replace(/^\/$/, "/index.html");
  const [, built, name, ending] = /^\/(dist\/browser\/)?([\w-]+)\.(html|css|js)$/.exec(path) ?? [];
  const file = name && new URL(`${built ? `../../${built}` : ""}${name}.${ending}`, import.meta.url);
  const body = file && (await readFile(file).catch(() => undefined));
  response.writeHead(body ? 200 : 404, { "content-type": `${body ? TYPES[ending] : "text/plain"}; charset=utf-8` });
  response.end(body ?? "There is no such file. If it is a script, run npm run build.\n");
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
