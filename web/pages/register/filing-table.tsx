import type { VNode } from "preact";
import { clausePhrase } from "../../../functions/report/phrases.ts";
import { choiceName } from "../../../functions/report/words/field-title.ts";
import { useRole } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import type { ListedFiling } from "../../lib/views.ts";
import { marginOf, Standing } from "../../ui/report.tsx";
import { Table } from "../../ui/table.tsx";
import { DecisionBadge } from "../review/decision.tsx";

export const STATUS_NAMES = { pending: "Pending", failed: "Check broke", checked: "Checked", withdrawn: "Withdrawn" };

/** `isBrief` is for a table that has half of a page. */
export function FilingTable({ filings, isBrief }: { filings: readonly ListedFiling[]; isBrief?: boolean }): VNode {
  const seesAll = useRole("reviewer");
  return (
    <Table
      label="Filings"
      rows={filings}
      columns={[
        ["Verdict", ({ verdict, status }) => <Standing verdict={verdict} otherwise={STATUS_NAMES[status]} />],
        ["Filing", ({ key, id }) => <a href={link(["register", key])}>{id}</a>, "name"],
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
