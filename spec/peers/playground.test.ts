// The playground in a real browser. playground-edits.test.ts has what becomes of typed text.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { ROOT } from "../support/helpers";
import { at, CHILD, fromLesson, PARENT, textOf, verdict } from "../support/playground";

let server;
let address;

beforeAll(async () => {
  server = spawn(process.execPath, [`${ROOT}/docs/playground/serve.mjs`, "0"]);
  [address] = /http:\S+/.exec(await once(server.stdout, "data"));
});
afterAll(() => server.kill());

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

test("text is dropped without padding, unless the wire is slow", () =>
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
      expect(await verdict(page)).toMatch(/This string cannot be sent|^Wrong\. There is no usable entry/);
    }
  }));

test("it opens on an ADM-3A, with everything right", () =>
  at("", async (page) => {
    expect([await page.inputValue("#terminal"), await page.isChecked("#cooked")]).toEqual(["adm3a", false]);
    expect(await verdict(page)).toMatch(/^Right/);
  }));

test("the ticket machine judges %+32%+32 wrong, and the true answer right", () =>
  at(
    `#${new URLSearchParams({ entry: String.raw`kiosk:am:co#40:li#4:cl=^L:cm=\EY%+32%+32:`, line: 1, column: 3 })}`,
    async (page) => {
      expect([await page.inputValue("#terminal"), await verdict(page)]).toEqual([
        "kiosk",
        expect.stringMatching(/^Wrong/),
      ]);
      await page.fill("#entry", String.raw`kiosk:am:co#40:li#4:cl=^L:cm=\EY%+\040%+ :`);
      expect(await verdict(page)).toMatch(/^Right/);
      await page.fill("#entry", String.raw`mine:co#40:li#4:cm=\EY%+32%+32:`);
      expect(await verdict(page)).toMatch(/^No verdict\. No terminal here is called mine/);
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
      // The menu opens kiosk8 on its exercise, and not on the answer.
      if (name === "kiosk8") await page.click("#swap");
      expect([name, await verdict(page)]).toEqual([name, expect.stringMatching(/^Right/)]);
    }
  }));

