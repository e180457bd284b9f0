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
