// Recognises an entry's strings in a stream of bytes. Each string is expanded in advance for all its parameters, so a
// look-up recognises any % encoding, and no encoding has to be run backwards.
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

/** One thing that a sequence of bytes can mean: a capability, with particular parameters. */
export interface Meaning {
  readonly template: Template;
  readonly parameters: readonly number[];
  /** The template expanded with these parameters. Any terminfo delays, such as `$<5>`, are still in it. */
  readonly text: string;
  /** What the capability does to the screen. Undefined if it does nothing that the simulator shows. */
  readonly effect: Effect | undefined;
}

export interface Match {
  /** The meanings of the longest known string at the start position, which ends at `end`. Empty if none matches. */
  readonly meanings: readonly Meaning[];
  readonly end: number;
  /** How many pad bytes were skipped in the middle of the matched string. */
  readonly pads: number;
  /** Whether the input ended partway through a known string, so that more input might have given a longer match. */
  readonly cutShort: boolean;
}

/** Marks the place in the input where the tty driver lost a byte. It is above 0xff, so no real byte equals it. */
export const GAP = "\u0100";

/** A string of more bytes than this is ignored, since no real terminal has so long a command. */
const LONGEST = 512;

export class Vocabulary {
  readonly #words = new Map<string, Meaning[]>();
  readonly #beginnings = new Set<string>();
  /** The prefixes of known strings that are followed by a delay, so that pad bytes may come next. */
  readonly #pauses = new Set<string>();
  readonly #isPad: (byte: string) => boolean;

  constructor(capabilities: CapabilitySet, traits: Traits, isPad: (byte: string) => boolean) {
    this.#isPad = isPad;
    // Converting a terminfo entry for termcap may shorten `me` (terminfo's `sgr0`) and remove `ic`. A program that uses
    // terminfo sends the originals, so take those too.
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
      // A bad format is skipped: no program can expand it, so there are no bytes to recognise.
      rethrowUnlessTermcapError(error);
    }
  }

  #add(meaning: Meaning): void {
    const parts = splitAfter(undefined, meaning.text, 1).map(({ text }) => asOneNul(text));
    const word = parts.join("");
    if (/^\0*$/.test(word) || word.length > LONGEST) return;
    const known = this.#words.get(word);
    // Skip a string that has no effect if it is plain text or is made of commands that have one, since matching it
    // would hide them. For example, `ti` may be the same as `cl`.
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

/** Replaces each \200 with NUL. Termcap sends \200 in place of NUL, and terminals treat the two alike. */
function asOneNul(bytes: string): string {
  return bytes.includes("\x80") ? bytes.replaceAll("\x80", "\0") : bytes;
}

/**
 * The strings that termcap assumes when an entry lacks them, such as \r for `cr`. A string is left out if the entry
 * gives its bytes another meaning.
 */
function impliedStrings(capabilities: CapabilitySet, given: readonly Template[]): Template[] {
  return IMPLIED_CODES.flatMap((code) => {
    const field = capabilities.string(code) === undefined ? impliedString(capabilities, code) : undefined;
    const template = field && templateOf(field);
    const rivals = given.filter((other) => withoutDelays(other.format) === template?.format);
    return template && (code === "sf" || rivals.every((other) => /^(sf|nl|bc)$/.test(other.code))) ? [template] : [];
  });
}
