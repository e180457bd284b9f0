import { faultsInBp } from "../support/bp";
import { systemTerminals } from "./ncurses";

test.each([128, 512, 1024, 2048])("each of the machine's terminals is usable in a bp of %i bytes", (size) => {
  const names = systemTerminals();
  expect(names.length).toBeGreaterThan(1000);
  expect(names.flatMap((name) => faultsInBp(name, size))).toEqual([]);
});
