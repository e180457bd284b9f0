// The type of a WASI call, and the WASI error numbers that this folder's calls return.

export type Call = (...args: number[]) => number;
export type WasiCalls = Record<string, Call> & Record<"fd_read" | "fd_write" | "fd_close" | "path_open", Call>;

export const [SUCCESS, EBADF, EILSEQ, EINTR, EIO, ENOTSUP] = [0, 8, 25, 27, 29, 58];
const [EACCES, EEXIST, EINVAL, ELOOP, ENAMETOOLONG, ENOENT, ENOTDIR] = [2, 20, 28, 32, 37, 44, 54];
const PATH_ERRORS = { EACCES, EBADF, EEXIST, EINVAL, ELOOP, ENAMETOOLONG, ENOENT, ENOTDIR, EPERM: 63, EROFS: 69 };

export function refuse(code: keyof typeof PATH_ERRORS): never {
  throw Object.assign(new Error(code), { code });
}

/** What `action` returns, or else the number of the error that `refuse` or node:fs throws. */
export function orErrorNumber(action: () => number): number {
  try {
    return action();
  } catch (error) {
    return PATH_ERRORS[(error as { code: keyof typeof PATH_ERRORS }).code] ?? EIO;
  }
}
