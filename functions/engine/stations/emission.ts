import { fromDb, toDb } from "../../radio/units.ts";
import { AGREEMENT_DB, axisGainDbi, type GainTable, peakOverAxisDb } from "../model/filings/common.ts";
import { bandwidthName, formatNumber, roundTo, unitPer } from "../model/format.ts";
import type { MissingFields } from "../model/missing.ts";
import type { Step } from "../model/report.ts";
import type { Patch } from "../model/schema/merge-patch.ts";

export interface Transmitter {
  bandwidthMHz?: number;
  eirpDbw?: number;
  powerDbw?: number;
  antennaGainDbi?: number;
  feederLossDb?: number;
  powerDensityDbwPerHz?: number;
  antennaPattern?: string | GainTable;
}

/** A level on the beam axis in clear sky, with how it was found. */
export interface Eirp {
  dbw: number;
  assumptions: string[];
  steps(): Step[];
}

const FILLED = "No total power is filed: the peak density is taken across the whole bandwidth.";

/** The filed e.i.r.p. is on the axis, unless it is just what the power gives with the gain at the pattern's peak. */
function filedAxisEirpDbw(filing: Transmitter): number | undefined {
  const { eirpDbw, powerDbw, feederLossDb = 0, antennaPattern } = filing;
  if (typeof antennaPattern !== "object" || eirpDbw === undefined || powerDbw === undefined) return eirpDbw;
  const riseDb = peakOverAxisDb(antennaPattern);
  const atPeakDbw = powerDbw - feederLossDb + (axisGainDbi(filing) ?? Number.NaN) + riseDb;
  return Math.abs(eirpDbw - atPeakDbw) <= AGREEMENT_DB ? eirpDbw - riseDb : eirpDbw;
}

/** E.i.r.p. across the whole emission. Where it is filed both directly and as power and gain, the higher counts. */
export function totalEirp(filing: Transmitter): Eirp | MissingFields {
  const { powerDbw, feederLossDb } = filing;
  const eirpDbw = filedAxisEirpDbw(filing);
  const gainDbi = axisGainDbi(filing);
  const assumptions: string[] = [];
  if (powerDbw !== undefined && gainDbi !== undefined) {
    const dbw = powerDbw - (feederLossDb ?? 0) + gainDbi;
    if (eirpDbw !== undefined && Math.abs(dbw - eirpDbw) > AGREEMENT_DB) {
      assumptions.push(
        `eirpDbw is ${eirpDbw} dBW, but power, feeder loss and gain give ${formatNumber(dbw)} dBW: the higher is used.`,
      );
    }
    if (eirpDbw === undefined || dbw > eirpDbw) {
      if (feederLossDb === undefined) assumptions.push("No feederLossDb is filed: taken as 0 dB.");
      const steps = (): Step[] => [
        { label: "Transmitter power", value: powerDbw, unit: "dBW" },
        { label: "Less feeder loss", value: feederLossDb ?? 0, unit: "dB" },
        { label: "Antenna gain on the axis", value: gainDbi, unit: "dBi" },
        { label: "E.i.r.p. on the axis", value: dbw, unit: "dBW" },
      ];
      return { dbw, assumptions, steps };
    }
  }
  if (eirpDbw === undefined) return { missing: [powerDbw === undefined ? "eirpDbw" : "antennaGainDbi"] };
  if (powerDbw !== undefined && gainDbi === undefined) {
    const impliedDbi = formatNumber(eirpDbw - powerDbw + (feederLossDb ?? 0));
    assumptions.push(
      `No antennaGainDbi is filed: the radiated power is used, and with powerDbw implies ${impliedDbi} dBi.`,
    );
  }
  return {
    dbw: eirpDbw,
    assumptions,
    steps: () => [{ label: "E.i.r.p. on the axis, as filed", value: eirpDbw, unit: "dBW" }],
  };
}

