/** Gives undefined if the browser throws, as it does when storage is full or forbidden. */
export function unlessRefused<Result>(request: () => Result): Result | undefined {
  try {
    return request();
  } catch {
    return undefined;
  }
}
