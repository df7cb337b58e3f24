import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Plan } from "../../../functions/engine/check/plan.ts";
import { formatNumber, longitudeName } from "../../../functions/engine/model/format.ts";
import type { Figure } from "../../../functions/report/charts/figure.ts";
import { clausePhrase } from "../../../functions/report/phrases.ts";
import type { Schema } from "../../forms/schema.ts";
import type { Draft } from "../../forms/use-draft.ts";
import { api, type Query } from "../../lib/api.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import { Panel, SelectFilter } from "../../ui/controls.tsx";
import { FigureView } from "../../ui/figures.tsx";
import { Assumptions } from "../../ui/report.tsx";
import { Live } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { filingsOf } from "./hop.ts";
import { readyFilings } from "./requests.ts";

const PAUSE_MS = 500;
const STEPS_DEG = ["0.5", "1", "2", "5", "10"];

function sectorsOf({ eirpDbw, avoid }: Plan): string {
  if (eirpDbw === undefined) return "Give a power to see the sectors to avoid.";
  const sectors = avoid.map(({ fromDeg, toDeg }) => `${fromDeg}° to ${toDeg}°`).join(", ");
  return `At ${formatNumber(eirpDbw)} dBW ${sectors ? `avoid azimuths ${sectors}` : "every azimuth is open"}.`;
}

function figureOf(plan: Plan, azimuthDeg: unknown): Figure {
  return {
    kind: "allowed-eirp",
    title: `Highest clear-sky e.i.r.p. at an elevation of ${formatNumber(plan.elevationDeg)}°`,
    description: sectorsOf(plan),
    azimuthRangeDeg: [0, 360],
    azimuths: plan.azimuths,
    avoid: plan.avoid,
    filedAzimuthDeg: typeof azimuthDeg === "number" ? azimuthDeg : undefined,
    filedEirpDbw: plan.eirpDbw,
  };
}

interface SitePlanProps {
  draft: Draft;
  /** Which end of a hop. */
  direction: number;
  schema: Schema;
  selection: Query;
}

export function SitePlan({ draft, direction, schema, selection }: SitePlanProps): VNode {
  const [stepDeg, setStepDeg] = useState("1");
  const query = { ...selection, stepDeg };
  const answer = useAnswer(
    draft.key + direction + JSON.stringify(query),
    async (signal) => api<Plan>("/v1/plans", { body: readyFilings(schema, draft.value)[direction], query, signal }),
    { pauseMs: PAUSE_MS },
  );
  return (
    <Panel title="Where this site may point">
      <p class="toolbar inline-labels">
        <SelectFilter
          label="Azimuth step"
          value={stepDeg}
          options={STEPS_DEG.map((step) => [step, `${step}°`])}
          onChange={setStepDeg}
        />
      </p>
      <Live answer={answer}>
        {(plan) => (
          <>
            <p class="result">{sectorsOf(plan)}</p>
            <FigureView figure={figureOf(plan, filingsOf(draft.fields)[direction]?.azimuthDeg)} captioned={false} />
            <details>
              <summary>The figures, by azimuth</summary>
              <Table
                label="Highest e.i.r.p. by azimuth"
                rows={plan.azimuths}
                columns={[
                  ["Azimuth", (row) => `${row.azimuthDeg.toFixed(2)}°`, "number"],
                  [
                    "Highest e.i.r.p.",
                    (row) => (row.maxEirpDbw === null ? "no limit" : `${row.maxEirpDbw.toFixed(2)} dBW`),
                    "number",
                  ],
                  ["Set by", ({ rule, clause }) => rule && clause && clausePhrase({ rule, clause })],
                  ["Slot", ({ slotLongitudeDeg: slot }) => slot !== undefined && longitudeName(slot), "number"],
                ]}
              />
            </details>
            <div>
              <Assumptions assumptions={plan.assumptions} />
            </div>
          </>
        )}
      </Live>
    </Panel>
  );
}
