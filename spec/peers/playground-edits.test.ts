// What becomes of the text that a student types in the playground, in a real browser.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { withPage, withSite } from "../support/browser";
import { at, CHILD, fromLesson, linkOf, PARENT, verdict } from "../support/playground";

const [DRAFT_LINK, EXERCISE_LINK] = [linkOf(6, 0), linkOf(6, 1)];
const [DRAFT, STUB] = [DRAFT_LINK, EXERCISE_LINK].map((link) => new URLSearchParams(link.split("#")[1]).get("entry"));
const TRUE_KIOSK = PARENT.replace(/^#.*\n/, "").trimEnd();
const MINE = "kiosk|my first try:am:co#40:";
const entry = (page) => page.inputValue("#entry");
const typeAtEnd = async (page, text) => {
  await page.press("#entry", "Control+End");
  await page.keyboard.type(text);
};
/** Does what changes the address, and waits until the page has heard of it. */
const navigate = (page, action) =>
  page.evaluate(`new Promise((heard) => { addEventListener("hashchange", () => heard()); ${action}; })`);
const afterMyEdit = (use) => at("#terminal=kiosk", async (page) => (await page.fill("#entry", MINE), use(page)));

/** The text of each edit in the menu, which is chosen in turn. */
async function keptEdits(page) {
  const texts = [];
  for (let index = 1; index < (await page.locator("#edits option").count()); index++) {
    await page.selectOption("#edits", { index });
    texts.push(await entry(page));
  }
  return texts.sort();
}

const inExercise = (use, options) => fromLesson(6, use, { link: 1, ...options });
const labels = (page) => page.locator("#edits option:enabled").allTextContents();
/** All that is stored, but for the time of the last discard. */
const STORED_TEXT = `Object.entries(localStorage).flatMap(([key, text]) => (key.endsWith("last discard") ? [] : text)).join()`;
const storedText = (page) => page.evaluate(STORED_TEXT);
/** Waits until the menu has an edit of `terminal`, since a tab hears of another tab's write a moment later. */
const untilListed = (page, terminal) => page.waitForSelector(`#edits :text("${terminal}:")`, { state: "attached" });

async function newTab(page, url) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return tab;
}

/** Like a duplicated tab, this one starts with a copy of sessionStorage. */
async function duplicate(page) {
  const [copy] = await Promise.all([page.waitForEvent("popup"), page.evaluate("void open(location.href)")]);
  await copy.waitForLoadState();
  return copy;
}

async function confirmed(page, button) {
  page.once("dialog", (dialog) => dialog.accept());
  await page.click(button);
}

/** Leaves the exercise by the terminal menu, and chooses `terminal` there. */
async function byMenu(page, terminal = "kiosk8") {
  await page.selectOption("#terminal", "vt52");
  await page.selectOption("#terminal", terminal);
}

