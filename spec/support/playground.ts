// Ways to open the playground in a browser.
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { withPage } from "./browser";
import { ROOT, writeFile } from "./helpers";

/** Lesson 6's mended entry, and the answer to its exercise. */
export const PARENT = readFileSync(`${ROOT}/termcap-samples/lessons/kiosk.termcap`, "utf8");
export const CHILD = "kiosk8|the tall model:li#8:so@:se@:tc=kiosk:";

/** From disk, and from a folder that has nothing else. */
export function at(hash, use, options) {
  const file = writeFile("playground.html", readFileSync(`${ROOT}/dist/playground.html`));
  return withPage(async (page) => (await page.goto(`file://${file}${hash}`), use(page)), options);
}

export const verdict = (page) => page.textContent("#verdict");

const LESSONS = `${ROOT}/docs/lessons`;
export const textOf = (lesson) => {
  const name = readdirSync(LESSONS).find((file) => file.startsWith(`${lesson}-`));
  return readFileSync(`${LESSONS}/${name}`, "utf8");
};

/** The address that a lesson's link leads to from the lesson's own file. */
export function linkOf(lesson, link = 0) {
  const [, target] = [...textOf(lesson).matchAll(/\]\(([^)]*playground\.html#[^)]+)\)/g)][link];
  return new URL(target, pathToFileURL(`${LESSONS}/`)).href;
}

export function fromLesson(lesson, use, { link = 0, ...options } = {}) {
  return withPage(async (page) => (await page.goto(linkOf(lesson, link)), use(page)), options);
}
