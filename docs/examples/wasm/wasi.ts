// The type of a WASI call, and the WASI error numbers that this folder's calls return.

export type Call = (...args: number[]) => number;
export type WasiCalls = Record<string, Call> & Record<"fd_read" | "fd_write" | "fd_close" | "path_open", Call>;

export const [SUCCESS, EBADF, EILSEQ, EINTR, EIO, ENOTSUP] = [0, 8, 25, 27, 29, 58];
