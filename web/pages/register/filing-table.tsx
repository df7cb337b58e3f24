import type { VNode } from "preact";
import { clausePhrase } from "../../../functions/report/phrases.ts";
import { choiceName } from "../../../functions/report/words/field-title.ts";
import { outlookPhrase } from "../../../functions/report/words/lead.ts";
import { useRole } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import type { ListedFiling } from "../../lib/views.ts";
import { counted } from "../../lib/words.ts";
import { marginOf, Standing } from "../../ui/report.tsx";
import { Table } from "../../ui/table.tsx";
import { DecisionBadge } from "../review/decision.tsx";

export const STATUS_NAMES = { pending: "Pending", failed: "Check broke", checked: "Checked", withdrawn: "Withdrawn" };

/** What a reviewer should read before relying on the verdict. */
export function cautionsOf({ upcoming, warningCount }: ListedFiling): string[] {
  return [
    upcoming && outlookPhrase(upcoming),
    warningCount > 0 && `It has ${counted(warningCount, "warning")}.`,
  ].filter((each) => typeof each === "string");
}

function Name({ filing }: { filing: ListedFiling }): VNode {
  const cautions = cautionsOf(filing);
  return (
    <>
      <a href={link(["register", filing.key])}>{filing.id}</a>
      {cautions.length > 0 && <div class="wanted small">{cautions.join(" ")}</div>}
    </>
  );
}

/** `isBrief` is for a table that has half of a page. */
export function FilingTable({ filings, isBrief }: { filings: readonly ListedFiling[]; isBrief?: boolean }): VNode {
  const seesAll = useRole("reviewer");
  return (
    <Table
      label="Filings"
      rows={filings}
      columns={[
        ["Verdict", ({ verdict, status }) => <Standing verdict={verdict} otherwise={STATUS_NAMES[status]} />],
        ["Filing", (filing) => <Name filing={filing} />, "name"],
        ["Margin", ({ marginDb }) => marginOf(marginDb), "number extra"],
        !isBrief && [
          "Deciding clause",
          ({ rule, clause }) => rule && clause && clausePhrase({ rule, clause }),
          "extra",
        ],
        !isBrief && ["Frequency, MHz", ({ frequencyMHz }) => frequencyMHz, "number extra"],
        !isBrief && ["Kind", ({ kind }) => choiceName(kind), "extra whole"],
        seesAll && ["Organisation", ({ organisation }) => organisation, "extra"],
        ["Decision", ({ decision }) => (decision ? <DecisionBadge decision={decision} /> : "–")],
      ]}
    />
  );
}
