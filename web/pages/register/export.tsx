import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { registerCsv } from "../../../functions/report/register-csv.ts";
import { type Query, readAll } from "../../lib/api.ts";
import { save } from "../../lib/download.ts";
import { useAction } from "../../lib/use-answer.ts";
import type { ListedFiling } from "../../lib/views.ts";
import { count } from "../../lib/words.ts";
import { Failure } from "../../ui/states.tsx";

async function exportCsv(filters: Query, signal: AbortSignal, onProgress: (rows: number) => void): Promise<void> {
  // A filing keeps its place in this order when it is rechecked, so none is missed or repeated. They are sorted afterwards.
  const query = { ...filters, order: "newest" };
  const filings = await readAll<ListedFiling>("/v1/filings", { query, signal }, onProgress);
  const lines = registerCsv(filings, filters.order === "worst" ? "worst" : "newest");
  save("register.csv", new Blob(lines, { type: "text/csv" }));
}

/** Every filing that matches the filters, not only the page on screen. */
export function ExportButton({ filters }: { filters: Query }): VNode {
  const { busy, error, run } = useAction();
  const [rows, setRows] = useState(0);
  const stop = useRef(new AbortController());
  useEffect(() => () => stop.current.abort(), []);
  const start = (): void => {
    stop.current = new AbortController();
    setRows(0);
    run(() => exportCsv(filters, stop.current.signal, setRows));
  };
  return (
    <>
      <button type="button" onClick={busy ? () => stop.current.abort() : start}>
        {busy ? `Stop (${count(rows)} read)` : "Download CSV"}
      </button>
      {!stop.current.signal.aborted && <Failure error={error} />}
    </>
  );
}
