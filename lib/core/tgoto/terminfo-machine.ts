// Runs terminfo's % language: a stack machine with 32-bit integers.
import { TermcapError } from "../base/errors";
import { MAX_EXPANSION_BYTES, showLimit } from "../base/limits";
import { printNumber, printText } from "./printf";
import { asNumber, type Parameter, type Program, rawByte, type Run, type StaticVariables } from "./program";
import { FIRST_STATIC_VARIABLE, parseTerminfoCodes, type TerminfoStep } from "./terminfo-codes";
import { findPieces } from "./terminfo-pieces";

const PLAIN = { flags: "", width: 0 };

export function compileTerminfoCodes(format: string): Program {
  const steps = parseTerminfoCodes(format);
  const textParameters: number[] = [];
  let pushed = -1;
  let arity = 0;
  for (const { kind, text, operand } of steps) {
    if (kind === "parameter") arity = Math.max(arity, (pushed = operand) + 1);
    if (kind === "length" || (kind === "printf" && text === "s")) textParameters.push(pushed);
  }
  return {
    syntax: "terminfo",
    steps: steps.map((step) => step.code ?? step.text),
    arity,
    textParameters,
    pieces: () => findPieces(steps),
    start: (parameters, statics = []) => new TerminfoRun(steps, parameters, statics),
    run: (parameters, statics = []) => new TerminfoRun(steps, parameters, statics).runTo(steps.length),
  };
}

/** One expansion of a terminfo format. As in ncurses, popping an empty stack gives 0, or "" where text is wanted. */
class TerminfoRun implements Run {
  text = "";
  next = 0;
  readonly rawBytes: number[] = [];
  /** The machine's stack, with its top last. */
  readonly values: (Parameter | undefined)[] = [];

  readonly #steps: readonly TerminfoStep[];
  readonly #parameters: readonly Parameter[];
  readonly #statics: StaticVariables;
  readonly #locals: number[] = [];
  #incremented = false;

  constructor(steps: readonly TerminfoStep[], parameters: readonly Parameter[], statics: StaticVariables) {
    this.#steps = steps;
    this.#parameters = parameters;
    this.#statics = statics;
  }

  runTo(end: number): this {
    const stack = this.values;
    while (this.next < end) {
      const step = this.#steps[this.next++]!;
      const { operand } = step;
      switch (step.kind) {
        case "text":
          this.text += step.text;
          break;
        case "parameter":
          stack.push(this.#parameter(operand));
          break;
        case "constant":
          stack.push(operand);
          break;
        case "binary": {
          const right = asNumber(stack.pop());
          stack.push(calculate(step.text, asNumber(stack.pop()), right));
          break;
        }
        case "then":
          if (asNumber(stack.pop()) === 0) this.next = operand;
          break;
        case "else":
          this.next = operand;
          break;
        case "printf":
          if (this.text.length > MAX_EXPANSION_BYTES) throw tooLong();
          this.text += print(step, stack.pop());
          break;
        case "char": {
          const value = asNumber(stack.pop());
          this.rawBytes.push(value & 0xff);
          this.text += rawByte(value);
          break;
        }
        case "increment":
          this.#incremented = true;
          break;
        case "unary":
          stack.push(step.text === "!" ? Number(asNumber(stack.pop()) === 0) : ~asNumber(stack.pop()));
          break;
        case "length":
          stack.push(String(stack.pop() ?? "").length);
          break;
        case "get":
          stack.push(this.#variables(operand)[operand] ?? 0);
          break;
        case "set":
          this.#variables(operand)[operand] = asNumber(stack.pop());
          break;
        case "mark":
          break;
      }
    }
    return this;
  }

  #parameter(index: number): Parameter | undefined {
    const value = this.#parameters[index];
    return this.#incremented && index < 2 && typeof value !== "string" ? ((value ?? 0) + 1) | 0 : value;
  }

  #variables(index: number): number[] {
    return index < FIRST_STATIC_VARIABLE ? this.#locals : this.#statics;
  }
}

function print({ text: conversion, options }: TerminfoStep, value: Parameter | undefined): string {
  if (conversion === "s") return printText(String(value ?? ""), options ?? PLAIN);
  if (conversion === "d" && !options) return String(asNumber(value));
  return printNumber(asNumber(value), conversion, options ?? PLAIN);
}

/** Applies a binary operator. `| 0` wraps to 32 bits, and makes a division by zero give 0, as it does in ncurses. */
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

function tooLong(): TermcapError {
  return new TermcapError("BAD_FORMAT", `the format's result is over ${showLimit(MAX_EXPANSION_BYTES)}`);
}
