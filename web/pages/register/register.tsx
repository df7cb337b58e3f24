import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { VERDICTS } from "../../../functions/engine/model/verdict.ts";
import { type Query, withQuery } from "../../lib/api.ts";
import { useFilingSchema, useRole } from "../../lib/context.ts";
import { link, type Place, replace } from "../../lib/router.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import type { ListedFiling } from "../../lib/views.ts";
import { inWords, parseBand, ruleBandName } from "../../lib/words.ts";
import { Heading, SelectFilter, Tabs, TextFilter } from "../../ui/controls.tsx";
import { Empty, Loading } from "../../ui/states.tsx";
import { List } from "../../ui/table.tsx";
import { Drop } from "../imports/drop.tsx";
import { ApprovePasses } from "../review/approve-passes.tsx";
import { DECISION_NAMES } from "../review/decision.tsx";
import { ExportButton } from "./export.tsx";
import { FilingPage } from "./filing.tsx";
import { FilingTable, STATUS_NAMES } from "./filing-table.tsx";
import { RegisterMap } from "./map.tsx";

const TYPING_PAUSE_MS = 300;
const STANDINGS = [
  ["", "Any"],
  ...VERDICTS.map((verdict) => [verdict, inWords(verdict)]),
  ...Object.entries(STATUS_NAMES).filter(([status]) => status !== "checked"),
];

const DECISIONS = [["", "Any"], ["awaiting", "Awaiting review"], ...Object.entries(DECISION_NAMES)];

function Filters({ query }: Pick<Place, "query">): VNode {
  const set = (name: string) => (value: string) => replace(link(["register"], { ...query, [name]: value }));
  const kinds = (useFilingSchema().oneOf ?? []).map(({ title = "", properties }) => [
    String(properties?.kind?.const),
    title,
  ]);
  const orders = [
    ["", "Worst first"],
    ["newest", "Newest first"],
  ];
  return (
    <search class="toolbar filters">
      <SelectFilter label="Verdict" value={query.verdict} options={STANDINGS} onChange={set("verdict")} />
      <SelectFilter label="Decision" value={query.decision} options={DECISIONS} onChange={set("decision")} />
      <SelectFilter label="Kind" value={query.kind} options={[["", "Any"], ...kinds]} onChange={set("kind")} />
      <TextFilter label="Band, MHz" hint="25250-27500" value={query.band} onChange={set("band")} />
      <TextFilter label="Id contains" value={query.search} onChange={set("search")} />
      {useRole("reviewer") && (
        <TextFilter
          label="Organisation"
          hint="Its exact name"
          value={query.organisation}
          onChange={set("organisation")}
        />
      )}
      <SelectFilter label="Order" value={query.order} options={orders} onChange={set("order")} />
      {query.import && (
        <button type="button" onClick={() => set("import")("")} title="Show every filing">
          From one import ✕
        </button>
      )}
      {query.ruleBand && (
        <button type="button" onClick={() => set("ruleBand")("")} title="Show every band">
          {ruleBandName(query.ruleBand)} ✕
        </button>
      )}
    </search>
  );
}

/** The service's query for the page's filters, or nothing while the band cannot be read. */
function filtersOf({
  verdict,
  decision,
  ruleBand,
  kind,
  band,
  search,
  organisation,
  order,
  import: importId,
}: Place["query"]): Query | undefined {
  const bandMHz = band ? parseBand(band) : [];
  const standing = { [verdict && verdict in STATUS_NAMES ? "status" : "verdict"]: verdict };
  return (
    bandMHz && {
      order: order ?? "worst",
      ...standing,
      decision,
      ruleBand,
      kind,
      band: bandMHz.join("-"),
      search,
      organisation,
      import: importId,
    }
  );
}

function Register({ query }: Pick<Place, "query">): VNode {
  const { view, order, ...narrowing } = query;
  const filters = filtersOf(query);
  const [round, setRound] = useState(0);
  const typed = JSON.stringify([query.band, query.search, query.organisation]);
  const [typedAtFirst] = useState(typed);
  const paused = useAnswer(typed, async () => true, { pauseMs: TYPING_PAUSE_MS }).value || typed === typedAtFirst;
  const empty = Object.keys(narrowing).length > 0 ? "No filing matches these filters." : "Nothing is filed yet.";

  function results(): VNode {
    if (!paused) return <Loading />;
    if (!filters)
      return <Empty>Write the band as one frequency, or as two with the lower first: 25250-27500, or 26 GHz.</Empty>;
    if (view === "map") return <RegisterMap key={withQuery(`${round}`, filters)} filters={filters} empty={empty} />;
    return (
      <List<ListedFiling>
        key={round}
        path="/v1/filings"
        query={filters}
        empty={empty}
        unsettled={({ status }) => status === "pending"}
      >
        {(filings) => <FilingTable filings={filings} />}
      </List>
    );
  }

  return (
    <>
      <Heading title="Register">
        <button type="button" onClick={() => setRound(round + 1)}>
          Refresh
        </button>
        {filters && <ExportButton key={withQuery("", filters)} filters={filters} />}
        {filters && <ApprovePasses filters={filters} onDone={() => setRound(round + 1)} />}
      </Heading>
      {useRole("filer") && <Drop />}
      <section class="panel stack" aria-label="The register">
        <Filters query={query} />
        <Tabs
          current={view === "map" ? "Map" : "Table"}
          tabs={[
            ["Table", link(["register"], { ...query, view: undefined })],
            ["Map", link(["register"], { ...query, view: "map" })],
          ]}
        />
        {results()}
      </section>
    </>
  );
}

export function RegisterPage({ segments: [key], query }: Place): VNode {
  return key ? <FilingPage filingKey={key} /> : <Register query={query} />;
}
