// A tty driver at its worst: it does to the five unsafe bytes what one driver or another has done.
import { isUnsafe } from "../core/tgoto/corrections";
import { GAP } from "./vocabulary";

/** What reaches the terminal, and for each of those bytes, where in the output it came from. */
export interface Delivery {
  readonly bytes: string;
  readonly offsetOf: (index: number) => number;
}

/**
 * A newline gets a return in front. A return is dropped if the driver, which counts only printed characters, believes
 * that the cursor is at the margin already. ^@, ^D and ^H are lost.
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
