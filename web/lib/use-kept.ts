import { useState } from "preact/hooks";

const keyOf = (name: string): string => `bandcheck.draft.${name}`;

export function keep(name: string, value: unknown): void {
  try {
    if (value === undefined) sessionStorage.removeItem(keyOf(name));
    else sessionStorage.setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // Too large for the browser to keep. An older draft must not come back in its place.
    sessionStorage.removeItem(keyOf(name));
  }
}

export function readKept<T>(name: string): T | undefined {
  return JSON.parse(sessionStorage.getItem(keyOf(name)) ?? "null") ?? undefined;
}

/** State that outlasts a visit to another page, a reload and a sign-in, for as long as the tab is open. */
export function useKept<T>(name: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState<T>(() => readKept<T>(name) ?? initial);
  return [
    value,
    (next) => {
      keep(name, next);
      setValue(next);
    },
  ];
}
