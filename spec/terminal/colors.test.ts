import { openTerminal } from "../../lib/terminal";
import { ESC, useSamples } from "../support/helpers";
import { fromText, onRealScreen } from "../support/terminal";

beforeEach(useSamples);

test.each([
  ["Co#8:", {}, 8],
  ["Co#8:", { COLORTERM: "truecolor" }, 8],
  ["Co#256:", { COLORTERM: "24bit" }, 2 ** 24],
  ["Co#256:", { COLORTERM: "yes", NO_COLOR: "" }, 256],
  ["Co#256:Tc:", { NO_COLOR: "1" }, 0],
  ...["Tc:", "RGB:", "RGB#8:", "setrgbf=x:"].map((fields) => [`Co#256:${fields}`, {}, 2 ** 24]),
  ["am:", {}, 0],
  ["Co#8:AF@:sp=%d:", {}, 0],
  ["Co#256:", { COLORTERM: "truecolor", STY: "1.tty" }, 256],
  ["Co#256:Tc:", { STY: "1.tty" }, 2 ** 24],
  ...["0", "false"].map((FORCE_COLOR) => ["Co#256:", { FORCE_COLOR }, 0]),
  ...["", "1", "true"].map((FORCE_COLOR) => ["Co#8:", { FORCE_COLOR, NO_COLOR: "1" }, 16]),
  ["Co#256:", { FORCE_COLOR: "1" }, 256],
  ["am:", { FORCE_COLOR: "2" }, 256],
  ["am:", { FORCE_COLOR: "3" }, 2 ** 24],
  ["Co#8:", { FORCE_COLOR: "constructor" }, 8],
])("%s under %j has %i", (fields, env, want) => {
  expect(fromText(`${fields}AF=%d:`, { env }).colors).toBe(want);
});

test("the process's variables count only when the name is missing", () => {
  Object.assign(process.env, { TERM: "xterm", NO_COLOR: "1" });
  expect([openTerminal().fg(1), openTerminal("xterm").fg(1)]).toEqual(["", `${ESC}[31m`]);
});

test.each([
  ["Co#16:Sf=%d:", [1, 3, 4, 9, "#00cdcd"], "4 6 1 12 3"],
  ["Co#88:AF=%d:", [9, 196, 21, "#2e2e2e"], "9 64 19 80"],
  ["Co#8:AF=%d:", [8, 9, 15, 232, 240, "#666666", 244, 255], "7 1 7 0 7 7 7 7"],
  ["Co#16:AF=%d:", ["#90ee90", "#2e8b57", "#4682b4", "#00005f", "#444444", "#101010"], "10 2 6 4 8 0"],
  ["Co#16:AF=%d:", ["black", "red", "white", "redBright", "gray", "grey", "blackBright"], "0 1 7 9 8 8 8"],
  ["Co#8:AF=%d:", ["blueBright", "gray"], "4 7"],
  ["Co#2:AF=%d:", ["red", "#000000", "white"], "1 0 1"],
])("with %s, %j are %s", (fields, colours, want) => {
  const t = fromText(fields.replace("=", "=0*"));
  expect(colours.map((colour) => t.fg(colour)).join(" ")).toBe(want);
});

const SIXTEEN =
  "000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff".split(
    " ",
  );
const level = (step) => step && 55 + 40 * step;
const parts = (colour) => {
  if (typeof colour === "string") return [...Buffer.from(colour.slice(-6), "hex")];
  if (colour < 16) return parts(SIXTEEN[colour]);
  return colour < 232
    ? [36, 6, 1].map((place) => level(Math.floor((colour - 16) / place) % 6))
    : Array(3).fill(10 * colour - 2312);
};
const distance = (a, b) => Math.hypot(...parts(a).map((part, i) => part - parts(b)[i]));
const hex = (number) => `#${number.toString(16).padStart(6, "0")}`;
const INDEXES = [...Array(256).keys()];
const WANTED = [...INDEXES, ...[0, 5, 7, 8, 0xff, 0xffffff, ...INDEXES.map((i) => (i * 0x3d0907) & 0xffffff)].map(hex)];

/** Each wanted colour, with the index or "#rrggbb" that a real screen shows for it as text and as background. */
function shownBy(t) {
  const text = WANTED.map((colour) => `${t.fg(colour)}${t.bg(colour)}x`).join("");
  return onRealScreen(text, { cols: WANTED.length, rows: 1 }, (screen) =>
    WANTED.flatMap((wanted, x) => {
      const cell = screen.getLine(0).getCell(x);
      const shownAs = (side) => (cell[`is${side}RGB`]() ? hex : Number)(cell[`get${side}Color`]());
      return ["Fg", "Bg"].map((side) => ({ wanted, side, shown: shownAs(side) }));
    }),
  );
}

const spread = (colour) => Math.max(...parts(colour)) - Math.min(...parts(colour));
/** In degrees, from the angle in the plane across the grey axis, which is within two of the usual measure. */
const hueGap = (...two) => {
  const [a, b] = two.map(parts).map(([r, g, b]) => Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b));
  return (Math.acos(Math.cos(a - b)) * 180) / Math.PI;
};

test.each([
  [8, () => openTerminal("xterm")],
  [
    8,
    () =>
      fromText(
        "Co#8:Sf=\\E[3%?%p1%{1}%&%t%{4}%;%?%p1%{4}%&%t%{1}%+%;%p1%{2}%&%+%dm:Sb=\\E[4%?%p1%{1}%&%t%{4}%;%?%p1%{4}%&%t%{1}%+%;%p1%{2}%&%+%dm:",
      ),
  ],
  [
    16,
    () => fromText("Co#16:AF=\\E[%?%p1%{8}%<%t3%p1%d%e9%p1%{8}%-%d%;m:AB=\\E[%?%p1%{8}%<%t4%p1%d%e10%p1%{8}%-%d%;m:"),
  ],
  [16, () => openTerminal("dumb", { env: { FORCE_COLOR: "1" } })],
])("with %i colours, a real screen shows the index itself, or else the same hue (%#)", async (count, open) => {
  const wrong = (await shownBy(open())).filter(({ wanted, side, shown }) => {
    if (typeof wanted === "number" && wanted < count) return shown !== wanted;
    if (Math.max(...parts(wanted)) < 48) return shown !== 0;
    if (shown >= count || (shown === 0 && side === "Fg")) return true;
    return spread(wanted) < 24 ? spread(shown) > 0 : spread(shown) === 0 || hueGap(wanted, shown) > 32;
  });
  expect(wrong).toEqual([]);
});

test.each([
  ["xterm-256color", {}],
  ["vt100", { FORCE_COLOR: "2" }],
])("%s under %j shows the index itself, or else the nearest of 240", async (name, env) => {
  const wrong = (await shownBy(openTerminal(name, { env }))).filter(({ wanted, shown }) => {
    if (typeof wanted === "number") return shown !== wanted;
    return shown < 16 || INDEXES.slice(16).some((other) => distance(wanted, other) < distance(wanted, shown) - 1e-9);
  });
  expect(wrong).toEqual([]);
});

test.each([
  ["xterm-direct", 8],
  ["foot", 256],
  ["wezterm", 256],
])("%s shows each colour exactly", async (name, indexed) => {
  const exact = (wanted) =>
    typeof wanted === "string" || wanted < indexed ? wanted : `#${Buffer.from(parts(wanted)).toString("hex")}`;
  expect((await shownBy(openTerminal(name))).filter(({ wanted, shown }) => shown !== exact(wanted))).toEqual([]);
});
