import { COMMAND, command, ESC, run, writeFile } from "../support/helpers";
import { terminfo } from "../support/terminfo";
import { FILE } from "./sample";

test("shows a file's terminals, with no control characters", () => {
  const file = writeFile("file", `${FILE}x|caf\xe9 ${ESC}[2J:\nt|hidden:`);
  expect(Buffer.from(command("list", "-f", file).stdout, "latin1").toString()).toBe(
    "p  the parent\nt  a test (also alias)\nx  caf\u00e9 ^[[2J\n",
  );
});

test("covers terminfo and the built-in entries", () => {
  writeFile(".terminfo/m/mine", terminfo({}, { names: "mine|my own" }));
  expect(command("list").stdout).toMatch(/^mine +my own$[^]*^wezterm /m);
});

test("is quiet on a closed pipe", () => {
  const file = writeFile(
    "file",
    [...Array(9000).keys()].map((i) => `t${i}|a rather long description ${i}:\n`).join(""),
  );
  const result = run("sh", ["-c", '"$0" "$1" list -f "$2" | head -c 2', process.execPath, COMMAND, file]);
  expect(result).toEqual({ status: 0, stdout: "t0", stderr: "" });
});
