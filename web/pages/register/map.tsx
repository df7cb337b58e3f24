import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Page, type Query, readList } from "../../lib/api.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import type { ListedFiling } from "../../lib/views.ts";
import { count, counted } from "../../lib/words.ts";
import { LOOKS, type Site, siteOf } from "../../ui/map/content.ts";
import { Empty, Failure, Loading } from "../../ui/states.tsx";
import { ReceiversMap } from "../receivers/map.tsx";
import { FilingTable } from "./filing-table.tsx";

type FiledSite = Site & { filing: ListedFiling };

const BATCH = 1000;
const FIRST_BATCHES = 2;
const MAX_PICKED = 20;

function sitesOf(filings: readonly ListedFiling[]): FiledSite[] {
  return filings.flatMap((filing) => {
    const site = siteOf(filing, LOOKS[filing.verdict ?? "unchecked"]);
    return site ? [{ ...site, filing }] : [];
  });
}

function Canvas({ sites }: { sites: readonly FiledSite[] }): VNode {
  const [picked, setPicked] = useState<ListedFiling[]>([]);
  return (
    <>
      <ReceiversMap
        filings={sites}
        label={`Map of ${counted(sites.length, "site")}. The table lists the same filings.`}
        onPick={(near) => setPicked(near.map(({ filing }) => filing))}
      />
      {picked.length > MAX_PICKED && (
        <p>{`The first ${MAX_PICKED} of ${count(picked.length)} here. Zoom in to part them.`}</p>
      )}
      {picked.length > 0 && <FilingTable filings={picked.slice(0, MAX_PICKED)} />}
    </>
  );
}

/** Starts with the head of the list, which is the worst filings, and reads the rest only when asked. */
export function RegisterMap({ filters, empty }: { filters: Query; empty: string }): VNode {
  const [read, setRead] = useState<Page<ListedFiling>>();
  const [wanted, setWanted] = useState(FIRST_BATCHES * BATCH);
  const { items = [], nextCursor: cursor } = read ?? {};
  const reading = cursor !== null && items.length < wanted;
  const { error, reload } = useAnswer(reading ? (cursor ?? "") : null, async (signal) => {
    const page = await readList<ListedFiling>("/v1/filings", BATCH, {
      query: { ...filters, cursor: cursor ?? undefined },
      signal,
    });
    if (!signal.aborted) setRead({ items: items.concat(page.items), nextCursor: page.nextCursor });
  });
  const sites = useMemo(() => sitesOf(items), [read]);
  if (!read) return error ? <Failure error={error} retry={reload} /> : <Loading />;
  if (items.length === 0) return <Empty>{empty}</Empty>;
  const unplaced = items.length - sites.length;
  return (
    <>
      <div class="toolbar">
        <span>
          {cursor === null ? "All" : `The ${filters.order}`} {counted(items.length, "filing")}
          {unplaced > 0 && `, less ${count(unplaced)} with no position`}.
        </span>
        {cursor !== null && (
          <button type="button" onClick={() => setWanted(reading ? 0 : Infinity)}>
            {reading ? "Stop reading" : "Draw the rest"}
          </button>
        )}
      </div>
      <Failure error={error} retry={reload} />
      <Canvas sites={sites} />
    </>
  );
}
