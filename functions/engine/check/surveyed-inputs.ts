import type { Defaults } from "../model/documents/defaults.ts";
import { hasInterference } from "../model/filings/filing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import { describeProblem, joinPath } from "../model/schema/problem.ts";
import { refuse, refuseProblems } from "../model/schema/refusal.ts";
import { isRecord } from "../model/schema/validate.ts";
import type { Terrain } from "../model/terrain.ts";
import type { Study } from "../studies/study.ts";
import { altitudesOf, tiledElevations } from "./altitudes.ts";

// What the tiles give to inputs other than a filing. Each of these may throw `TilesNotLoaded`.

/** A receiver that is yet to be validated, with its altitude if it gives only its height. */
export function surveyedReceiver(terrain: Terrain, defaults: Defaults, value: unknown): unknown {
  if (!isRecord(value) || typeof value.antennaHeightM !== "number" || (value.antennaAltitudeM ?? null) !== null)
    return value;
  const { latitudeDeg, longitudeDeg, antennaHeightM } = value;
  if (typeof latitudeDeg !== "number" || typeof longitudeDeg !== "number" || !(Math.abs(latitudeDeg) <= 90))
    return value;
  const { supplied, warnings } = altitudesOf(terrain.tiles, { latitudeDeg, longitudeDeg, antennaHeightM }, defaults);
  refuseProblems(warnings.map((each) => ({ ...each, field: `${String(value.id ?? "receiver")}, ${each.field}` })));
  return { ...value, ...supplied };
}

/** A study in which each station on the ground has its altitude, and what its result must say of that. */
export function surveyedStudy(terrain: Terrain, defaults: Defaults, study: Study): { study: Study; remarks: string[] } {
  const remarks: string[] = [];
  const withAltitudes = <T extends object>(path: string, station: T): T => {
    const altitudes = altitudesOf(terrain.tiles, station, defaults);
    const { supplied, warnings } = altitudes;
    const link = { ...station, ...supplied } as Partial<FixedStation>;
    const elevationsDeg = link.elevationDeg === undefined && tiledElevations(link as FixedStation, altitudes);
    // A study runs at stated values, and has no way to hold over a range.
    if (elevationsDeg)
      refuse(
        joinPath(path, "elevationDeg"),
        `is needed: the terrain tiles only put it between ${elevationsDeg.join("° and ")}°.`,
      );
    const given = Object.entries(supplied).map(([field, altitudeM]) => ({
      field,
      message: `taken as ${altitudeM} m, from its height and the terrain tiles.`,
    }));
    for (const { field, message } of [...given, ...warnings])
      remarks.push(describeProblem({ field: joinPath(path, field), message }));
    return { ...station, ...supplied };
  };
  const receiver = withAltitudes("receiver", study.receiver);
  const interferers = study.interferers.map((each, index) => {
    if (each.type === "station") return withAltitudes(`interferers[${index}]`, each);
    return each.type === "filing" && hasInterference(each.filing, "ground")
      ? { ...each, filing: withAltitudes(`interferers[${index}].filing`, each.filing) }
      : each;
  });
  const { files } = terrain.record();
  if (files.length > 0) remarks.push(`Terrain: ${files.map(({ name, digest }) => `${name} (${digest})`).join(", ")}.`);
  return { study: { ...study, receiver, interferers }, remarks };
}