describe("what a student types", () => {
  test("outlasts a look at the true entry and a reload", () =>
    afterMyEdit(async (page) => {
      await page.click("#swap");
      await page.reload();
      expect([await entry(page), await page.isVisible("#swap")]).toEqual([expect.stringContaining("ticket"), true]);
      await page.click("#swap");
      expect(await entry(page)).toBe(MINE);
    }));

  test("outlasts another terminal and a reload", () =>
    afterMyEdit(async (page) => {
      await page.selectOption("#terminal", "vt52");
      await page.reload();
      await page.selectOption("#terminal", "kiosk");
      expect(await entry(page)).toBe(MINE);
    }));

  test("outlasts typing in the true entry, and each of the two is one edit", () =>
    afterMyEdit(async (page) => {
      await page.click("#swap");
      await typeAtEnd(page, "bw:");
      const second = await entry(page);
      await page.reload();
      expect(await keptEdits(page)).toEqual([MINE, second]);
    }));

  test.each([
    ["the lesson's", PARENT],
    ["the very same", MINE],
  ])("outlasts %s parent, pasted so that the page changes terminal", (_, parent) =>
    afterMyEdit(async (page) => {
      await page.selectOption("#terminal", "kiosk8");
      await page.fill("#entry", "kiosk8|half done:li#8:");
      await page.fill("#entry", parent);
      expect(await page.inputValue("#terminal")).toBe("kiosk");
      await typeAtEnd(page, "\n# more");
      expect(await keptEdits(page)).toEqual([MINE, "kiosk8|half done:li#8:", `${parent}\n# more`].sort());
    }),
  );

  test("is one edit, though a name that is half typed changes the terminal", () =>
    afterMyEdit(async (page) => {
      await page.selectOption("#terminal", "kiosk8");
      await page.fill("#entry", "");
      await typeAtEnd(page, "kiosk8|t:");
      expect(await keptEdits(page)).toEqual(["kiosk8|t:", MINE]);
    }));

  test("outlasts a link to another entry, and typing after Back and Forward", () =>
    afterMyEdit(async (page) => {
      await navigate(page, `location.hash = "terminal=kiosk&entry=kiosk:li"`);
      await typeAtEnd(page, "#4:");
      await navigate(page, "history.back()");
      await typeAtEnd(page, "xn:");
      await navigate(page, "history.forward()");
      expect(await entry(page)).toBe("kiosk:li#4:");
      expect(await keptEdits(page)).toEqual(["kiosk:li#4:", `${MINE}xn:`]);
    }));

  test("is not displaced by an earlier version that Back shows", () =>
    afterMyEdit(async (page) => {
      await navigate(page, `location.hash = "terminal=vt100"`);
      await byMenu(page, "kiosk");
      await typeAtEnd(page, "xn:");
      await navigate(page, "history.back()");
      await byMenu(page, "kiosk");
      expect(await entry(page)).toBe(`${MINE}xn:`);
    }));

  test("outlasts a closed tab, and typing in another", () =>
    afterMyEdit(async (page) => {
      const [other] = await Promise.all([page.waitForEvent("popup"), page.evaluate("void open(location.href)")]);
      await other.waitForSelector("#verdict.wrong");
      await typeAtEnd(other, "xn:");
      await other.close();
      await page.waitForFunction(() => Object.values(localStorage).join().includes("xn"));
      await typeAtEnd(page, "bw:");
      expect(await keptEdits(page)).toEqual([`${MINE}bw:`, `${MINE}xn:`]);
    }));

  test("goes when it is discarded, and only then", () =>
    afterMyEdit(async (page) => {
      await page.click("#swap");
      await page.fill("#entry", "kiosk|<img src=x>:");
      page.once("dialog", (dialog) => dialog.dismiss());
      await page.click("#discard");
      expect(await page.textContent("#edits option:checked")).toMatch(/ · kiosk: kiosk\|<img src=x>$/);
      page.once("dialog", (dialog) => dialog.accept());
      await page.click("#discard");
      await page.reload();
      expect([await entry(page), await keptEdits(page)]).toEqual([TRUE_KIOSK, [MINE]]);
    }));

  test.each([
    ["throws", `() => { throw new DOMException("too often", "SecurityError"); }`],
    ["does nothing", "() => {}"],
  ])("outlasts a reload while replaceState %s, and reaches the address once it works", (_, refusal) =>
    at("#terminal=kiosk", async (page) => {
      await page.addInitScript(`history.replaceState = ${refusal}`);
      await page.reload();
      await page.fill("#entry", MINE);
      await page.fill("#text", "Fare");
      expect(await verdict(page)).toMatch(/^Wrong/);
      await page.reload();
      expect([await entry(page), await page.inputValue("#text")]).toEqual([MINE, "Fare"]);
      await page.evaluate("delete history.replaceState");
      await page.waitForURL(/entry=kiosk.*text=Fare/);
    }),
  );

  test.each([
    ["is forbidden", `Object.defineProperty(window, "localStorage", { get() { throw new Error("forbidden"); } })`],
    ["is full", `Storage.prototype.setItem = () => { throw new Error("full"); }`],
  ])("stays, with a warning, if storage %s", (_, script) =>
    afterMyEdit(async (page) => {
      expect(await page.isVisible("#unstored")).toBe(false);
      await page.addInitScript(script);
      await page.reload();
      await typeAtEnd(page, "xn:");
      await page.click("#swap");
      await page.fill("#entry", "kiosk:");
      expect([await page.isVisible("#unstored"), await keptEdits(page)]).toEqual([true, ["kiosk:", `${MINE}xn:`]]);
    }),
  );
});

