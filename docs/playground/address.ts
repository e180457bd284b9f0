// The page's address. A browser that is asked to change it too often throws, or ignores the request.
import { unlessRefused } from "./refusal";

const RETRY_MS = 1000;

let retry: ReturnType<typeof setTimeout> | undefined;

/** The address's fragment, or the one that should have replaced it if the browser refused that. */
export function readAddress(): string {
  return unlessRefused(() => sessionStorage.getItem(refusalKey())) ?? location.hash;
}

/** `note` becomes `history.state`, which Back and a reload keep, but a copied link does not. */
export function writeAddress(hash: string, note: object): void {
  clearTimeout(retry);
  unlessRefused(() => sessionStorage.removeItem(refusalKey()));
  unlessRefused(() => history.replaceState(note, "", hash));
  if (location.hash === hash) return;
  unlessRefused(() => sessionStorage.setItem(refusalKey(), hash));
  retry = setTimeout(writeAddress, RETRY_MS, hash, note);
}

/** Each address has a key of its own, so that Back and Forward find what was typed there. */
function refusalKey(): string {
  return `termcap playground at ${location.hash}`;
}
