import { command } from "../support/helpers";
import { inFile } from "./sample";

test("follows an address through its corrections", () => {
  const { stdout } = inFile("explain", "cup", "10", "4");
  expect(stdout).toMatch(/\\E +is byte 27[^]*"%\." +\[>10, 4\] +\[10, >4\][^]*byte 10 \(\^J\)[^]*line 11, column 5/);
  expect(stdout).toMatch(/UP: "\^K"[^]*BC: "\^Y"[^]*1b 3d 0b 05 0b 19\n$/);
});

test("does the padding sum", () => {
  expect(inFile("explain", "cl", "--speed", "4800", "--lines", "2").stdout).toMatch(
    /5 ms x 2 lines \/ 2\.083 ms a character = 5 pad bytes[^]*1a( 00){5}\n$/,
  );
});

test.each([
  ["xterm", "sgr0"],
  ["xterm", "me"],
  ["linux", "ich1"],
  ["xterm", "rep 55 3"],
])("ends with the bytes that put sends for %s's %s", (name, words) => {
  const [explained, sent] = ["explain", "put"].map((verb) => command("-T", name, verb, ...words.split(" ")).stdout);
  expect(/in hex:(.*)/.exec(explained)[1].replaceAll(" ", "")).toBe(Buffer.from(sent, "latin1").toString("hex"));
});

test("shows the stack for terminfo syntax", () => {
  expect(command("-Twezterm", "explain", "AF", "9").stdout).toMatch(/"%-" +\[9, 8\] +\[1\][^]*"\\E\[91m"/);
});

test.each([
  [["co"], 0],
  [["so"], 1],
  [["cl", "--speed", "fast"], 2],
  [["nonsense"], 4],
  [["cs", "1", "2"], 5],
])("%j exits with %i", (args, status) => {
  expect(inFile("explain", ...args).status).toBe(status);
});
