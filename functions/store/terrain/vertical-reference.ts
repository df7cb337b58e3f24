/** What a GeoTIFF says of its heights. */
export interface VerticalKeys {
  GeographicTypeGeoKey?: number;
  VerticalCSTypeGeoKey?: number;
  VerticalDatumGeoKey?: number;
  VerticalUnitsGeoKey?: number;
}

const [USER_DEFINED, METRE, WGS_84_WITH_ELLIPSOID_HEIGHTS] = [32767, 9001, 4979];
const METRE_NAME = /^(m|met(re|er)s?)?$/i;

/** EPSG codes of heights in metres above the geoid or a national mean sea level. */
const SEA_LEVEL_SYSTEMS = [
  // EGM2008, EGM96, EGM84 and mean sea level.
  3855, 5773, 5798, 5714,
  // The Americas.
  5703, 5713, 6641, 6647, 9245, 9255,
  // Europe.
  3900, 5613, 5621, 5701, 5705, 5709, 5720, 5728, 5729, 5730, 5731, 5732, 5776, 5778, 5780, 5782, 5783, 5799, 5941,
  7837, 8357, 9389,
  // Africa, Asia and Oceania.
  4440, 5193, 5711, 5737, 6694, 6695, 7839, 9279, 9458,
];
/** EPSG codes of such datums, which have no unit: EGM2008, EGM96, EGM84, mean sea level, Newlyn, NGVD29 and NAVD88. */
const SEA_LEVEL_DATUMS = [1027, 5171, 5203, 5100, 5101, 5102, 5103];

/** Nothing if the heights are in metres above sea level, or the file does not say. `unitName` is GDAL's. */
export function whyHeightsAreUnusable(keys: VerticalKeys, unitName: string): string | undefined {
  const { VerticalCSTypeGeoKey: system, VerticalDatumGeoKey: datum, VerticalUnitsGeoKey: unit } = keys;
  if ((unit && unit !== METRE) || !METRE_NAME.test(unitName.trim())) return "has heights that are not in metres";
  if (system && SEA_LEVEL_SYSTEMS.includes(system)) return undefined;
  // GeoTIFF 1.0 writes a datum's code where later files write a system's.
  const stated = (system !== USER_DEFINED && system) || datum || system;
  if (stated && unit && SEA_LEVEL_DATUMS.includes(stated)) return undefined;
  const code = stated || (keys.GeographicTypeGeoKey === WGS_84_WITH_ELLIPSOID_HEIGHTS && WGS_84_WITH_ELLIPSOID_HEIGHTS);
  if (!code) return undefined;
  const name = code === USER_DEFINED ? "a reference of its own" : `EPSG:${code}`;
  return `has heights in ${name}, which is not known to be metres above sea level (gdalwarp -t_srs EPSG:4326+5773 converts it)`;
}
