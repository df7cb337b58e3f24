import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Annex } from "../../functions/report/annex/schema.ts";
import {
  omissions,
  SUMMARY_CAPTION,
  summaryColumns,
  TABLE_COLUMNS,
  tableCaption,
  tableTitle,
} from "../../functions/report/html/annex-columns.tsx";
import { WithTerms } from "../../functions/report/html/terms.tsx";
import { count } from "../lib/words.ts";
import { type Checked, PrintAnnex } from "./annex-sheet.tsx";
import { ActionButton, Panel } from "./controls.tsx";
import { Table } from "./table.tsx";

const LINES_AT_FIRST = 50;

interface AnnexPanelProps {
  annex: Annex;
  /** Saves the tables of every carrier. */
  download(): Promise<void>;
  /** What the annex is of. With it, the annex can be printed. */
  checked?: Checked;
}

export function AnnexPanel({ annex, download, checked }: AnnexPanelProps): VNode {
  const { summary, tables } = annex;
  const [showsAll, setShowsAll] = useState(false);
  const lines = showsAll ? summary : summary.slice(0, LINES_AT_FIRST);
  return (
    <Panel title="Annex: flux by angle of arrival">
      <p class="quiet">
        <WithTerms text={[SUMMARY_CAPTION, ...omissions(annex)].join(" ")} />
      </p>
      <Table label="Carriers" columns={summaryColumns(annex)} rows={lines} />
      <div class="toolbar pager">
        {lines.length < summary.length && (
          <button type="button" onClick={() => setShowsAll(true)}>
            Show all {count(summary.length)} carriers
          </button>
        )}
        {checked && <PrintAnnex annex={annex} {...checked} />}
        <ActionButton work={download} disabled={tables.length === 0}>
          Download annex as CSV
        </ActionButton>
      </div>
      {tables.map((table, index) => (
        <details key={tableTitle(table)} open={index === 0}>
          <summary>{tableTitle(table)}</summary>
          <p class="quiet">{tableCaption(table)}</p>
          <Table label={`Table ${index + 1}: ${tableTitle(table)}`} columns={TABLE_COLUMNS} rows={table.rows} />
        </details>
      ))}
    </Panel>
  );
}
