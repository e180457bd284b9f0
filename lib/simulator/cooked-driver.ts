// Simulates a worst-case tty driver, which mistreats ^@, ^D, ^H, \n and \r as various real drivers have done.
import { isUnsafe } from "../core/tgoto/corrections";
import { GAP } from "./vocabulary";

/** The bytes that reach the terminal. `offsetOf` maps an index in `bytes` to its offset in what the program sent. */
export interface Delivery {
  readonly bytes: string;
  readonly offsetOf: (index: number) => number;
}

/**
 * Passes `sent` through the driver. It puts a return before each newline, and loses ^@, ^D and ^H. It also loses a
 * return if it believes that the cursor is already at the left margin, judging only by printed characters.
 */
export function throughCookedDriver(sent: string): Delivery {
  let bytes = "";
  const offsets: number[] = [];
  let atMargin = true;
  for (let offset = 0; offset < sent.length; offset++) {
    const byte = sent[offset]!;
    const isLost = byte === "\r" ? atMargin : isUnsafe(byte.charCodeAt(0));
    for (const delivered of byte === "\n" ? "\r\n" : isLost ? GAP : byte) {
      bytes += delivered;
      offsets.push(offset);
    }
    if (byte === "\r" || byte === "\n") atMargin = true;
    else if (byte >= " ") atMargin = false;
  }
  return { bytes, offsetOf: (index) => offsets[index] ?? sent.length };
}
