import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatNumber, percentName, roundUp } from "../../../functions/engine/model/format.ts";
import type { BudgetLine, Contributor } from "../../../functions/engine/protection/budget/budget-schema.ts";
import { balancePhrase } from "../../../functions/report/budget.ts";
import { clausePhrase, withUnit } from "../../../functions/report/phrases.ts";
import { type Page, readList } from "../../lib/api.ts";
import { link } from "../../lib/router.ts";
import { counted } from "../../lib/words.ts";
import { ActionButton, Panel } from "../../ui/controls.tsx";
import { Table } from "../../ui/table.tsx";
import { receiverPath } from "./read-area.ts";

const PAGE_SIZE = 200;

const share = (percent: number): string => `${roundUp(percent).toFixed(2)} %`;

function Contributors({ label, rows }: { label: string; rows: Contributor[] }): VNode | null {
  if (rows.length === 0) return null;
  return (
    <div class="short">
      <Table
        label={label}
        rows={rows}
        columns={[
          [
            "Filing",
            ({ key, filingId }) => (key ? <a href={link(["register", key])}>{filingId}</a> : filingId),
            "name",
          ],
          ["Organisation", ({ organisation }) => organisation],
          ["Share", ({ percent }) => (percent === null ? "not known" : share(percent)), "number"],
        ]}
      />
    </div>
  );
}

/** One limit of a budget, with its largest contributors and a way to the rest. */
export function BudgetLineView({
  receiverId,
  index,
  line,
}: {
  receiverId: string;
  index: number;
  line: BudgetLine;
}): VNode {
  const { rule, clause, percentTime, limit, unit, frequencyMHz, filingCount, othersPercent } = line;
  const [more, setMore] = useState<Page<Contributor>>();
  const rows = more?.items ?? [...line.contributors, ...line.unknownContributors];
  const readMore = async (): Promise<void> => {
    const query = { line: String(index), cursor: more?.nextCursor ?? undefined };
    const page = await readList<Contributor>(`${receiverPath(receiverId)}/contributors`, PAGE_SIZE, { query });
    setMore({ ...page, items: [...(more?.items ?? []), ...page.items] });
  };
  const title = `${clausePhrase({ rule, clause })}: ${withUnit(limit, unit)}${percentTime === undefined ? "" : ` for ${percentName(percentTime)} of the time`}`;
  return (
    <Panel title={title}>
      <p>
        <b>{balancePhrase(line).replace(/^a/, "A")}.</b>{" "}
        <span class="quiet">
          Among {counted(filingCount, "filing")}
          {frequencyMHz !== undefined &&
            `, in the worst reference bandwidth, round ${formatNumber(frequencyMHz, 6)} MHz`}
          .
        </span>
      </p>
      <Contributors label={`Contributors to ${title}`} rows={rows.filter(({ percent }) => percent !== null)} />
      <Contributors label={`Unknown shares of ${title}`} rows={rows.filter(({ percent }) => percent === null)} />
      {!more && othersPercent > 0 && <p class="quiet">Filings that are not listed take {share(othersPercent)}.</p>}
      {rows.length < filingCount && more?.nextCursor !== null && (
        <ActionButton work={readMore}>Show more filings</ActionButton>
      )}
    </Panel>
  );
}