function evenShare(total: Eirp, bandwidthMHz: number, referenceMHz: number): Eirp {
  const shareDb = toDb(Math.min(1, referenceMHz / bandwidthMHz));
  const steps = (): Step[] => [
    ...total.steps(),
    {
      label:
        shareDb === 0
          ? `The ${bandwidthName(bandwidthMHz)} emission fits in ${bandwidthName(referenceMHz)}, so its whole power counts`
          : `Share of a flat ${bandwidthName(bandwidthMHz)} emission in ${bandwidthName(referenceMHz)}`,
      value: shareDb,
      unit: "dB",
    },
  ];
  return { dbw: total.dbw + shareDb, assumptions: total.assumptions, steps };
}

/** How far the filed e.i.r.p. exceeds power, feeder loss and gain. A filed peak density is taken to be too low by the same amount. */
export function understatedDb(filing: Transmitter): number {
  const { powerDbw, feederLossDb = 0 } = filing;
  const eirpDbw = filedAxisEirpDbw(filing);
  const gainDbi = axisGainDbi(filing);
  if (eirpDbw === undefined || powerDbw === undefined || gainDbi === undefined) return 0;
  const excessDb = eirpDbw - (powerDbw - feederLossDb + gainDbi);
  return excessDb > AGREEMENT_DB ? excessDb : 0;
}

function peakShare(densityDbwPerHz: number, gainDbi: number, widthMHz: number, raisedDb: number): Eirp {
  const steps = (): Step[] => [
    { label: "Peak power density into the antenna", value: densityDbwPerHz, unit: "dBW/Hz" },
    { label: `Across ${bandwidthName(widthMHz)}`, value: toDb(widthMHz * 1e6), unit: "dB(Hz)" },
    { label: "Antenna gain on the axis", value: gainDbi, unit: "dBi" },
    ...(raisedDb > 0
      ? [{ label: "Excess of the filed e.i.r.p. over power and gain", value: raisedDb, unit: "dB" }]
      : []),
  ];
  return { dbw: densityDbwPerHz + toDb(widthMHz * 1e6) + gainDbi + raisedDb, assumptions: [], steps };
}

function highestShare(filing: Transmitter, referenceMHz: number, maxBandwidthMHz: number): Eirp | MissingFields {
  const { bandwidthMHz, powerDensityDbwPerHz } = filing;
  const total = totalEirp(filing);
  const even =
    "missing" in total || bandwidthMHz === undefined ? undefined : evenShare(total, bandwidthMHz, referenceMHz);
  if (powerDensityDbwPerHz === undefined) {
    return (
      even ?? {
        missing: [
          ...("missing" in total ? total.missing : []),
          ...(bandwidthMHz === undefined ? ["bandwidthMHz"] : []),
        ],
      }
    );
  }
  const gainDbi = axisGainDbi(filing);
  if (gainDbi === undefined) return { missing: ["antennaGainDbi"] };
  const raisedDb = understatedDb(filing);
  // A peak density cannot be right if the whole power would not fit under it, even in the widest emission.
  const capacityDbw = powerDensityDbwPerHz + gainDbi + raisedDb + toDb(maxBandwidthMHz * 1e6);
  if (!even && !("missing" in total) && total.dbw > capacityDbw) return { missing: ["bandwidthMHz"] };
  const peak = peakShare(powerDensityDbwPerHz, gainDbi, Math.min(referenceMHz, bandwidthMHz ?? referenceMHz), raisedDb);
  if (even && even.dbw > peak.dbw + AGREEMENT_DB) {
    return {
      ...even,
      assumptions: [
        ...even.assumptions,
        "powerDensityDbwPerHz is below the emission's own average: the average is used.",
      ],
    };
  }
  if ("missing" in total) return peak;
  if (peak.dbw <= total.dbw) return raisedDb > 0 ? { ...peak, assumptions: total.assumptions } : peak;
  return {
    ...total,
    assumptions: [
      ...total.assumptions,
      "At its peak density the whole power fits in the reference bandwidth, and counts.",
    ],
  };
}

