import { type Static, Type } from "@sinclair/typebox";
import { layersFor } from "../../../radio/atmosphere/layers.ts";
import { slantPathLossDb } from "../../../radio/atmosphere/slant-path.ts";
import { dailyTrack } from "../../../radio/geostationary/daily-track.ts";
import { groundDistanceKm } from "../../../radio/great-circle.ts";
import { obstacleLoss, type Wall, wallWidthDeg } from "../../../radio/obstacle.ts";
import { OutOfRangeError } from "../../../radio/out-of-range.ts";
import type { Direction } from "../../../radio/pointing.ts";
import { apparentElevationDeg, minVisibleElevationDeg, type RefractionModel } from "../../../radio/refraction.ts";
import { wrap360 } from "../../../radio/units.ts";
import { emissionEdgesMHz } from "../../model/documents/emission-edges.ts";
import type { Slot } from "../../model/documents/slots.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import type { FixedStation } from "../../model/filings/fixed-station.ts";
import { formatNumber } from "../../model/format.ts";
import type { Step } from "../../model/report.ts";
import type { Band } from "../../model/schema/fields.ts";
import { closed, quantity, text } from "../../model/schema/fields.ts";
import type { Link } from "../../stations/link.ts";
import type { Compilation } from "../method.ts";

export const allowancesSchema = closed(
  {
    refraction: text("Refraction model", 100, "The id of the document whose model gives the path's elevation."),
    atmosphere: Type.Optional(
      closed({ clause: text("Clause", 200), aboveDb: quantity("Loss that the limit already assumes", "dB", 0, 100) }),
    ),
    obstacles: Type.Optional(closed({ clause: text("Clause", 200) })),
  },
  { description: "Losses on the path to a slot that raise its limit, where the filing gives the data." },
);
type Allowances = Static<typeof allowancesSchema>;

export interface Allowance {
  db: number;
  steps: Step[];
  assumptions: string[];
}

/** An obstacle further along the hop than this may be the building that the far end stands on. */
const HOP_SHARE = 0.9;

const MOTIONLESS =
  "The slot list gives this satellite no inclination. One that moves north and south would clear the obstacle for part of each day.";

export const NO_ALLOWANCE: Allowance = { db: 0, steps: [], assumptions: [] };

export interface CompiledAllowances {
  grant(link: Link, slot: Slot): Allowance;
  /** The data, absent from the filing, that could earn one. */
  hints(link: Link): string[];
}

export function compileAllowances(rule: Allowances, compilation: Compilation): CompiledAllowances {
  const path = "allowances.refraction";
  const model =
    compilation.document(rule.refraction, path).refraction ??
    compilation.refuse(path, `"${rule.refraction}" has no refraction model.`);
  const { atmosphere, obstacles } = rule;
  const vapourHint = `Filing waterVapourDensityGm3, the driest month's average, could earn the gaseous loss above ${atmosphere?.aboveDb} dB (${atmosphere?.clause}).`;
  const obstacleHint = `Filing obstacles, if any stand in the way of this slot, could earn their diffraction loss (${obstacles?.clause}).`;
  return {
    grant: (link, slot) => grant(rule, model, link, slot, emissionEdgesMHz(link.filing, compilation.defaults)),
    hints({ filing }) {
      const hints: string[] = [];
      if (filing.kind !== "fixed-station") return hints;
      if (atmosphere && filing.waterVapourDensityGm3 === undefined) hints.push(vapourHint);
      if (obstacles && !filing.obstacles?.length) hints.push(obstacleHint);
      return hints;
    },
  };
}

/** Only a fixed station can file what earns an allowance. */
function surroundingsOf(filing: GroundStation): Pick<FixedStation, "waterVapourDensityGm3" | "obstacles"> {
  return filing.kind === "fixed-station" ? filing : {};
}

function grant(rule: Allowances, model: RefractionModel, link: Link, slot: Slot, edgesMHz: Band): Allowance {
  const { waterVapourDensityGm3, obstacles = [] } = surroundingsOf(link.filing);
  if (!(rule.atmosphere && waterVapourDensityGm3 !== undefined) && !(rule.obstacles && obstacles.length > 0))
    return NO_ALLOWANCE;
  if (link.sky.site.topAltitudeM !== undefined)
    return { ...NO_ALLOWANCE, assumptions: ["No allowance is granted without the antenna's altitude."] };
  const altitudeKm = Math.max(0, link.sky.site.altitudeM / 1000);
  if (altitudeKm > model.highestAltitudeKm) {
    return {
      ...NO_ALLOWANCE,
      assumptions: [
        `No allowance is granted: ${rule.refraction} covers antennas up to ${model.highestAltitudeKm} km only.`,
      ],
    };
  }
  // A slot that only stronger refraction brings into view is put on the grazing ray, which is higher and so loses less.
  const settingDeg = minVisibleElevationDeg(model, altitudeKm);
  const track = dailyTrack(link.sky, slot.longitudeDeg, slot.inclinationDeg).map(({ azimuthDeg, elevationDeg }) => ({
    azimuthDeg,
    elevationDeg: apparentElevationDeg(model, altitudeKm, Math.max(settingDeg, elevationDeg)),
  }));
  const highestDeg = Math.max(...track.map((each) => each.elevationDeg));
  const label =
    track.length > 1
      ? `Highest apparent elevation in a day, at ${slot.inclinationDeg}° inclination`
      : "Apparent elevation of the slot";
  const parts = [gaseousAllowance(rule, link, highestDeg, edgesMHz), obstacleAllowance(rule, link, track, edgesMHz)];
  return {
    db: parts.reduce((sum, part) => sum + part.db, 0),
    steps: [{ label, value: highestDeg, unit: "°", source: rule.refraction }, ...parts.flatMap((part) => part.steps)],
    assumptions: parts.flatMap((part) => part.assumptions),
  };
}

