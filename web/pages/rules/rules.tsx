import type { VNode } from "preact";
import { bandsWithin } from "../../../functions/engine/model/bands.ts";
import type { Band } from "../../../functions/engine/model/schema/fields.ts";
import { bandsFigure } from "../../../functions/report/charts/bands.ts";
import { clausePhrase } from "../../../functions/report/phrases.ts";
import { choiceName } from "../../../functions/report/words/field-title.ts";
import { plainProblem, plainWords } from "../../../functions/report/words/plain-words.ts";
import { useRole } from "../../lib/context.ts";
import { go, link, type Place, replace } from "../../lib/router.ts";
import { useGet } from "../../lib/use-answer.ts";
import type { ListedRule, RuleList } from "../../lib/views.ts";
import { bandsName, inWords, parseBand } from "../../lib/words.ts";
import { Heading, SelectFilter, Tabs, TextFilter } from "../../ui/controls.tsx";
import { FigureView } from "../../ui/figures.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { DocumentPage } from "./document.tsx";
import { RuleEditor } from "./editor.tsx";
import { PublicationPage, Publications } from "./publications.tsx";
import { RuleStanding, startOf } from "./standing.tsx";

const STATUSES = [["", "Any"], ...["current", "superseded", "draft"].map((status) => [status, inWords(status)])];

const RANGES_MHZ = { VHF: "30-300", UHF: "300-3000", SHF: "3000-30000" };

function matching(rules: readonly ListedRule[], query: Place["query"], bandMHz: Band | undefined): ListedRule[] {
  const reaches = ({ kind, bandsMHz }: ListedRule["provisions"][number]): boolean =>
    kind === (query.kind ?? kind) && bandsWithin(bandsMHz, bandMHz ?? [0, Infinity]).length > 0;
  return rules
    .filter(({ id, title }) => `${id} ${title}`.toLowerCase().includes((query.search ?? "").toLowerCase()))
    .filter(({ status }) => status === (query.status ?? status))
    .map((rule) => ({ ...rule, provisions: rule.provisions.filter(reaches) }))
    .filter(({ provisions }) => provisions.length > 0 || !(bandMHz || query.kind));
}

function Chart({ rules, bandMHz }: { rules: readonly ListedRule[]; bandMHz: Band | undefined }): VNode | null {
  const charted = rules.map(({ id, provisions }) => ({
    id,
    provisions: provisions.map((provision) => ({ ...provision, appliesTo: provision })),
  }));
  const figure = bandsFigure(charted, bandMHz && bandMHz[0] < bandMHz[1] ? bandMHz : undefined);
  const open = ({ target }: Event): void => {
    const id = (target as Element).closest("[data-rule]")?.getAttribute("data-rule");
    if (id) go(link(["rules", id]));
  };
  if (figure.rows.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: the table has the same links.
    <div class="band-chart" onClick={open}>
      <FigureView figure={figure} captioned={false} />
    </div>
  );
}

function InBand({ rules, bandMHz }: { rules: readonly ListedRule[]; bandMHz: Band }): VNode {
  const rows = rules
    .filter((rule) => rule.inForce || startOf(rule))
    .flatMap((rule) => rule.provisions.map((each) => ({ id: rule.id, start: startOf(rule), ...each })));
  return (
    <Table
      label="What applies in this band"
      rows={rows}
      columns={[
        ["Clause", ({ id, clause }) => <a href={link(["rules", id])}>{clausePhrase({ rule: id, clause })}</a>],
        ["For", ({ kind }) => choiceName(kind)],
        [
          "Force",
          ({ force, start }) =>
            start ? <span class="dated">{`${inWords(force)} from ${start}`}</span> : inWords(force),
        ],
        ["What it asks", ({ summary }) => plainWords(summary), "extra"],
        ["Bands", ({ bandsMHz }) => bandsName(bandsWithin(bandsMHz, bandMHz)), "extra bands"],
      ]}
    />
  );
}