describe("only typing stores an edit", () => {
  test.each([
    ["draft", 0, DRAFT],
    ["exercise", 1, STUB],
  ])("the link to lesson 6's %s stores nothing, and has nothing to discard", (_, link, start) =>
    fromLesson(
      6,
      async (page) => {
        await page.click("#screen");
        await page.click("#swap");
        await page.reload();
        expect([await storedText(page), await labels(page)]).toEqual(["", []]);
        expect([await page.isEnabled("#discard"), await page.textContent("#swap")]).toEqual([
          false,
          "Back to the start",
        ]);
        await page.click("#swap");
        expect(await entry(page)).toBe(start);
      },
      { link },
    ),
  );

  test("a draft that is mended until it equals the true entry is kept", () =>
    fromLesson(6, async (page) => {
      await page.fill("#entry", DRAFT.replace("co=40", "co#40"));
      await page.fill("#entry", TRUE_KIOSK);
      await page.reload();
      expect(await page.textContent("#swap")).toBe("Show the true entry");
      await page.click("#swap");
      await page.click("#swap");
      expect([await entry(page), await keptEdits(page)]).toEqual([TRUE_KIOSK, [TRUE_KIOSK]]);
    }));

  test("an undo that changes nothing is not typing", () =>
    inExercise(async (page) => {
      await typeAtEnd(page, "li#7:");
      await page.click("#swap");
      await page.keyboard.press("Control+z");
      await page.click("#swap");
      expect([await entry(page), await keptEdits(page)]).toEqual([`${STUB}li#7:`, [`${STUB}li#7:`]]);
    }));

  test("typing after a reload goes on with the same edit", () =>
    afterMyEdit(async (page) => {
      await page.reload();
      await typeAtEnd(page, "xn:");
      expect(await keptEdits(page)).toEqual([`${MINE}xn:`]);
    }));

  test("a discarded edit stays gone after Back", () =>
    afterMyEdit(async (page) => {
      await navigate(page, `location.hash = "terminal=vt52"`);
      await page.selectOption("#terminal", "kiosk");
      await confirmed(page, "#discard");
      await navigate(page, "history.back()");
      expect([await storedText(page), await labels(page)]).toEqual(["", []]);
    }));

  test.each([
    ["a click", (tab) => tab.click("#screen")],
    ["a reload", (tab) => tab.reload()],
  ])("a discarded edit stays gone after %s in another tab that shows it", (_, act) =>
    afterMyEdit(async (page) => {
      const other = await duplicate(page);
      await confirmed(page, "#discard");
      await other.waitForFunction(`!${STORED_TEXT}`);
      await act(other);
      expect([await storedText(other), await labels(other)]).toEqual(["", []]);
    }),
  );
});

describe("Discard goes back to the text that the edit began from", () => {
  test.each([
    ["a mended draft", 0, [TRUE_KIOSK], DRAFT],
    ["a solved exercise", 1, [CHILD], STUB],
    ["an emptied editor", 1, [CHILD, ""], STUB],
    ["a paste that changed the terminal", 1, [CHILD, PARENT], STUB],
  ])("after %s and a reload", (_, link, texts, start) =>
    fromLesson(
      6,
      async (page) => {
        for (const text of texts) await page.fill("#entry", text);
        await page.reload();
        await confirmed(page, "#discard");
        expect([await entry(page), await verdict(page)]).toEqual([start, expect.stringMatching(/^Wrong/)]);
      },
      { link },
    ),
  );
});

