import type { VNode } from "preact";
import { groupBy } from "../../../functions/engine/model/lists.ts";
import type { Problem } from "../../../functions/engine/model/schema/problem.ts";
import type { Layout } from "../../../functions/intake/core/items.ts";
import { Sentences } from "../../../functions/report/html/finding.tsx";
import { fieldTitle, uncapitalised } from "../../../functions/report/words/field-title.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";
import { fieldId } from "../../forms/context.ts";
import { useFilingSchema } from "../../lib/context.ts";
import type { Import } from "../../lib/views.ts";
import { Panel } from "../../ui/controls.tsx";
import { Table } from "../../ui/table.tsx";
import { Values } from "../../ui/values.tsx";
import type { Reading } from "./options.tsx";
import { importSentence, importWords, meaningOffered } from "./wording.ts";

interface ColumnsProps {
  layout: Layout;
  reading: Reading;
  /** Absent once the reading can no longer be changed. */
  onChange: ((reading: Reading) => void) | undefined;
}

function ColumnActions({
  column,
  offered,
  reading,
  onChange,
}: {
  column: string;
  offered?: string | undefined;
  reading: Reading;
  onChange(reading: Reading): void;
}): VNode {
  const ignored = reading.ignore.includes(column);
  const ignore = reading.ignore.filter((each) => each !== column);
  const columns = reading.columns.filter(({ header }) => header !== column);
  const redefine = (): void => {
    onChange({ ...reading, ignore, columns: [...columns, { header: column, meaning: offered }] });
    setTimeout(() => document.getElementById(fieldId(`columns[${columns.length}].meaning`))?.focus());
  };
  return (
    <span class="toolbar">
      <button type="button" class="plain" aria-label={`Redefine ${column}`} onClick={redefine}>
        Redefine
      </button>
      <label class="whole">
        <input
          type="checkbox"
          aria-label={`Ignore ${column}`}
          checked={ignored}
          onChange={() => onChange({ ...reading, columns, ignore: ignored ? ignore : [...ignore, column] })}
        />{" "}
        Ignore
      </label>
    </span>
  );
}

/** The header that a problem's field names, as in `column "Power"`. A long one is cut short there, and is not matched. */
function headerIn(field: string): string | undefined {
  const [, quoted] = /^column ("(?:[^"\\]|\\.)*")$/.exec(field) ?? [];
  return quoted && JSON.parse(quoted);
}

/** For a file that could not be read: the columns in doubt, each with the ways to settle it. */
export function Doubts({
  errors,
  reading,
  onChange,
}: {
  errors: readonly Problem[];
  reading: Reading;
  onChange(reading: Reading): void;
}): VNode | null {
  const headers = [...new Set(errors.flatMap(({ field }) => headerIn(field) ?? []))];
  const offeredFor = (header: string): string | undefined =>
    meaningOffered(errors.find(({ field }) => headerIn(field) === header)?.message ?? "");
  if (headers.length === 0) return null;
  return (
    <Panel title="Columns to settle">
      <Table
        label="Columns to settle"
        rows={headers}
        columns={[
          ["Column", (column) => column, "name"],
          [
            "Change",
            (column) => (
              <ColumnActions column={column} offered={offeredFor(column)} reading={reading} onChange={onChange} />
            ),
          ],
        ]}
      />
    </Panel>
  );
}

export function Columns({ layout, reading, onChange }: ColumnsProps): VNode {
  const { format, encoding, sheet, profile, headerRow, understood, ignored, notes } = layout;
  // A profile may build the id from several columns, which it names in braces.
  const isTemplate = (column: string): boolean => profile !== undefined && /\{.+\}/.test(column);
  const facts = [
    format.toUpperCase(),
    encoding,
    sheet && `sheet ${sheet}`,
    profile && `profile ${profile}`,
    headerRow && `header in row ${headerRow}`,
  ];
  // Where a row holds both directions, a column has a meaning in each.
  const rows: { column: string; meanings?: string; unit?: string | undefined }[] = [
    ...Array.from(
      groupBy(understood, ({ column }) => column),
      ([column, alike]) => ({
        column,
        meanings: alike
          .map(({ field }, at) => (at === 0 ? fieldTitle(field) : uncapitalised(fieldTitle(field))))
          .join("; for the other direction, "),
        unit: alike[0].unit,
      }),
    ),
    ...ignored.map((column) => ({ column })),
  ];
  return (
    <Panel title="How the file was read">
      <p class="quiet">{facts.filter(Boolean).join(" · ")}</p>
      {notes.length > 0 && <Sentences sentences={notes.map(importWords)} />}
      {rows.length > 0 && (
        <Table
          label="Columns"
          rows={rows}
          columns={[
            ["Column", ({ column }) => (isTemplate(column) ? `Made up as ${column}` : column), "name"],
            ["Read as", ({ meanings }) => meanings ?? <b class="wanted">Not read</b>],
            ["Unit", ({ unit }) => unit],
            onChange !== undefined && [
              "Change",
              ({ column }) =>
                !isTemplate(column) && <ColumnActions column={column} reading={reading} onChange={onChange} />,
            ],
          ]}
        />
      )}
    </Panel>
  );
}

export function Sample({ sample }: { sample: NonNullable<Import["sample"]> }): VNode {
  const schema = useFilingSchema();
  return (
    <Panel title="The first filings, as read">
      {sample.map(({ row, filing, assumptions, warnings }, index) => (
        <details open={index === 0 || warnings.length > 0}>
          <summary>
            Row {row}: {String(filing.id)}
          </summary>
          {warnings.map((warning) => (
            <p class="notice">{importSentence(warning)}</p>
          ))}
          <Values schema={schema} fields={filing} />
          {assumptions.length > 0 && <Sentences sentences={assumptions.map((each) => plainWords(each))} />}
        </details>
      ))}
    </Panel>
  );
}
