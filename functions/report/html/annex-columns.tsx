import type { ComponentChildren } from "preact";
import { bandwidthName, formatNumber } from "../../engine/model/format.ts";
import type { Annex, AnnexLine, AnnexPoint, AnnexTable } from "../annex/schema.ts";
import { clausePhrase, marginPhrase } from "../phrases.ts";
import { plainWords } from "../words/plain-words.ts";
import { VerdictBadge } from "./finding.tsx";

// The annex's columns and captions, which the HTML report and the console both show.

export type AnnexColumn<Row> = [
  head: string,
  cell: (row: Row) => ComponentChildren,
  classes?: "number" | "number extra" | "extra",
];

const fixed = (value: number | undefined, digits = 2): string =>
  value === undefined ? "–" : (Number(value.toFixed(digits)) + 0).toFixed(digits);
const margin = (marginDb: number | undefined): string => (marginDb === undefined ? "–" : marginPhrase(marginDb));

function tuningOf({ frequencyMHz, bandwidthMHz }: AnnexLine | AnnexTable): string {
  return `${frequencyMHz} MHz${bandwidthMHz === undefined ? "" : `, ${bandwidthName(bandwidthMHz)} wide`}`;
}

function TwoLines({ main, detail }: { main: string; detail: string }): ComponentChildren {
  return (
    <>
      {main}
      <div class="quiet">{detail}</div>
    </>
  );
}

export const SUMMARY_CAPTION =
  "Each carrier at its worst angle, under the mask that leaves it the least margin. Flux and limit are in dB(W/m²). The verdict is that of all the carrier's findings.";

export function summaryColumns({ summary }: Annex): AnnexColumn<AnnexLine>[] {
  const anyAdd = summary.some(({ marginTogetherDb }) => marginTogetherDb !== undefined);
  const together: AnnexColumn<AnnexLine> = ["With others", (line) => margin(line.marginTogetherDb), "number"];
  return [
    [
      "Carrier",
      (line) => (line.emissionId ? <TwoLines main={line.emissionId} detail={tuningOf(line)} /> : tuningOf(line)),
    ],
    [
      "Mask",
      ({ rule, clause, referenceBandwidthMHz }) => (
        <TwoLines
          main={rule && clause ? clausePhrase({ rule, clause }) : "None"}
          detail={`in ${bandwidthName(referenceBandwidthMHz)}`}
        />
      ),
      "extra",
    ],
    ["Angle", ({ worst }) => (worst ? `${formatNumber(worst.arrivalAngleDeg, 1)}°` : "–"), "number extra"],
    ["Flux", ({ worst }) => fixed(worst?.flux), "number extra"],
    ["Limit", ({ worst }) => fixed(worst?.limit), "number extra"],
    [anyAdd ? "Margin alone" : "Margin", ({ worst }) => margin(worst?.marginDb), "number"],
    ...(anyAdd ? [together] : []),
    ["Verdict", ({ verdict }) => <VerdictBadge verdict={verdict} />],
  ];
}

export const TABLE_COLUMNS: AnnexColumn<AnnexPoint>[] = [
  ["Angle of arrival", (row) => `${formatNumber(row.arrivalAngleDeg)}°`, "number"],
  ["Slant range (km)", (row) => fixed(row.slantRangeKm, 1), "number"],
  ["Gain (dBi)", (row) => fixed(row.gainDbi), "number"],
  ["E.i.r.p. (dBW)", (row) => fixed(row.eirp), "number"],
  ["Flux (dBW/m²)", (row) => fixed(row.flux), "number"],
  ["Limit (dBW/m²)", (row) => fixed(row.limit), "number"],
  ["Margin", (row) => margin(row.marginDb), "number"],
];

export function tableTitle(table: AnnexTable): string {
  const { emissionId, rule, clause } = table;
  return `${emissionId ?? `${table.frequencyMHz} MHz`}${rule && clause ? ` under ${clausePhrase({ rule, clause })}` : ""}`;
}

export function tableCaption(table: AnnexTable): string {
  const from = `${tuningOf(table)}, from ${formatNumber(table.altitudeKm, 0)} km up.`;
  const remarks = table.remarks.map((remark) => plainWords(remark));
  return [from, `Levels are in ${bandwidthName(table.referenceBandwidthMHz)}.`, ...remarks].join(" ");
}

/** Why some carriers have no table, if any have none. */
export function omissions({ summary, tabulatedCount }: Annex): string[] {
  return [
    summary.length > tabulatedCount &&
      `Of the ${summary.length} carriers, the worst ${tabulatedCount} have tables here.`,
    summary.some(({ worst }) => !worst) && "A carrier whose flux cannot be worked out from the filing has no table.",
  ].filter((sentence) => sentence !== false);
}
