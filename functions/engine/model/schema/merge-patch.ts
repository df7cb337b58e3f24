import { isRecord } from "./validate.ts";

export type Patch = Record<string, unknown>;

/** RFC 7396: null removes a field, objects merge, and anything else replaces. The target is not changed. */
export function applyPatch(target: unknown, patch: Patch): Patch {
  let fields: Patch = isRecord(target) ? { ...target } : {};
  for (const name of Object.keys(patch)) {
    const value = patch[name];
    if (value === null) {
      if (Object.hasOwn(fields, name))
        fields = Object.fromEntries(Object.entries(fields).filter(([key]) => key !== name));
      continue;
    }
    const merged = isRecord(value) ? applyPatch(fields[name], value) : value;
    // A computed key makes an own field, so not even `__proto__` reaches a prototype.
    if (Object.hasOwn(fields, name)) fields[name] = merged;
    else fields = { ...fields, [name]: merged };
  }
  return fields;
}

/** One patch that does what the first and then the second would. Unlike `applyPatch`, it keeps the nulls. */
export function joinPatches(first: Patch, second: Patch): Patch {
  const joined = Object.entries(second).map(([name, value]) => {
    const earlier = first[name];
    return [name, isRecord(earlier) && isRecord(value) ? joinPatches(earlier, value) : value];
  });
  return { ...first, ...Object.fromEntries(joined) };
}
