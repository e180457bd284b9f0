const MIB = 1024 * 1024;

// Each limit is far above any real terminal's need, and stops a bad file from taking the process down.
export const MAX_FILE_BYTES = 64 * MIB;
export const MAX_ENTRY_BYTES = MIB;
export const MAX_EXPANSION_BYTES = 16 * MIB;
export const MAX_TC_LEVELS = 32;
export const MAX_PRINTF_WIDTH = 1024;
export const MAX_DELAY_TENTHS = 60 * 10_000;
/** The pad bytes that fill 60 s at 4,000,000 bits per second, the highest speed that has a termios code. */
export const MAX_PAD_BYTES = 24_000_000;

/** Words a size limit for an error message, as in "the limit of 64 MiB". */
export function showLimit(bytes: number): string {
  return `the limit of ${bytes / MIB} MiB`;
}
