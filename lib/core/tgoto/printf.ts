// The part of C's printf that capability strings use.

export interface PrintfOptions {
  /** The printf flags that are set: any of `-`, `+`, `#`, a space and `0`. */
  readonly flags: string;
  readonly width: number;
  readonly precision?: number | undefined;
}

/** Formats an integer as C's printf does. `conversion` is one of `d`, `o`, `x` and `X`. */
export function printNumber(value: number, conversion: string, options: PrintfOptions): string {
  const { flags, width, precision } = options;
  const magnitude = conversion === "d" ? Math.abs(value) : value >>> 0;
  let digits = magnitude.toString(conversion === "d" ? 10 : conversion === "o" ? 8 : 16);
  if (precision !== undefined) digits = precision === 0 && value === 0 ? "" : digits.padStart(precision, "0");

  let prefix = "";
  if (conversion === "d") prefix = value < 0 ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  else if (flags.includes("#") && conversion === "o") prefix = digits.startsWith("0") ? "" : "0";
  else if (flags.includes("#") && value !== 0) prefix = "0x";

  const fillsWithZeros = flags.includes("0") && !flags.includes("-") && precision === undefined;
  const text = justify(prefix + (fillsWithZeros ? digits.padStart(width - prefix.length, "0") : digits), options);
  return conversion === "X" ? text.toUpperCase() : text;
}

export function printText(text: string, options: PrintfOptions): string {
  return justify(text.slice(0, options.precision), options);
}

function justify(text: string, { flags, width }: PrintfOptions): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}
