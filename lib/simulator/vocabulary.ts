// Every string that an entry can send, written out. Looking bytes up here recognises any % style without inverting it.
import { rethrowUnlessTermcapError } from "../core/base/errors";
import type { CapabilitySet } from "../core/entry/capability-set";
import { IMPLIED_CODES, impliedString } from "../core/entry/implied";
import { terminfoView } from "../core/entry/names";
import { isFormat, type Template, templateOf } from "../core/entry/sending";
import { isData } from "../core/terminfo/classic-view";
import { parseFormat } from "../core/tgoto/tparm";
import { splitAfter, withoutDelays } from "../core/tputs/delays";
import { ACTIONS, ALL_ATTRIBUTES, each, type Effect, MODES } from "./effects";
import type { Traits } from "./screen";

/** One reading of some bytes. */
export interface Meaning {
  readonly template: Template;
  readonly parameters: readonly number[];
  /** The expansion, with its terminfo delays. */
  readonly text: string;
  /** Undefined for a string that is known, but does nothing that the model shows. */
  readonly effect: Effect | undefined;
}

export interface Match {
  /** The longest string that stands there, and where it ends. None if there is none. */
  readonly meanings: readonly Meaning[];
  readonly end: number;
  /** How many pad bytes stood inside it. */
  readonly pads: number;
  /** Whether the input ended in the middle of a longer one. */
  readonly cutShort: boolean;
}

/** Stands in the input for a byte that the tty driver lost. */
export const GAP = "\u0100";

/** No command of a real terminal is longer. */
const LONGEST = 512;

export class Vocabulary {
  readonly #words = new Map<string, Meaning[]>();
  readonly #beginnings = new Set<string>();
  /** The beginnings that a delay follows. */
  readonly #pauses = new Set<string>();
  readonly #isPad: (byte: string) => boolean;

  constructor(capabilities: CapabilitySet, traits: Traits, isPad: (byte: string) => boolean) {
    this.#isPad = isPad;
    // A program may send either `me` or `sgr0`, and `ic` though termcap hides it.
    const given = [capabilities, terminfoView(capabilities)]
      .flatMap(({ definitions }) => definitions)
      .flatMap(({ field }) => (field.type === "string" && !isData(field.code) ? [templateOf(field)] : []));
    const templates = [...given, ...impliedStrings(capabilities, given)];
    const unique = [
      ...new Map(templates.map((template) => [`${template.code}=${template.format}`, template])).values(),
    ];

    const effects = new Map(Object.entries({ ...ACTIONS, ...MODES, sa: ALL_ATTRIBUTES }));
    for (const [code, effect] of effects) {
      for (const template of unique.filter((other) => other.code === code)) {
        this.#learn(template, effect.parameters?.(traits) ?? [[]], effect);
      }
    }
    for (const template of unique.filter(({ code }) => !effects.has(code)))
      this.#learn(template, each(0, 255), undefined);
  }

  match(input: string, start: number): Match {
    let best = { meanings: [] as readonly Meaning[], end: start, pads: 0 };
    let word = "";
    let pads = 0;
    for (let at = start; at < input.length; at++) {
      const longer = word + asOneNul(input[at]!);
      const meanings = this.#words.get(longer);
      if (meanings) best = { meanings, end: at + 1, pads };
      if (this.#beginnings.has(longer)) word = longer;
      else if (meanings) return { ...best, cutShort: false };
      else if (this.#pauses.has(word) && (input[at] === GAP || this.#isPad(input[at]!))) pads++;
      else if (input[at] !== GAP) return { ...best, cutShort: false };
    }
    return { ...best, cutShort: true };
  }

  #learn(template: Template, parameterLists: number[][], effect: Effect | undefined): void {
    if (template.format.length > LONGEST) return;
    try {
      const expands = isFormat(template, effect?.parameters !== undefined);
      const program = expands ? parseFormat(template.format) : undefined;
      if (!effect && program && program.arity > 1) return;
      for (const parameters of expands ? parameterLists : parameterLists.slice(0, 1)) {
        const text = program?.run(parameters).text ?? template.format;
        this.#add({ template, parameters: expands || effect ? parameters : [], text, effect });
      }
    } catch (error) {
      // No program can send a bad format, so there is nothing to recognise.
      rethrowUnlessTermcapError(error);
    }
  }

  #add(meaning: Meaning): void {
    const parts = splitAfter(undefined, meaning.text, 1).map(({ text }) => asOneNul(text));
    const word = parts.join("");
    if (/^\0*$/.test(word) || word.length > LONGEST) return;
    const known = this.#words.get(word);
    // A string with no effect must not swallow text, or commands that have one: `ti` may be just `cl`.
    if (!meaning.effect && (/^[ -~]+$/.test(word) || this.#isMadeOfEffects(word))) return;
    if (known && (meaning.effect === ALL_ATTRIBUTES || known.some(({ effect }) => effect === meaning.effect))) return;

    this.#words.set(word, [...(known ?? []), meaning]);
    for (let length = word.length - 1; length > 0 && !this.#beginnings.has(word.slice(0, length)); length--) {
      this.#beginnings.add(word.slice(0, length));
    }
    for (let count = 1; count < parts.length; count++) this.#pauses.add(parts.slice(0, count).join(""));
  }

  #isMadeOfEffects(word: string): boolean {
    let at = 0;
    for (let match; at < word.length && (match = this.match(word, at)).meanings[0]?.effect;) at = match.end;
    return at === word.length;
  }
}

/** A NUL is sent as \200, which these terminals take for the same. */
function asOneNul(bytes: string): string {
  return bytes.includes("\x80") ? bytes.replaceAll("\x80", "\0") : bytes;
}

/** What termcap takes for granted, unless the entry gives those bytes another meaning. */
function impliedStrings(capabilities: CapabilitySet, given: readonly Template[]): Template[] {
  return IMPLIED_CODES.flatMap((code) => {
    const field = capabilities.string(code) === undefined ? impliedString(capabilities, code) : undefined;
    const template = field && templateOf(field);
    const rivals = given.filter((other) => withoutDelays(other.format) === template?.format);
    return template && (code === "sf" || rivals.every((other) => /^(sf|nl|bc)$/.test(other.code))) ? [template] : [];
  });
}
