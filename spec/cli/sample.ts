import { COMMAND, command, run, writeFile } from "../support/helpers";

const r = String.raw;
export const FILE = r`t|alias|a test:am:co#99:cl=5*^Z:cm=\E=%.%.:up=^K:ce=\233K:Ms=%p1%s:cs=%z%d:k1=1:cd=D:dl=d:DL=x%d:Zz=%z:tc=p:
p|the parent:li#7:bc=^Y:
`;
export const piped = (input, ...args) => run(process.execPath, [COMMAND, ...args], { input });
export const inFile = (...args) => command("-f", writeFile("file", FILE), "-T", "t", ...args);