describe("on a shared machine", () => {
  /** One student solves the exercise and closes the tab. The next opens `link`. */
  const afterFirstStudent = (link, use) =>
    inExercise(async (first) => {
      await first.fill("#entry", CHILD);
      const page = await newTab(first, link);
      await untilListed(page, "kiosk8");
      await first.close();
      return use(page);
    });

  test("the next student's Discard gives the starting text", () =>
    afterFirstStudent(EXERCISE_LINK, async (page) => {
      expect(await page.isEnabled("#discard")).toBe(false);
      await typeAtEnd(page, "li#7:");
      await confirmed(page, "#discard");
      expect([await entry(page), await keptEdits(page)]).toEqual([STUB, [CHILD]]);
    }));

  test.each([
    ["exercise", EXERCISE_LINK],
    ["draft", DRAFT_LINK],
  ])("from the %s, the menu's kiosk8 gives the starting text, and then the student's own", (_, link) =>
    afterFirstStudent(link, async (page) => {
      for (const want of [STUB, `${STUB}am:`]) {
        await page.selectOption("#terminal", "vt52");
        await page.selectOption("#terminal", "kiosk8");
        expect(await entry(page)).toBe(want);
        await typeAtEnd(page, "am:");
      }
      expect(await keptEdits(page)).toEqual([`${STUB}am:am:`, CHILD]);
    }),
  );

  test("typing in an edit that is chosen from the list leaves that edit whole", () =>
    afterFirstStudent(EXERCISE_LINK, async (page) => {
      await page.selectOption("#edits", { index: 1 });
      await typeAtEnd(page, "xn:");
      expect(await keptEdits(page)).toEqual([CHILD, `${CHILD}xn:`]);
      await page.selectOption("#edits", { index: 1 });
      await confirmed(page, "#discard");
      expect([await entry(page), await keptEdits(page)]).toEqual([STUB, [CHILD]]);
    }));

  test.each([
    ["the menu", byMenu],
    ["the button", async (page) => (await page.click("#swap"), page.click("#swap"))],
  ])("%s gives the student's own edit after a look at the first one's", (_, comeBack) =>
    afterFirstStudent(EXERCISE_LINK, async (page) => {
      await typeAtEnd(page, "am:");
      await page.selectOption("#edits", { index: 2 });
      await page.reload();
      expect(await entry(page)).toBe(CHILD);
      await comeBack(page);
      expect(await entry(page)).toBe(`${STUB}am:`);
    }),
  );

  test("the same solution, typed again and then changed, leaves the first one whole", () =>
    afterFirstStudent(EXERCISE_LINK, async (page) => {
      await page.fill("#entry", CHILD);
      await typeAtEnd(page, "xn:");
      expect(await keptEdits(page)).toEqual([CHILD, `${CHILD}xn:`]);
    }));

  test("typing in a duplicated tab leaves the first tab's edit whole", () =>
    afterMyEdit(async (page) => {
      await page.reload();
      const copy = await duplicate(page);
      await copy.fill("#entry", "kiosk:");
      expect(await keptEdits(copy)).toEqual(["kiosk:", MINE]);
    }));
});

test.each([
  ["the true entry", async (page) => (await page.click("#swap"), page.click("#swap"))],
  ["the list", async (page) => (await page.selectOption("#terminal", "vt52"), keptEdits(page))],
  [
    "the menu",
    async (page) => (await page.selectOption("#terminal", "vt52"), page.selectOption("#terminal", "kiosk8")),
  ],
])("the parent alone is still not the answer on the way back from %s", (_, goAndComeBack) =>
  inExercise(async (page) => {
    await page.fill("#entry", PARENT);
    const before = await verdict(page);
    await goAndComeBack(page);
    expect([await entry(page), await verdict(page)]).toEqual([PARENT, before]);
    expect(before).toMatch(/^Not yet\..* none for the kiosk8/);
  }),
);

test.each([
  ["kiosk", 1, PARENT, TRUE_KIOSK],
  ["kiosk8", 0, CHILD, STUB],
])("the menu's %s opens that exercise, though an edit in another is named after it", (terminal, link, text, want) =>
  fromLesson(
    6,
    async (page) => {
      await page.fill("#entry", text);
      await byMenu(page, terminal);
      expect([await entry(page), page.url()]).toEqual([want, expect.stringContaining(`#terminal=${terminal}&`)]);
    },
    { link },
  ),
);