function Documents({ list, query }: { list: RuleList; query: Place["query"] }): VNode {
  const set = (name: string) => (value: string) => replace(link(["rules"], { ...query, [name]: value }));
  const bandMHz = parseBand(query.band ?? "");
  const rules = matching(list.items, query, bandMHz);
  const kinds = new Set(list.items.flatMap(({ provisions }) => provisions.map(({ kind }) => kind)));
  const kindOptions = [["", "Any"], ...[...kinds].map((kind) => [kind, choiceName(kind)])];
  return (
    <div class="panel stack">
      <search class="toolbar filters">
        <TextFilter label="Frequency, MHz" hint="400-406" value={query.band} onChange={set("band")} />
        <TextFilter label="Name or title" value={query.search} onChange={set("search")} />
        <SelectFilter label="Applies to" value={query.kind} options={kindOptions} onChange={set("kind")} />
        <SelectFilter label="Status" value={query.status} options={STATUSES} onChange={set("status")} />
        {Object.entries(RANGES_MHZ).map(([name, band]) => (
          <button
            type="button"
            title={`${band} MHz`}
            aria-pressed={query.band === band}
            onClick={() => set("band")(query.band === band ? "" : band)}
          >
            {name}
          </button>
        ))}
      </search>
      {query.band && !bandMHz && (
        <p class="notice">Not filtered by frequency: give one, or two with the lower first.</p>
      )}
      {list.items.map(
        ({ id, problems: [first] = [] }) =>
          first && (
            <p class="notice" role="alert">
              This release cannot apply {id}, so the filings in its bands are incomplete. {plainProblem(first)}
            </p>
          ),
      )}
      {list.items.filter(startOf).map(({ id, effectiveFrom }) => (
        <p class="notice">
          <a href={link(["rules", id])}>{id}</a> comes into force on {effectiveFrom}. Until then it gives only advice.
        </p>
      ))}
      <Chart rules={rules} bandMHz={bandMHz} />
      {rules.length === 0 ? (
        <Empty>No document matches these filters.</Empty>
      ) : (
        <Table
          label="Rule documents"
          rows={rules}
          columns={[
            ["Document", ({ id }) => <a href={link(["rules", id])}>{id}</a>],
            ["Title", ({ title }) => title],
            ["Standing", (rule) => <RuleStanding rule={rule} />, "standing"],
            ["Bands", ({ provisions }) => bandsName(provisions.flatMap(({ bandsMHz }) => bandsMHz)), "extra bands"],
          ]}
        />
      )}
      {bandMHz && rules.length > 0 && <InBand rules={rules} bandMHz={bandMHz} />}
      <p class="quiet small">
        Rule set <code>{list.ruleSetDigest}</code>
      </p>
    </div>
  );
}

function Overview({ query }: Pick<Place, "query">): VNode {
  const answer = useGet<RuleList>("/v1/rules");
  const current = query.view === "publications" ? "Publications" : "Documents";
  return (
    <>
      <Heading title="Rules">
        {useRole("rule-editor") && (
          <a class="button" href={link(["rules"], { view: "new" })}>
            New document
          </a>
        )}
      </Heading>
      <Tabs
        current={current}
        tabs={[
          ["Documents", link(["rules"])],
          ["Publications", link(["rules"], { view: "publications" })],
        ]}
      />
      {current === "Publications" ? (
        <Publications path="/v1/publications" />
      ) : (
        <Await answer={answer}>{(list) => <Documents list={list} query={query} />}</Await>
      )}
    </>
  );
}

export function RulesPage({ segments: [id, view, revision], query }: Place): VNode {
  const mayEdit = useRole("rule-editor");
  if (id) return <DocumentPage id={id} view={view} revision={revision} />;
  if (query.publication) return <PublicationPage number={Number(query.publication)} />;
  if (query.view !== "new" || !mayEdit) return <Overview query={query} />;
  return (
    <>
      <Heading title="A new rule document" up={["Rules", link(["rules"])]} />
      <RuleEditor />
    </>
  );
}