function gaseousAllowance(
  { atmosphere }: Allowances,
  { filing, sky }: Link,
  elevationDeg: number,
  edgesMHz: Band,
): Allowance {
  const { waterVapourDensityGm3: siteWaterVapourGm3 } = surroundingsOf(filing);
  if (!atmosphere || siteWaterVapourGm3 === undefined) return NO_ALLOWANCE;
  const { altitudeM: antennaAltitudeM, horizonAltitudeM } = sky.site;
  try {
    const atEdges = edgesMHz.map((frequencyMHz) => layersFor({ frequencyMHz, antennaAltitudeM, siteWaterVapourGm3 }));
    const lossDb = Math.min(...atEdges.map((layers) => slantPathLossDb(layers, elevationDeg, horizonAltitudeM)));
    const warmingK = atEdges[0]?.warmingK ?? 0;
    const warmed = warmingK > 0 ? `, warmed by ${formatNumber(warmingK, 1)} K to hold the filed water vapour` : "";
    const db = Math.max(0, lossDb - atmosphere.aboveDb);
    const steps = [
      {
        label: "Gaseous loss to space, at the edge of the emission where it is less",
        value: lossDb,
        unit: "dB",
        source: "P.676-13 Annex 1",
      },
      {
        label: `Allowance for its excess over ${atmosphere.aboveDb} dB`,
        value: db,
        unit: "dB",
        source: atmosphere.clause,
      },
    ];
    return {
      db,
      steps,
      assumptions: [`Temperature and pressure are those of the P.835 mean annual atmosphere${warmed}.`],
    };
  } catch (error) {
    if (error instanceof OutOfRangeError)
      return { ...NO_ALLOWANCE, assumptions: [`No gaseous loss is granted: ${error.message}`] };
    throw error;
  }
}

/** Edges filed in the wrong order make a wall round the rest of the compass. */
function doubtAbout(wall: Wall, index: number): string[] {
  const widthDeg = wallWidthDeg(wall);
  return widthDeg > 180 && widthDeg < 360
    ? [`obstacles[${index}] runs clockwise for ${formatNumber(widthDeg)}°: check that its edges are not swapped.`]
    : [];
}

/** A link that works has a clear path to its far end (F.1249-5 Annex 3 §3). */
function blocksOwnHop(wall: Wall, { filing, beam, sky }: Link): boolean {
  if (filing.kind !== "fixed-station") return false;
  const { farEndLatitudeDeg: latitudeDeg, farEndLongitudeDeg: longitudeDeg } = filing;
  if (latitudeDeg === undefined || longitudeDeg === undefined) return false;
  const lowestDeg = beam.elevationDeg - (beam.elevationSlackDeg ?? 0);
  const covers =
    wrap360(beam.azimuthDeg - wall.azimuthFromDeg) < wallWidthDeg(wall) && lowestDeg < wall.topElevationDeg;
  return covers && wall.distanceM < HOP_SHARE * 1000 * groundDistanceKm(sky.site, { latitudeDeg, longitudeDeg });
}

/** The least loss of the day; at each moment, that of the one obstacle that takes most. */
function obstacleAllowance(rule: Allowances, link: Link, track: readonly Direction[], [lowestMHz]: Band): Allowance {
  const { obstacles } = surroundingsOf(link.filing);
  if (!rule.obstacles || !obstacles?.length) return NO_ALLOWANCE;
  const blocking = obstacles.map((each) => blocksOwnHop(each, link));
  const least = track
    .map((ray) =>
      obstacles
        .map((each, index) => ({
          index,
          ...(blocking[index] ? { lossDb: 0, edges: [] } : obstacleLoss(each, ray, lowestMHz)),
        }))
        .reduce((a, b) => (b.lossDb > a.lossDb ? b : a)),
    )
    .reduce((a, b) => (b.lossDb < a.lossDb ? b : a));
  const source = rule.obstacles.clause;
  const assumptions = obstacles.flatMap((each, index) =>
    blocking[index]
      ? [
          `obstacles[${index}] would block the station's own path to its far end, so it earns nothing. Check its edges, height and distance.`,
        ]
      : doubtAbout(each, index),
  );
  if (least.lossDb === 0)
    return {
      db: 0,
      assumptions,
      steps: [{ label: "No obstacle shades the slot throughout the day", value: 0, unit: "dB", source }],
    };
  const wall = obstacles[least.index];
  const name = `obstacles[${least.index}]`;
  const steps = [
    ...least.edges.flatMap((edge) => [
      {
        label: `Depth of the ray behind the ${edge.name} of ${name}, at ${formatNumber(wall?.distanceM ?? 0)} m`,
        value: edge.depthDeg,
        unit: "°",
      },
      { label: "Knife-edge loss there", value: edge.lossDb, unit: "dB", source: "F.1249-5 Annex 3 eq. 12" },
    ]),
    {
      label: "Allowance, with the sides' fields added in phase and the top's in power",
      value: least.lossDb,
      unit: "dB",
      source,
    },
  ];
  return { db: least.lossDb, steps, assumptions: track.length > 1 ? assumptions : [...assumptions, MOTIONLESS] };
}
