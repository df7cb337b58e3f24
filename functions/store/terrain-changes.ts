import type { FilingKind } from "../engine/model/filings/filing.ts";
import { interferenceOf } from "../engine/model/filings/filing.ts";

/** The terrain under the head, and where publications have changed it. */
export interface TerrainState {
  /** The digest of the catalogue, which is stored as a rule document is. Absent once every file has been removed. */
  catalogue?: string | undefined;
  /** The last publication to change each square, since `everywhere`. */
  squares: Record<string, number>;
  /** The last publication that counts as changing every square. */
  everywhere: number;
}

/** Every function reads the manifest, and every list the summaries, so neither names more squares than this. */
const MAX_CHANGED_SQUARES = 1000;
const MAX_SQUARES_OF_REPORT = 40;

/** With no `changed`, the change is everywhere. */
export function withTerrainChange(
  before: TerrainState | undefined,
  catalogue: string | undefined,
  changed: readonly string[] | undefined,
  publication: number,
): TerrainState {
  const squares = { ...before?.squares, ...Object.fromEntries((changed ?? []).map((name) => [name, publication])) };
  return before && changed && Object.keys(squares).length <= MAX_CHANGED_SQUARES
    ? { catalogue, squares, everywhere: before.everywhere }
    : { catalogue, squares: {}, everywhere: publication };
}

/** The squares in which a check looked for heights, as a summary keeps them. Nothing stands for all. */
export function squaresToKeep(squares: ReadonlySet<string> | undefined): string[] | undefined {
  return squares && squares.size <= MAX_SQUARES_OF_REPORT ? [...squares].sort() : undefined;
}

/** The latest publication whose terrain could alter a report that looked in these squares, or 0. */
export function lastTerrainChange(
  state: TerrainState | undefined,
  filing: { kind: FilingKind },
  squares: readonly string[] | undefined,
): number {
  if (!state || interferenceOf(filing) !== "ground") return 0;
  return Math.max(
    state.everywhere,
    ...(squares?.map((name) => state.squares[name] ?? 0) ?? Object.values(state.squares)),
  );
}
