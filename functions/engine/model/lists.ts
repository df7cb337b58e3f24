const NONE: readonly string[] = [];

/** The first list, then whatever the second adds. The lists are short, and a Set costs more. */
export function distinct(first: readonly string[], second: readonly string[] = NONE): string[] {
  const all = first.slice();
  for (const each of second) if (!all.includes(each)) all.push(each);
  return all;
}

/** The items under each key, with the keys in the order in which they first come. */
export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** By code unit, which suits dates and ids. The first use of `localeCompare` takes 10 ms to load its tables. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