test.each([
  [1, "adm3a", "cl", /^Right/],
  [2, "hp2621", "cm", /^Right/],
  [3, "d200", "cm", /^Wrong.*cooked driver.*The entry itself fits/],
  [4, "c100", "al", /^Wrong.*busy with al.*The entry itself fits/],
  [5, "vt102", "al", /^Right/],
  [6, "kiosk", "cm", /^Wrong.* co \(.* cm \(/],
])("lesson %i's link opens the %s's %s, with no server", (lesson, terminal, cap, want) =>
  fromLesson(lesson, async (page) => {
    expect([await page.inputValue("#terminal"), await page.inputValue("#cap")]).toEqual([terminal, cap]);
    expect(await verdict(page)).toMatch(want);
  }),
);

test.each([
  [3, "#corrections"],
  [4, "#padding"],
])("on a phone, lesson %i's switch and the verdict that it changes are on the first screen", (lesson, control) =>
  fromLesson(
    lesson,
    async (page) => {
      for (const part of [control, "#verdict"]) {
        const { y, height } = await page.locator(part).boundingBox();
        expect(y + height).toBeLessThan(664);
      }
      await page.check(control);
      expect(await verdict(page)).toMatch(/^Right/);
    },
    { viewport: { width: 390, height: 664 } },
  ),
);

test.each([320, 390])("on a phone %i pixels wide, typing does not move the editor", (width) =>
  at(
    "#terminal=kiosk",
    async (page) => {
      await page.press("#entry", "Control+A");
      const top = async () => (await page.locator("#entry").boundingBox()).y;
      const tops = [await top()];
      for (const key of "kiosk8|t:li#8:so@:se@:tc=kiosk:") {
        await page.keyboard.type(key);
        tops.push(await top());
      }
      expect(await verdict(page)).toMatch(/^Right/);
      // A page scrolls by whole pixels.
      expect(Math.max(...tops) - Math.min(...tops)).toBeLessThanOrEqual(1);
    },
    { viewport: { width, height: 664 } },
  ),
);

test("on a phone, a long verdict scrolls, and the next one shows its heading", () =>
  at(
    "#terminal=kiosk&entry=kiosk:",
    async (page) => {
      const scrolled = () => page.evaluate("document.querySelector('#verdict').scrollTop");
      await page.locator("#verdict li").last().scrollIntoViewIfNeeded();
      expect(await scrolled()).toBeGreaterThan(0);
      await page.fill("#entry", "kiosk:am:");
      expect(await scrolled()).toBe(0);
    },
    { viewport: { width: 390, height: 664 } },
  ));

test("lesson 5's other parents do what it says", () =>
  fromLesson(5, async (page) => {
    const entry = await page.inputValue("#entry");
    await page.fill("#entry", entry.replace("tc=vt102", "tc=vt100"));
    expect(await verdict(page)).toMatch(/^Right, as far as it goes\. There is no al to send.* al \(.*\) is left out/);
    await page.fill("#entry", entry.replace("tc=vt102", "tc=vt52"));
    expect(await verdict(page)).toMatch(/does not fit the vt102: cm \(/);
  }));

test("lesson 6 opens its own draft, and a fault shows while another string is chosen", () =>
  fromLesson(6, async (page) => {
    const sample = (name) =>
      readFileSync(`${ROOT}/termcap-samples/lessons/${name}.termcap`, "utf8")
        .replace(/^#.*\n/, "")
        .trimEnd();
    expect(await page.inputValue("#entry")).toBe(sample("draft"));
    await page.fill("#entry", sample("kiosk").replace("^L", "^F"));
    expect(await verdict(page)).toMatch(/^Wrong\. The entry does not fit the kiosk: cl \(/);
    await page.fill("#entry", sample("kiosk"));
    expect(await verdict(page)).toMatch(/^Right/);
  }));

test.each([0, 1])("lesson 6's own answer is right, from link %i", (link) =>
  fromLesson(
    6,
    async (page) => {
      const [, answer] = /TERMCAP='(.*)'/.exec(textOf(6));
      await page.fill("#entry", answer);
      expect(await verdict(page)).toMatch(/^Right.*fits the kiosk8/);
      expect(await page.locator("#screen div").count()).toBe(8);
    },
    { link },
  ),
);

test("lesson 6's exercise stays on the tall model when its parent is pasted above it", () =>
  fromLesson(
    6,
    async (page) => {
      const parent = readFileSync(`${ROOT}/termcap-samples/lessons/kiosk.termcap`, "utf8");
      await page.fill("#entry", `${parent}kiosk8|the tall model:li#9:tc=kiosk:`);
      expect(await page.inputValue("#terminal")).toBe("kiosk8");
      expect(await verdict(page)).toMatch(/^Wrong\. The entry on line 7 does not fit the kiosk8: li \(/);
      await page.fill("#entry", `${parent}kiosk8|the tall model:li#8:so@:se@:tc=kiosk:`);
      expect(await verdict(page)).toMatch(/^Right\..*fits the kiosk8/);
    },
    { link: 1 },
  ));

test("the parent alone is not the exercise's answer, and the chosen line outlasts its shorter screen", () =>
  fromLesson(
    6,
    async (page) => {
      const notYet = /^Not yet\..* changed the terminal from kiosk8 to kiosk\..* none for the kiosk8/;
      await page.fill("#entry", PARENT);
      expect([await page.inputValue("#terminal"), await verdict(page)]).toEqual([
        "kiosk",
        expect.stringMatching(notYet),
      ]);
      await page.reload();
      expect(await verdict(page)).toMatch(notYet);
      await page.fill("#entry", PARENT + CHILD);
      expect([await page.inputValue("#terminal"), await page.inputValue("#line")]).toEqual(["kiosk8", "6"]);
      expect(await verdict(page)).toMatch(/^Right\. The cursor ends at line 6/);
    },
    { link: 1 },
  ));

test("a child that repeats its parent's name gets the advice about the name", () =>
  fromLesson(
    6,
    async (page) => {
      await page.fill("#entry", `${PARENT}kiosk|the tall model:li#9:tc=kiosk:`);
      expect(await verdict(page)).toMatch(/^Not yet\. TERM=kiosk8 would not find .* Start it with kiosk8\|/);
    },
    { link: 1 },
  ));

test("neither the menu nor the verdict calls a parameter #1", () =>
  at(`#${new URLSearchParams({ terminal: "xterm", entry: "xterm:cm=x:cs=x:DO=x:tc=xterm:" })}`, async (page) => {
    const text = (await page.textContent("#cap")) + (await verdict(page));
    expect(text).toContain("cm (go to line A, column B)");
    expect(text).not.toMatch(/#\d/);
  }));

test("the server gives out the page, and nothing else", async () => {
  const statuses = ["", "serve.mjs", "dist/index.js", "..%2f..%2fjest.config.js"].map(
    async (path) => (await fetch(address + path)).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 404, 404, 404]);
});
