// The playground in a real browser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { withPage } from "../support/browser";
import { ROOT, writeFile } from "../support/helpers";

let server;
let address;

beforeAll(async () => {
  server = spawn(process.execPath, [`${ROOT}/docs/playground/serve.mjs`, "0"]);
  [address] = /http:\S+/.exec(await once(server.stdout, "data"));
});
afterAll(() => server.kill());

/** From disk, and from a folder that has nothing else. */
function at(hash, use, options) {
  const file = writeFile("playground.html", readFileSync(`${ROOT}/dist/playground.html`));
  return withPage(async (page) => (await page.goto(`file://${file}${hash}`), use(page)), options);
}
const verdict = (page) => page.textContent("#verdict");
const cell = (page, line, column) => page.locator(`#screen div:nth-child(${line + 1}) span:nth-child(${column + 1})`);

test("a move goes wrong with corrections off, and right with them on", () =>
  at("#terminal=d200&line=1&column=1", async (page) => {
    await page.uncheck("#corrections");
    await cell(page, 10, 30).click();
    expect(await verdict(page)).toMatch(/^Wrong\. The cursor ends at line 14, column 5/);
    expect(await cell(page, 14, 0).textContent()).toBe("H");

    await page.check("#corrections");
    expect(await verdict(page)).toMatch(/^Right\. The cursor ends at line 10, column 35/);
    expect([await cell(page, 10, 30).textContent(), await cell(page, 14, 0).textContent()]).toEqual(["H", ""]);
    expect(await page.textContent("#notes")).toContain('come back with UP: "^W"');
  }));

test("text is dropped without padding, unless the line is slow", () =>
  at("#terminal=c100&cap=ce", async (page) => {
    await page.uncheck("#padding");
    expect(await verdict(page)).toMatch(/^Wrong.*busy with ce, and dropped 5 bytes/);
    await page.selectOption("#speed", "300");
    expect(await verdict(page)).toMatch(/^Right/);
  }));

test("it works by keyboard in a narrow window, and plays the bytes one at a time", () =>
  at(
    "#terminal=adm3a&line=2&column=2",
    async (page) => {
      const tabTo = async (id) => {
        for (let tabs = 0; tabs < 30 && !(await page.locator(`#${id}:focus`).count()); tabs++)
          await page.keyboard.press("Tab");
      };
      expect((await page.locator("#screen").boundingBox()).y).toBeLessThan(250);
      await tabTo("screen");
      for (const key of ["ArrowDown", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
      await tabTo("step");
      for (let i = 0; i < 4; i++) await page.keyboard.press("Enter");
      expect([await page.textContent("#progress"), await verdict(page)]).toEqual([
        "4 of 9 sent",
        "On its way. The cursor is at line 3, column 4.",
      ]);
      await tabTo("play");
      await page.keyboard.press("Space");
      await page.waitForSelector("#verdict.right");
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    },
    { viewport: { width: 360, height: 700 } },
  ));

test("an edit is checked, and its text stays text", () =>
  at("", async (page) => {
    await page.fill("#entry", "t|<img src=x>:cols#80:cm=<b>%d;%d</b>:<i>=\\E:tc=vt52:");
    expect(await page.textContent("#findings")).toMatch(/"<i>=\\E" is not a field[^]*cols is terminfo's name/);
    expect([await page.textContent("#format"), await page.locator("img, #steps b, #findings i").count()]).toEqual([
      "cm=<b>%d;%d</b>",
      0,
    ]);
    for (const text of ["t:cm=%z:", "t:tc=t:", "t:co#99999:", ""]) {
      await page.fill("#entry", text);
      expect(await verdict(page)).toMatch(/^(This string cannot be sent|Nothing to send)/);
    }
  }));

test("it opens on an ADM-3A, with everything right", () =>
  at("", async (page) => {
    expect([await page.inputValue("#terminal"), await page.isChecked("#cooked")]).toEqual(["adm3a", false]);
    expect(await verdict(page)).toMatch(/^Right/);
  }));

test("the ticket machine judges %+32%+32 wrong, and the true answer right", () =>
  at(
    `#${new URLSearchParams({ entry: String.raw`kiosk:co#40:li#4:cm=\EY%+32%+32:`, line: 1, column: 3 })}`,
    async (page) => {
      expect([await page.inputValue("#terminal"), await verdict(page)]).toEqual([
        "kiosk",
        expect.stringMatching(/^Wrong/),
      ]);
      await page.fill("#entry", String.raw`kiosk:co#40:li#4:cm=\EY%+\040%+ :`);
      expect(await verdict(page)).toMatch(/^Right/);
      await page.fill("#entry", String.raw`mine:co#40:li#4:cm=\EY%+32%+32:`);
      expect(await verdict(page)).toMatch(/^No verdict\. No real terminal called mine/);
    },
  ));

test("an edit outlasts another terminal, and a look at the true entry", () =>
  at("", async (page) => {
    const [original, edited] = [await page.inputValue("#entry"), "adm3a:cm=%d%d:"];
    await page.fill("#entry", edited);
    await page.selectOption("#terminal", "vt52");
    await page.selectOption("#terminal", "adm3a");
    for (const want of [edited, original, edited]) {
      expect(await page.inputValue("#entry")).toBe(want);
      await page.click("#swap");
    }
  }));

test("a link that names no terminal still means the D200 behind a cooked driver", () =>
  at("#corrections=0", async (page) => {
    expect([await page.inputValue("#terminal"), await verdict(page)]).toEqual([
      "d200",
      expect.stringMatching(/^Wrong/),
    ]);
  }));

test("every built-in terminal is right in its first state", () =>
  at("", async (page) => {
    for (const name of await page.locator("#terminal option:enabled").allTextContents()) {
      await page.selectOption("#terminal", name);
      expect([name, await verdict(page)]).toEqual([name, expect.stringMatching(/^Right/)]);
    }
  }));

test("each lesson links to a prepared state, and those that show a fault do", () =>
  withPage(async (page) => {
    const lessons = readdirSync(`${ROOT}/docs/lessons`).filter((name) => /^\d/.test(name));
    const verdicts = [];
    for (const lesson of lessons) {
      const [, hash] = /\(http:\/\/127\.0\.0\.1:7979\/(#[^)]+)\)/.exec(
        readFileSync(`${ROOT}/docs/lessons/${lesson}`, "utf8"),
      );
      await page.goto("about:blank");
      await page.goto(address + hash);
      verdicts.push(/\w+/.exec(await verdict(page))[0]);
    }
    expect(verdicts).toEqual(["Right", "Right", "Wrong", "Wrong", "No", "This"]);
  }));

test("the server gives out nothing else", async () => {
  const statuses = ["serve.mjs", "dist/index.js", "..%2f..%2fjest.config.js"].map(
    async (path) => (await fetch(address + path)).status,
  );
  expect(await Promise.all(statuses)).toEqual([404, 404, 404]);
});
