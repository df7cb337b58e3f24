import type { Fields } from "../lib/views.ts";
import { isFields } from "./schema.ts";

export function withField(fields: unknown, name: string, value: unknown): Fields {
  const entries = Object.entries({ ...(isFields(fields) ? fields : {}), [name]: value });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}

/** A remedy is a JSON merge patch (RFC 7396). */
export function patched(draft: unknown, patch: Fields): Fields {
  let fields = isFields(draft) ? draft : {};
  for (const [name, value] of Object.entries(patch))
    fields = withField(fields, name, isFields(value) ? patched(fields[name], value) : (value ?? undefined));
  return fields;
}
