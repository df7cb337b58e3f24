import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { csvText, decimals, marginCell } from "../csv.ts";
import type { Writer } from "../writer.ts";
import { type AnnexCarrier, allAnnexCarriers } from "./annex.ts";

const COLUMNS =
  "id,emissionId,frequencyMHz,bandwidthMHz,rule,clause,referenceBandwidthMHz,altitudeKm," +
  "arrivalAngleDeg,slantRangeKm,gainDbi,eirpDbw,fluxDbwPerM2,limitDbwPerM2,marginDb,marginTogetherDb,carrierVerdict";

const ANNEX_CSV_HEADER = `\uFEFF${COLUMNS}\r\n`;

/** A line for each angle, or one with no figures for a carrier that has no table. Levels are in the reference bandwidth. */
function annexCsvRows(filingId: string, { line, tables }: AnnexCarrier): string[] {
  return (tables.length > 0 ? tables : [{ ...line, altitudeKm: undefined, rows: [undefined] }]).flatMap((table) => {
    const lead = [
      csvText(filingId),
      csvText(table.emissionId),
      table.frequencyMHz,
      table.bandwidthMHz,
      csvText(table.rule),
      csvText(table.clause),
      table.referenceBandwidthMHz,
      decimals(table.altitudeKm),
    ].join();
    return table.rows.map((row) => {
      const figures = [row?.arrivalAngleDeg, row?.slantRangeKm, row?.gainDbi, row?.eirp, row?.flux, row?.limit];
      const margins = [row?.marginDb, table.marginTogetherDb];
      return `${[lead, ...figures.map(decimals), ...margins.map(marginCell), line.verdict].join()}\r\n`;
    });
  });
}

export function annexWriter(ruleSet: RuleSet): Writer {
  return {
    start: ANNEX_CSV_HEADER,
    filing: ({ filing, check }) =>
      Array.from(allAnnexCarriers(ruleSet, filing, check("verdicts")), (carrier) =>
        annexCsvRows(filing.id, carrier).join(""),
      ).join(""),
  };
}
