import type { Filing } from "../engine/model/filings/filing.ts";

const FIELDS = ["latitudeDeg", "longitudeDeg", "azimuthDeg", "farEndLatitudeDeg", "farEndLongitudeDeg"] as const;

/** What a map needs of a filing: where it is, and which way it points. */
export type Placement = Partial<Record<(typeof FIELDS)[number], number>>;

/** DynamoDB refuses a number as small as 1e-200, which is a valid latitude. The filing itself keeps every digit. */
const storableDeg = (deg: number | undefined): number | undefined => deg && Number(deg.toFixed(9));

export function placementOf(filing: Filing): Placement {
  return Object.fromEntries(FIELDS.map((field) => [field, storableDeg((filing as Placement)[field])]));
}
