import { DIPOLE_GAIN_DBI } from "../../../radio/dipole.ts";
import { formatNumber, roundTo, roundUp } from "../../model/format.ts";
import { atMost, type Outcome, undecided } from "../../model/outcome.ts";
import type { Remedy, Step } from "../../model/report.ts";
import { choice, levelDb } from "../../model/schema/fields.ts";
import { lowered } from "../../stations/emission.ts";
import { type Radiator, radiated } from "../../stations/radiated.ts";
import { defineMethod } from "../method.ts";

/** The engine's own remedy lowers only the fields that every transmitter has. */
function lowerErp(filing: Radiator, excessDb: number): Required<Remedy>[] {
  if (filing.erpDbw === undefined) return [];
  const byDb = roundUp(excessDb);
  const erpDbw = roundTo(filing.erpDbw - byDb, 9);
  const summary = `Lower the power by ${byDb} dB, to an e.r.p. of ${formatNumber(erpDbw)} dBW.`;
  return [{ summary, patch: { ...lowered(filing, byDb), erpDbw } }];
}

export const radiatedPower = defineMethod({
  name: "radiated-power",
  adds: true,
  description: "Holds the whole radiated power of one unit, on its axis and with any tolerance, to a limit.",
  kinds: ["short-range-device", "mobile-system"],
  parameters: { limit: levelDb("Limit", "dBW"), as: choice("Stated as", ["erp", "eirp"]) },
  compile:
    ({ limit, as }) =>
    (filing): Outcome => {
      const eirp = radiated(filing);
      if ("missing" in eirp) return { ...undecided(eirp.missing), limit, unit: "dBW" };
      const dbw = as === "erp" ? eirp.dbw - DIPOLE_GAIN_DBI : eirp.dbw;
      const toErp: Step[] = [
        { label: "Less the gain of a half-wave dipole", value: DIPOLE_GAIN_DBI, unit: "dBi" },
        { label: "E.r.p.", value: dbw, unit: "dBW" },
      ];
      return atMost(dbw, limit, "dBW", {
        assumptions: eirp.assumptions,
        steps: () => [...eirp.steps(), ...(as === "erp" ? toErp : []), { label: "Limit", value: limit, unit: "dBW" }],
        proposals: () => lowerErp(filing, dbw - limit),
      });
    },
});