describe("a discarded solution gives way to the starting text", () => {
  test.each([
    ["as it was left", ""],
    ["in an earlier version", "xn:"],
  ])("where Back would show it %s", (_, more) =>
    inExercise(async (page) => {
      await page.fill("#entry", CHILD);
      await navigate(page, `location.hash = "terminal=vt100"`);
      await byMenu(page);
      await typeAtEnd(page, more);
      await confirmed(page, "#discard");
      await navigate(page, "history.back()");
      expect(await entry(page)).toBe(STUB);
      await byMenu(page);
      expect(await entry(page)).toBe(STUB);
    }),
  );

  test("where Back loads the page anew, and the browser would refill the editor", () =>
    inExercise(async (page) => {
      await page.fill("#entry", CHILD);
      await page.goto("about:blank");
      await page.goto(DRAFT_LINK);
      await confirmed(page, "#discard-all");
      await page.goBack();
      await page.goBack();
      expect(await entry(page)).toBe(STUB);
    }));

  test("in another tab that shows it, at once and after a reload", () =>
    inExercise(async (page) => {
      await page.fill("#entry", CHILD);
      const other = await newTab(page, DRAFT_LINK);
      await untilListed(other, "kiosk8");
      await other.selectOption("#edits", { index: 1 });
      await confirmed(other, "#discard");
      await page.waitForSelector("#kept", { state: "hidden" });
      expect(await entry(page)).toBe(STUB);
      await page.reload();
      expect(await entry(page)).toBe(STUB);
    }));

  test("after Discard all, in a tab that no lesson opened", () =>
    fromLesson(6, async (first) => {
      await first.fill("#entry", MINE);
      const page = await newTab(first, DRAFT_LINK.split("#")[0]);
      await untilListed(page, "kiosk");
      await page.selectOption("#edits", { index: 1 });
      await confirmed(page, "#discard-all");
      expect(await entry(page)).toBe(DRAFT);
    }));
});

test("a page from the back/forward cache knows what the tab has typed since", () =>
  withSite(
    "",
    readFileSync(fileURLToPath(DRAFT_LINK), "utf8"),
    async (page) => {
      await page.selectOption("#terminal", "kiosk");
      await page.fill("#entry", "kiosk:");
      await page.click("#swap");
      await page.goto(new URL("/again#terminal=vt52", page.url()).href);
      await page.selectOption("#terminal", "kiosk");
      await page.fill("#entry", MINE);
      // Playwright loses track of a restored page, so the rest speaks to Chromium directly.
      const session = await page.context().newCDPSession(page);
      const run = async (expression) => (await session.send("Runtime.evaluate", { expression })).result.value;
      await session.send("Page.enable");
      const navigated = new Promise((heard) => session.once("Page.frameNavigated", heard));
      await run("history.back()");
      expect(await navigated).toMatchObject({ type: "BackForwardCacheRestore" });
      expect(await run(`document.getElementById("swap").click(), document.getElementById("entry").value`)).toBe(MINE);
    },
    { backForwardCache: true },
  ));

