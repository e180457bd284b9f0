import { fromText } from "../support/terminal";

test.each([
  ["me=\\E(B\\E[m:", {}, "\x1b[0m"],
  ["me=2\\E[0;10m^O:Co#8:AF=\\E[3%dm:op=\\E[39;49m:", {}, "\x1b[0m"],
  ["me=\\E[0;37;44m^O:Co#8:AF=\\E[3%dm:", {}, "\x1b[0;37;44m"],
  ["me=\\233m^O:", {}, "\x9b0m"],
  ["se=\\E[27m:ue=\\E[24m:", {}, "\x1b[27m\x1b[24m"],
  ["me=M:Co#8:Sf=F%d:op=O:", {}, "MO"],
  ["me=M:Co#8:Sf=F%d:op=O:", { NO_COLOR: "1" }, "M"],
  ["so=T:se=T:us=U:ue=V:", {}, "V"],
  ["am:", {}, ""],
  ["am:", { FORCE_COLOR: "1" }, "\x1b[0m"],
])("with %s under %j, normal is %j", (fields, env, want) => {
  expect(fromText(fields, { env }).normal).toBe(want);
});

test.each([
  ["am:", "1", "\x1b[0m", "\x1b[39;49m"],
  ["am:", "3", "\x1b[0m", "\x1b[39;49m"],
  ["am:", "0", "", ""],
  ["Co#256:AF=\\E[38;5;%dm:", "1", "\x1b[0m", "\x1b[39;49m"],
  ["me=M:Co#16:Sf=F%d:op=O:", "1", "M", "O"],
  ["me=2\\E[m^O:", "2", "\x1b[m\x0f", "\x1b[39;49m"],
  ["me=\\E[27m:op=\\E[39m:", "1", "\x1b[27m\x1b[0m", "\x1b[39m\x1b[39;49m"],
  ["me=M:Co#8:Sf=F%d:op=O:", "1", "M\x1b[0m", "O\x1b[39;49m"],
  ["me=\\E[0m:Co#8:AF=\\E[3%dm:op=\\E[37;40m:", "2", "\x1b[0m", "\x1b[37;40m"],
])("with %s and FORCE_COLOR=%s, sgr0 is %j and op is %j, by any name", (fields, FORCE_COLOR, sgr0, op) => {
  const t = fromText(fields, { env: { FORCE_COLOR } });
  const ids = ["sgr0", "me", "exit_attribute_mode", "op", "orig_pair"];
  const want = [sgr0, sgr0, sgr0, op, op];
  expect([ids.map((id) => t.cap(id)), ids.map(t.has)]).toEqual([want, want.map(Boolean)]);
});
