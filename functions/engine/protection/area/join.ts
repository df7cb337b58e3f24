import { distinct } from "../../model/lists.ts";
import type { Area } from "./area-schema.ts";

/** Parts of one area, which together leave out no row between them. */
export function joinAreas(parts: readonly [Area, ...Area[]]): Area {
  const inOrder = parts.toSorted((a, b) => a.firstRow - b.firstRow) as [Area, ...Area[]];
  const records = inOrder.flatMap(({ terrain }) => terrain ?? []);
  const unique = <T>(all: T[]): T[] =>
    [...new Set(all.map((each) => JSON.stringify(each)))].sort().map((each) => JSON.parse(each));
  return {
    ...inOrder[0],
    cells: inOrder.flatMap(({ cells }) => cells),
    assumptions: inOrder.map(({ assumptions }) => assumptions).reduce((a, b) => distinct(a, b)),
    missing: unique(inOrder.flatMap(({ missing }) => missing)),
    ...(records.length > 0 && {
      terrain: {
        files: unique(records.flatMap(({ files }) => files)),
        gaps: unique(records.flatMap(({ gaps }) => gaps)),
      },
    }),
  };
}
