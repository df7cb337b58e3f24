import { appendFileSync, writeFileSync } from "node:fs";
import slotList from "../rules/SA.1276-5.json" with { type: "json" };

// Seeded registers of links at 26 GHz all over the world, each with power control, so that every limit applies.

/** `random` links point anywhere, and `published` ones also leave out gain and bandwidth. Of `hard` ones, two in three are aimed within 2° of a low slot. */
export type Mix = "random" | "published" | "hard";

export const SLOTS_DEG = slotList.slots.map((slot) => slot.longitudeDeg);

const HEADER =
  "kind,id,frequencyMHz,bandwidthMHz,eirpDbw,antennaGainDbi,atpcRangeDb,latitudeDeg,longitudeDeg,antennaAltitudeM,azimuthDeg,elevationDeg\n";
const BLOCK_ROWS = 10_000;
const RADIAN = Math.PI / 180;
const EARTH_OVER_ORBIT = 6378 / 42_164;

type Between = (least: number, most: number) => number;
type Site = [latitudeDeg: number, longitudeDeg: number, azimuthDeg: number, elevationDeg: number];

function anywhere(between: Between): Site {
  return [between(-60, 70), between(-180, 180), between(0, 360), between(-3, 5)];
}

/** On a spherical Earth, where a slot is 1° to 5° up. */
function nearSlot(between: Between): Site {
  const [latitude, elevation] = [between(-60, 70) * RADIAN, between(1, 5) * RADIAN];
  const arc = Math.acos(EARTH_OVER_ORBIT * Math.cos(elevation)) - elevation;
  const eastward = Math.sign(between(-1, 1)) * Math.acos(Math.cos(arc) / Math.cos(latitude));
  const azimuth = Math.atan2(Math.sin(eastward), -Math.sin(latitude) * Math.cos(eastward));
  const slotDeg = SLOTS_DEG[Math.floor(between(0, SLOTS_DEG.length))] ?? 0;
  const [offDeg, bearing] = [between(0, 2), between(0, 2 * Math.PI)];
  return [
    latitude / RADIAN,
    ((slotDeg - eastward / RADIAN + 540) % 360) - 180,
    (azimuth / RADIAN + offDeg * Math.sin(bearing) + 360) % 360,
    elevation / RADIAN + offDeg * Math.cos(bearing),
  ];
}

export function writeRegister(path: string, rows: number, mix: Mix = "random"): void {
  let seed = 1249;
  const between: Between = (least, most) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return least + ((most - least) * seed) / 2_147_483_647;
  };
  const line = (row: number): string => {
    const isNear = mix === "hard" && row % 3 > 0;
    const [latitudeDeg, longitudeDeg, azimuthDeg, elevationDeg] = (isNear ? nearSlot : anywhere)(between);
    const cells = [
      between(25_300, 27_400).toFixed(1),
      mix === "published" ? "" : 7 * 2 ** (row % 4),
      (isNear ? between(31, 48) : between(15, 45)).toFixed(1),
      mix === "published" ? "" : between(34, 47).toFixed(1),
      between(1, 10).toFixed(0),
      latitudeDeg.toFixed(5),
      longitudeDeg.toFixed(5),
      between(5, 1500).toFixed(0),
      azimuthDeg.toFixed(2),
      elevationDeg.toFixed(2),
    ];
    return `fixed-station,link-${row},${cells}\n`;
  };
  writeFileSync(path, HEADER);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    const length = Math.min(BLOCK_ROWS, rows - first);
    appendFileSync(path, Array.from({ length }, (_, index) => line(first + index)).join(""));
  }
}
