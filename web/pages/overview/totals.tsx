import type { ComponentChildren, VNode } from "preact";
import { VERDICTS } from "../../../functions/engine/model/verdict.ts";
import { VerdictBadge } from "../../../functions/report/html/finding.tsx";
import type { ColourName } from "../../../functions/report/plots/palette.ts";
import type { DecisionState } from "../../../functions/store/decisions.ts";
import type { Query } from "../../lib/api.ts";
import { link } from "../../lib/router.ts";
import type { Summary } from "../../lib/views.ts";
import { count, inWords, ruleBandName } from "../../lib/words.ts";
import { Panel } from "../../ui/controls.tsx";
import { Standing } from "../../ui/report.tsx";
import { STATUS_NAMES } from "../register/filing-table.tsx";
import { DECISION_NAMES } from "../review/decision.tsx";

interface Segment {
  colour: ColourName;
  total: number;
}

interface Row {
  label: ComponentChildren;
  filters: Query;
  total: number;
  segments: Segment[];
  /** What the segments' colours say, for those who cannot see them. */
  description?: string;
}

/** Bars on one scale. Each row opens its filings in the register. */
function Bars({ rows }: { rows: readonly Row[] }): VNode {
  const longest = Math.max(1, ...rows.map(({ total }) => total));
  return (
    <ul class="bars">
      {rows.map(({ label, filters, total, segments, description }) => (
        <li>
          <a href={link(["register"], filters)} title={description}>
            <span>{label}</span>{" "}
            <span class="bar">
              {segments
                .filter((segment) => segment.total > 0)
                .map((segment) => (
                  <span
                    style={{ width: `${(100 * segment.total) / longest}%`, background: `var(--${segment.colour})` }}
                  />
                ))}
            </span>
            <b class="number">{count(total)}</b>
            {description && <span class="unseen">: {description}</span>}
          </a>
        </li>
      ))}
    </ul>
  );
}

function rowOf(label: ComponentChildren, filters: Query, total: number, colour: ColourName): Row {
  return { label, filters, total, segments: [{ colour, total }] };
}

export function ByVerdict({ summary: { byVerdict, byStatus, withdrawn } }: { summary: Summary }): VNode {
  const totals = { ...byStatus, withdrawn };
  const without = (["pending", "failed", "withdrawn"] as const).filter((status) => totals[status] > 0);
  return (
    <Panel title="By verdict">
      <Bars
        rows={[
          ...VERDICTS.map((verdict) =>
            rowOf(<VerdictBadge verdict={verdict} />, { verdict }, byVerdict[verdict], verdict),
          ),
          ...without.map((status) =>
            rowOf(<Standing otherwise={STATUS_NAMES[status]} />, { verdict: status }, totals[status], "line"),
          ),
        ]}
      />
    </Panel>
  );
}

export function ByDecision({ summary: { byDecision } }: { summary: Summary }): VNode {
  const rows = (Object.keys(DECISION_NAMES) as DecisionState[]).map((decision) => {
    const label = <span class={`decision decision-${decision}`}>{DECISION_NAMES[decision]}</span>;
    return rowOf(label, { decision }, byDecision[decision], "blue");
  });
  return (
    <Panel title="By decision">
      <Bars rows={rows} />
    </Panel>
  );
}

export function ByBand({ summary: { byBand } }: { summary: Summary }): VNode {
  const rows = byBand.map(({ ruleBand, total, byVerdict }): Row => {
    const present = VERDICTS.filter((verdict) => byVerdict[verdict] > 0);
    const unchecked = present.reduce((left, verdict) => left - byVerdict[verdict], total);
    return {
      label: ruleBandName(ruleBand),
      filters: { ruleBand },
      total,
      segments: [
        ...present.map((verdict) => ({ colour: verdict, total: byVerdict[verdict] })),
        { colour: "line", total: unchecked },
      ],
      description: present
        .map((verdict) => `${count(byVerdict[verdict])} ${inWords(verdict).toLowerCase()}`)
        .join(", "),
    };
  });
  return (
    <Panel title="By band">
      <Bars rows={rows} />
    </Panel>
  );
}
