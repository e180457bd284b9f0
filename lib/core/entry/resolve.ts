// Follows tc= fields, and decides which definition of each capability counts.
import { decodeText } from "../base/bytes";
import { CapabilitySet } from "./capability-set";
import type { Description, ParentField, Source } from "../base/description";
import { quote, TermcapError, type TermcapErrorCode } from "../base/errors";
import { MAX_ENTRY_BYTES, MAX_TC_LEVELS, showLimit } from "../base/limits";

/** An entry, and the index of the source that it was found in. */
export interface Found {
  readonly description: Description;
  readonly sourceIndex: number;
}

export function findFrom(sources: readonly Source[], firstIndex: number, name: string): Found | undefined {
  for (let sourceIndex = firstIndex; sourceIndex < sources.length; sourceIndex++) {
    const description = sources[sourceIndex]!.find(name);
    if (description) return { description, sourceIndex };
  }
  return undefined;
}

/**
 * Finds the entry that `tc=name` in `child` refers to, searching the child's source and then the later sources. If
 * that finds the child itself, only the later sources are searched.
 */
export function findParent(sources: readonly Source[], child: Found, name: string): Found | undefined {
  const found = findFrom(sources, child.sourceIndex, name);
  const isChild = found?.sourceIndex === child.sourceIndex && found.description.start === child.description.start;
  return isChild ? findFrom(sources, child.sourceIndex + 1, name) : found;
}

/** The error messages of the sources, and their notes on why a name may not have been found in them. */
export function remarksOn(sources: readonly Source[]): string[] {
  return sources.flatMap((source) => [source.fault()?.message ?? [], source.remark?.() ?? []].flat());
}

/** Describes a failed search for a message. Errors and notes help most, so they precede the long list of sources. */
export function describeSearch(sources: readonly Source[]): string {
  return [...remarksOn(sources), `searched ${sources.map((source) => source.label).join(", ")}`].join("; ");
}

export function resolve(sources: readonly Source[], root: Found): CapabilitySet {
  const capabilities = new CapabilitySet(root.description);
  const chain: Description[] = [];
  /**
   * How many levels of `tc=` lie under each entry that has been fully included. Including such an entry again would add
   * nothing, so an ancestor shared by several parents is read only once. Its count lets `MAX_TC_LEVELS` still be
   * checked when a longer chain reaches it.
   */
  const levelsUnder = new Map<Description, number>();
  let size = 0;

  function include(found: Found): number {
    const { description } = found;
    size += description.size;
    if (size > MAX_ENTRY_BYTES) {
      const message = `the entry ${nameOf(root.description)} is over ${showLimit(MAX_ENTRY_BYTES)}`;
      throw new TermcapError("ENTRY_TOO_LARGE", message, root.description.place());
    }
    capabilities.included.push(description);
    const parents: ParentField[] = [];
    for (const field of description.fields()) {
      if (field.type === "parent") parents.push(field);
      else capabilities.offer(field, description);
    }
    chain.push(description);
    const levels = parents.reduce((most, field) => Math.max(most, 1 + includeParent(found, field)), 0);
    chain.pop();
    levelsUnder.set(description, levels);
    return levels;
  }

  function includeParent(child: Found, { name, offset }: ParentField): number {
    const fail = (code: TermcapErrorCode, cause: string): TermcapError =>
      new TermcapError(code, `tc=${quote(decodeText(name))} ${cause}`, child.description.place(offset));

    const parent = findParent(sources, child, name);
    if (!parent) {
      const searched = describeSearch(sources.slice(child.sourceIndex));
      throw child.description.lists(name)
        ? fail("TC_LOOP", `is a loop: it finds its own entry first, and no later database has that name; ${searched}`)
        : fail("TC_MISSING", `names no entry; ${searched}`);
    }
    if (chain.includes(parent.description)) {
      const loop = [...chain.slice(chain.indexOf(parent.description)), parent.description];
      throw fail("TC_LOOP", `closes a loop: ${loop.map(nameOf).join(" -> ")}`);
    }
    const known = levelsUnder.get(parent.description);
    if (chain.length + (known ?? 0) > MAX_TC_LEVELS) {
      throw fail("TC_TOO_DEEP", `goes past the limit of ${MAX_TC_LEVELS} levels from ${nameOf(root.description)}`);
    }
    return known ?? include(parent);
  }

  include(root);
  return capabilities;
}

function nameOf(description: Description): string {
  return quote(decodeText(description.names[0] ?? ""));
}
