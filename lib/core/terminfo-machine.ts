// Runs terminfo's % language: a stack machine with 32-bit integers.
import { TermcapError } from "./errors";
import { MAX_EXPANSION_BYTES, showLimit } from "./limits";
import { printNumber, printText } from "./printf";
import { asNumber, type Context, type Expansion, type Parameter, type Program, rawByte } from "./program";
import { FIRST_STATIC_VARIABLE, parseTerminfoCodes, type TerminfoStep } from "./terminfo-codes";

const PLAIN = { flags: "", width: 0 };

export function compileTerminfoCodes(format: string): Program {
  const steps = parseTerminfoCodes(format);
  const used = new Set(steps.filter((step) => step.kind === "parameter").map((step) => step.operand));
  const keepsState = steps.some(
    ({ kind, operand }) => (kind === "get" || kind === "set") && operand >= FIRST_STATIC_VARIABLE,
  );
  return {
    syntax: "terminfo",
    arity: Math.max(-1, ...used) + 1,
    keepsState,
    run: (parameters, context) => run(steps, parameters, context),
  };
}

/** As in ncurses, an empty stack gives 0, or "" where text is wanted. */
function run(steps: readonly TerminfoStep[], parameters: readonly Parameter[], context: Context): Expansion {
  const stack: (Parameter | undefined)[] = [];
  const rawBytes: number[] = [];
  const locals: number[] = [];
  const statics = context.statics ?? [];
  let incremented = false;
  let text = "";

  for (let next = 0; next < steps.length;) {
    const step = steps[next++]!;
    const { operand } = step;
    const before = context.trace && snapshot(stack);
    let output = "";
    switch (step.kind) {
      case "text":
        output = step.text;
        break;
      case "parameter": {
        const value = parameters[operand];
        stack.push(incremented && operand < 2 && typeof value !== "string" ? ((value ?? 0) + 1) | 0 : value);
        break;
      }
      case "constant":
        stack.push(operand);
        break;
      case "binary": {
        const right = asNumber(stack.pop());
        stack.push(calculate(step.text, asNumber(stack.pop()), right));
        break;
      }
      case "then":
        if (asNumber(stack.pop()) === 0) next = operand;
        break;
      case "else":
        next = operand;
        break;
      case "printf":
        output = print(step, stack.pop());
        if (text.length > MAX_EXPANSION_BYTES) throw tooLong();
        break;
      case "char": {
        const value = asNumber(stack.pop());
        rawBytes.push(value & 0xff);
        output = rawByte(value);
        break;
      }
      case "increment":
        incremented = true;
        break;
      case "unary":
        stack.push(step.text === "!" ? Number(asNumber(stack.pop()) === 0) : ~asNumber(stack.pop()));
        break;
      case "length":
        stack.push(String(stack.pop() ?? "").length);
        break;
      case "get":
        stack.push((operand < FIRST_STATIC_VARIABLE ? locals : statics)[operand] ?? 0);
        break;
      case "set":
        (operand < FIRST_STATIC_VARIABLE ? locals : statics)[operand] = asNumber(stack.pop());
        break;
      case "mark":
        break;
    }
    text += output;
    if (before) context.trace?.({ code: step.code, before, after: snapshot(stack), output });
  }
  return { text, rawBytes };
}

function print({ text: conversion, options }: TerminfoStep, value: Parameter | undefined): string {
  if (conversion === "s") return printText(String(value ?? ""), options ?? PLAIN);
  if (conversion === "d" && !options) return String(asNumber(value));
  return printNumber(asNumber(value), conversion, options ?? PLAIN);
}

/** `| 0` wraps to 32 bits, and turns the Infinity or NaN of a division by zero into ncurses' 0. */
// prettier-ignore
function calculate(operator: string, left: number, right: number): number {
  switch (operator) {
    case "+": return (left + right) | 0;
    case "-": return (left - right) | 0;
    case "<": return Number(left < right);
    case ">": return Number(left > right);
    case "=": return Number(left === right);
    case "*": return Math.imul(left, right);
    case "/": return (left / right) | 0;
    case "m": return (left % right) | 0;
    case "&": return left & right;
    case "|": return left | right;
    case "^": return left ^ right;
    case "A": return Number(left !== 0 && right !== 0);
    default: return Number(left !== 0 || right !== 0); // %O
  }
}

function snapshot(stack: readonly (Parameter | undefined)[]): Parameter[] {
  return stack.map((value) => value ?? 0);
}

function tooLong(): TermcapError {
  return new TermcapError("BAD_FORMAT", `the format's result is over ${showLimit(MAX_EXPANSION_BYTES)}`);
}