describe("the list", () => {
  test("says when each edit was last typed in, newest first", () =>
    inExercise(
      async (page) => {
        await page.clock.setFixedTime("2030-03-04T09:05Z");
        await page.fill("#entry", "kiosk8:am:");
        await page.clock.setFixedTime("2030-03-05T10:15Z");
        await page.selectOption("#terminal", "vt52");
        await page.fill("#entry", "vt52:xn:");
        await page.clock.setFixedTime("2030-03-06T11:25Z");
        await page.selectOption("#terminal", "kiosk8");
        await page.reload();
        const vt52 = "5 Mar 2030, 10:15 · vt52: vt52:xn";
        expect(await labels(page)).toEqual([vt52, "4 Mar 2030, 09:05 · kiosk8: kiosk8:am"]);
        await typeAtEnd(page, "bw:");
        expect(await labels(page)).toEqual(["6 Mar 2030, 11:25 · kiosk8: kiosk8:am:bw", vt52]);
      },
      { locale: "en-GB", timezoneId: "UTC" },
    ));

  test("is emptied at once, but only when that is confirmed", () =>
    inExercise(async (page) => {
      await page.evaluate(() => localStorage.setItem("another page's", "notes"));
      await page.fill("#entry", CHILD);
      await page.selectOption("#terminal", "kiosk");
      await page.fill("#entry", MINE);
      await page.selectOption("#terminal", "kiosk8");
      page.once("dialog", (dialog) => dialog.dismiss());
      await page.click("#discard-all");
      expect([await entry(page), (await labels(page)).length]).toEqual([CHILD, 2]);
      await confirmed(page, "#discard-all");
      await page.reload();
      expect([await entry(page), await labels(page), await storedText(page)]).toEqual([STUB, [], "notes"]);
      await page.selectOption("#terminal", "kiosk");
      expect(await entry(page)).toBe(TRUE_KIOSK);
    }));
});

describe("what release 2783c02 stored", () => {
  // That release's page wrote this in Chromium. The last pair is a link's text, which it stored too.
  const KEY = "termcap playground edits";
  const VALUE =
    "kiosk8=kiosk8%7Cmine%3A%5C%0A%09%3Ali%238%3Aso%40%3Ase%40%3Atc%3Dkiosk%3A&adm3a=%23+caf%C3%A9+%26+%3Cb%3E%0Aadm3a%3Acm%3D%5CE%3D%25%2B+%25%2B+%3A&kiosk8=kiosk8%7Cthe+tall+model%3A";
  const [COMMENTED, SOLVED] = ["# café & <b>\nadm3a:cm=\\E=%+ %+ :", "kiosk8|mine:\\\n\t:li#8:so@:se@:tc=kiosk:"];
  const storeAsThatRelease = (page, value) => page.evaluate((pair) => localStorage.setItem(...pair), [KEY, value]);
  const afterUpgrade = (use) =>
    inExercise(async (page) => (await storeAsThatRelease(page, VALUE), await page.reload(), use(page)));
  const chooseSolved = (page) => page.selectOption("#edits", { label: "No date · kiosk8: kiosk8|mine" });

  test("opens whole, and is left as it was by typing", () =>
    afterUpgrade(async (page) => {
      await chooseSolved(page);
      expect(await verdict(page)).toMatch(/^Right.*fits the kiosk8/);
      await typeAtEnd(page, "xn:");
      expect(await keptEdits(page)).toEqual([COMMENTED, SOLVED, `${SOLVED}xn:`, STUB]);
      expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toBe(VALUE);
    }));

  test("can be discarded, one edit or all", () =>
    afterUpgrade(async (page) => {
      await chooseSolved(page);
      await confirmed(page, "#discard");
      expect([await entry(page), await keptEdits(page)]).toEqual([STUB, [COMMENTED, STUB]]);
      await confirmed(page, "#discard-all");
      expect([await labels(page), await storedText(page)]).toEqual([[], ""]);
    }));

  test("may be rewritten by a tab of that release, which harms no newer edit", () =>
    afterUpgrade(async (page) => {
      await page.fill("#entry", CHILD);
      await storeAsThatRelease(await newTab(page, EXERCISE_LINK), "vt52=vt52%3Aam%3A");
      await untilListed(page, "vt52");
      expect(await keptEdits(page)).toEqual([CHILD, "vt52:am:"]);
    }));
});