/**
 * The most e.i.r.p. in any reference bandwidth, on the beam axis in clear sky.
 * `maxBandwidthMHz` is the widest that an emission with no filed bandwidth could be.
 */
export function eirpDensity(
  filing: Transmitter,
  referenceMHz: number,
  maxBandwidthMHz = Infinity,
): Eirp | MissingFields {
  const level = highestShare(filing, referenceMHz, maxBandwidthMHz);
  if ("missing" in level) return level;
  const { dbw, assumptions } = level;
  return {
    dbw,
    assumptions,
    steps: () => [
      ...level.steps(),
      { label: "E.i.r.p. density on the axis", value: dbw, unit: unitPer("dBW", referenceMHz) },
    ],
  };
}

export const POWER_FIELDS = ["eirpDbw", "powerDbw", "powerDensityDbwPerHz"] as const;

/** Lowers those of the fields that the filing has. */
export function lowered(
  filing: Transmitter,
  byDb: number,
  fields: readonly (typeof POWER_FIELDS)[number][] = POWER_FIELDS,
): Patch {
  const patch: Patch = {};
  for (const field of fields) if (filing[field] !== undefined) patch[field] = roundTo(filing[field] - byDb, 9);
  return patch;
}

/** The least width that holds the whole power: less than the bandwidth for a peaked spectrum. Infinity if not known. */
export function fullPowerWidthMHz(filing: Transmitter): number {
  const [total, inOneHz] = [totalEirp(filing), eirpDensity(filing, 1e-6)];
  const peakedMHz = "missing" in total || "missing" in inOneHz ? Infinity : 1e-6 * fromDb(total.dbw - inOneHz.dbw);
  const { bandwidthMHz = Infinity } = filing;
  return filing.powerDensityDbwPerHz === undefined ? bandwidthMHz : Math.min(bandwidthMHz, peakedMHz);
}

/** E.i.r.p. in a reference bandwidth, or in all if none is given. A peak density across the bandwidth bounds the whole. */
export function eirpIn(
  filing: Transmitter,
  referenceMHz: number | undefined,
  maxBandwidthMHz: number,
): Eirp | MissingFields {
  if (referenceMHz !== undefined) return eirpDensity(filing, referenceMHz, maxBandwidthMHz);
  const total = totalEirp(filing);
  const { bandwidthMHz, powerDensityDbwPerHz } = filing;
  if (!("missing" in total) || bandwidthMHz === undefined || powerDensityDbwPerHz === undefined) return total;
  const filled = highestShare(filing, bandwidthMHz, maxBandwidthMHz);
  return "missing" in filled ? filled : { ...filled, assumptions: [FILLED] };
}

/** Power into the antenna, in a reference bandwidth or in all. Where it is filed in two ways, the higher counts. */
export function antennaPower(
  filing: Transmitter,
  referenceMHz: number | undefined,
  maxBandwidthMHz: number,
): Eirp | MissingFields {
  const gainDbi = axisGainDbi(filing);
  const { eirpDbw, powerDbw, powerDensityDbwPerHz, feederLossDb, bandwidthMHz } = filing;
  if (gainDbi === undefined && powerDbw === undefined && eirpDbw !== undefined) return { missing: ["antennaGainDbi"] };
  const unaimed = { powerDbw, powerDensityDbwPerHz, feederLossDb, bandwidthMHz, antennaGainDbi: 0 };
  const eirp = eirpIn(gainDbi === undefined ? unaimed : filing, referenceMHz, maxBandwidthMHz);
  if ("missing" in eirp) return eirp;
  return {
    dbw: eirp.dbw - (gainDbi ?? 0),
    assumptions: eirp.assumptions,
    steps: () =>
      gainDbi === undefined
        ? eirp.steps().filter(({ label }) => !/^(Antenna gain|E\.i\.r\.p\.)/.test(label))
        : [...eirp.steps(), { label: "Less the antenna's gain", value: gainDbi, unit: "dBi" }],
  };
}
