import { geoCircle } from "d3-geo";
import type { Area } from "../../../functions/engine/protection/area/area-schema.ts";
import { joinAreas } from "../../../functions/engine/protection/area/join.ts";
import type { ProtectedReceiver } from "../../../functions/engine/protection/common/receiver.ts";
import { outlinesOf } from "../../../functions/report/area.ts";
import { api, Refusal } from "../../lib/api.ts";
import type { Region } from "../../ui/map/content.ts";
import { EARTH_RADIUS_KM, type Position } from "../../ui/map/view.ts";

/** A link to try at every place round a receiver, and how far and how finely to try it. */
export interface Trial {
  frequencyMHz: number;
  bandwidthMHz: number;
  eirpDbw: number;
  antennaGainDbi: number;
  antennaHeightM: number;
  /** Without it, the link points at the receiver. */
  azimuthDeg?: number;
  radiusKm: number;
  stepM: number;
}

export const receiverPath = (id: string): string => `/v1/receivers/${encodeURIComponent(id)}`;

/** A place to start from: a modest link on the receiver's own frequency. */
export function sampleTrial({ frequencyMHz, bandwidthMHz }: ProtectedReceiver): Trial {
  return {
    frequencyMHz,
    bandwidthMHz: Math.min(28, bandwidthMHz),
    eirpDbw: 20,
    antennaGainDbi: 38,
    antennaHeightM: 30,
    radiusKm: 30,
    stepM: 500,
  };
}

/** Where the link would exceed the receiver's criteria. The service gives it a few rows at a time. */
export async function readArea(
  receiver: ProtectedReceiver,
  { radiusKm, stepM, ...link }: Trial,
  signal: AbortSignal,
  onRows?: (sofar: Area) => void,
): Promise<Area> {
  // With no terrain in the service, the transmitter stands on ground as high as the receiver's.
  const groundM = (receiver.antennaAltitudeM ?? 0) - (receiver.antennaHeightM ?? 0);
  const body = { kind: "fixed-station", id: "this link", ...link, antennaAltitudeM: groundM + link.antennaHeightM };
  const aim = link.azimuthDeg === undefined ? "receiver" : "filed";
  let sofar: Area | undefined;
  while (!sofar || sofar.cells.length < sofar.grid.rows) {
    const query = { radiusKm, stepM, aim, firstRow: sofar?.cells.length };
    const part: Area = await api<Area>(`${receiverPath(receiver.id)}/area`, { body, query, signal });
    if (sofar && part.ruleSetDigest !== sofar.ruleSetDigest)
      throw new Refusal("The rules changed while the area was being drawn. Draw it again.");
    sofar = sofar ? joinAreas([sofar, part]) : part;
    if (!signal.aborted) onRows?.(sofar);
  }
  return sofar;
}

export function regionsOf(area: Area): Region[] {
  const { grid, radiusKm } = area;
  const radiusDeg = ((radiusKm / EARTH_RADIUS_KM) * 180) / Math.PI;
  const rim = geoCircle().center([grid.longitudeDeg, grid.latitudeDeg]).radius(radiusDeg).precision(2)();
  const regions: Region[] = [
    { name: "Exceeds a criterion", polygons: outlinesOf(area, "exceeded"), colour: "coordinate" },
    { name: "Undecided", polygons: outlinesOf(area, "undecided"), colour: "incomplete" },
    { name: "Edge of the search", polygons: [rim.coordinates as Position[][]], colour: "edge", isOutline: true },
  ];
  return regions.filter(({ polygons }) => polygons.length > 0);
}