describe("storage", () => {
  test("that refused a write takes the edit later, and keeps what another tab stored meanwhile", () =>
    inExercise(async (page) => {
      await page.evaluate(`window.setItem = Storage.prototype.setItem;
        void (Storage.prototype.setItem = () => { throw new Error("full"); })`);
      await page.fill("#entry", CHILD);
      expect(await page.isVisible("#unstored")).toBe(true);
      await (await newTab(page, DRAFT_LINK)).fill("#entry", MINE);
      await page.waitForFunction(() => Object.values(localStorage).join().includes("first"));
      await page.evaluate("void (Storage.prototype.setItem = setItem)");
      await page.selectOption("#terminal", "vt52");
      await page.fill("#entry", "vt52:");
      expect(await page.isVisible("#unstored")).toBe(false);
      await page.reload();
      expect(await keptEdits(page)).toEqual([CHILD, MINE, "vt52:"]);
    }));

  test("that filled midway leaves the edit unsaved after a reload, and takes it once there is room", () =>
    afterMyEdit(async (page) => {
      await page.evaluate(`let filler = "";
        for (let size = 1 << 23; size > 0; size >>= 1)
          try { localStorage.setItem("filler", filler + "x".repeat(size)); filler += "x".repeat(size); } catch {}`);
      await typeAtEnd(page, "xn:");
      await page.click("#swap");
      await page.reload();
      expect([await page.isVisible("#unstored"), await keptEdits(page)]).toEqual([true, [`${MINE}xn:`]]);
      await page.evaluate(() => localStorage.removeItem("filler"));
      await page.click("#screen");
      expect([await page.isVisible("#unstored"), await storedText(page)]).toEqual([
        false,
        expect.stringContaining(`${MINE}xn:`),
      ]);
    }));

  test("that is all forbidden still lets an edit outlast a reload, be had back and be discarded", () =>
    withPage(async (page) => {
      await page.addInitScript(`for (const name of ["localStorage", "sessionStorage"])
        Object.defineProperty(window, name, { get() { throw new Error("forbidden"); } })`);
      await page.goto(EXERCISE_LINK);
      await page.fill("#entry", "kiosk8:");
      await page.reload();
      expect(await page.isVisible("#unstored")).toBe(true);
      await page.fill("#entry", CHILD);
      await page.click("#swap");
      await page.reload();
      await page.click("#swap");
      expect(await entry(page)).toBe(CHILD);
      await confirmed(page, "#discard");
      expect([await entry(page), await labels(page)]).toEqual([STUB, []]);
    }));

  const SOUND = { id: "x", exercise: "vt52", terminal: "vt52", entry: "vt52:", start: "", changed: 0 };
  const DAMAGE = [{ exercise: "gone" }, { terminal: null }, { entry: 7 }, { start: [] }, { changed: 1e20 }, { id: 7 }];

  test("that has lost an edit, as in a crash, gets it back from the address, despite an earlier discard", () =>
    inExercise(async (page) => {
      await page.fill("#entry", MINE);
      await confirmed(page, "#discard");
      const before = await page.evaluate("Object.keys(localStorage)");
      await page.fill("#entry", CHILD);
      const loseNewKeys = (kept) =>
        Object.keys(localStorage).map((key) => kept.includes(key) || localStorage.removeItem(key));
      await page.evaluate(loseNewKeys, before);
      await page.reload();
      expect(await entry(page)).toBe(CHILD);
      await byMenu(page);
      expect([await entry(page), await keptEdits(page)]).toEqual([CHILD, [CHILD]]);
    }));

  test("that is damaged costs only the damaged edits", () =>
    afterMyEdit(async (page) => {
      const values = [
        "",
        "{",
        "null",
        "7",
        "[null]",
        ...DAMAGE.map((damage) => JSON.stringify({ ...SOUND, ...damage })),
      ];
      for (const value of values) {
        await page.evaluate((damaged) => {
          for (const key of ["edit x", "edits"]) localStorage.setItem(`termcap playground ${key}`, damaged);
          sessionStorage.setItem("termcap playground drafts", damaged);
        }, value);
        await page.reload();
        expect([value, await keptEdits(page)]).toEqual([value, [MINE]]);
      }
      await page.evaluate((json) => localStorage.setItem("termcap playground edit x", json), JSON.stringify(SOUND));
      await page.reload();
      expect(await keptEdits(page)).toEqual([MINE, "vt52:"]);
    }));
});
