// The machine's own Chromium, and a server for it on the loopback address.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";

/** Gives what `use` gives. Any error in a tab, or request that leaves the machine, fails the test. */
export async function withPage(use, { backForwardCache = false, ...options } = {}) {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(path.delimiter)
      .map((folder) => `${folder}/chromium`)
      .find(existsSync);
  if (!executablePath) throw new Error("install chromium, or name it in $CHROMIUM");
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
    ignoreDefaultArgs: backForwardCache ? ["--disable-back-forward-cache"] : [],
  });
  try {
    const context = await browser.newContext(options);
    const errors = [];
    context.on("weberror", (thrown) => errors.push(thrown.error().message));
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on(
      "request",
      (request) => /^(http:\/\/127\.0\.0\.1:|file:)/.test(request.url()) || errors.push(request.url()),
    );
    try {
      return await use(await context.newPage());
    } finally {
      expect(errors).toEqual([]);
    }
  } finally {
    await browser.close();
  }
}

/** Opens `html` as a page beside the files of `folder`. */
export async function withSite(folder, html, use, options = {}) {
  const server = createServer(({ url }, response) => {
    const file = path.join(folder, path.normalize(url));
    const type = { ".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css" }[path.extname(url)];
    response.writeHead(!type || existsSync(file) ? 200 : 404, {
      "content-type": `${type ?? "text/html"}; charset=utf-8`,
    });
    response.end(type ? (existsSync(file) ? readFileSync(file) : "") : html);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await withPage(
      async (page) => (await page.goto(`http://127.0.0.1:${server.address().port}/`), use(page)),
      options,
    );
  } finally {
    server.close();
  }
}
