import type { VNode } from "preact";
import type { Annex } from "../annex/schema.ts";
import {
  type AnnexColumn,
  omissions,
  SUMMARY_CAPTION,
  summaryColumns,
  TABLE_COLUMNS,
  tableCaption,
  tableTitle,
} from "./annex-columns.tsx";
import { Table } from "./table.tsx";
import { WithTerms } from "./terms.tsx";

function ColumnsTable<Row>({ columns, rows }: { columns: AnnexColumn<Row>[]; rows: readonly Row[] }): VNode {
  return (
    <Table
      heads={columns.map(([head]) => head)}
      rows={rows.map((row) => columns.map(([, cell]) => cell(row)))}
      numeric={columns.flatMap(([, , classes], index) => (classes?.startsWith("number") ? index : []))}
    />
  );
}

export function AnnexView({ annex, number }: { annex: Annex; number: number }): VNode {
  const { summary, tables } = annex;
  return (
    <div class="annex">
      <p>
        <WithTerms text={[SUMMARY_CAPTION, ...omissions(annex)].join(" ")} />
      </p>
      <ColumnsTable columns={summaryColumns(annex)} rows={summary} />
      {tables.map((table, index) => (
        <div class="unbroken by-angle">
          <h4>{`Table ${number}.${index + 1}. ${tableTitle(table)}`}</h4>
          <p>{tableCaption(table)}</p>
          <ColumnsTable columns={TABLE_COLUMNS} rows={table.rows} />
        </div>
      ))}
    </div>
  );
}
