import type { VNode } from "preact";
import type { RuleDocument } from "../../engine/model/documents/document.ts";
import type { Verdict } from "../../engine/model/verdict.ts";
import { marginPhrase } from "../phrases.ts";
import { type Summary, summaryLines } from "../summary.ts";
import { plain } from "../terminal.ts";
import { fieldPhrase } from "../words/field-title.ts";
import { plainProblem, plainWords } from "../words/plain-words.ts";
import type { Rejected } from "../writer.ts";
import { Sentences, VerdictBadge } from "./finding.tsx";
import { placeName } from "./section.tsx";
import { Table } from "./table.tsx";

export interface Listed {
  id: string;
  place: string;
  verdict: Verdict;
  marginDb: number | null;
  sentence: string;
  clause: string;
  warnings: string[];
  /** The number of its section, where it has one. */
  section: number | undefined;
}

const THE_REST = "The CSV and JSON formats hold every row.";

/** This many keep a register's summary to one page. */
const MAX_ROWS_IN_SUMMARY = 8;

function ListedTable({ listed }: { listed: readonly Listed[] }): VNode {
  const rows = listed.map(({ id, place, verdict, marginDb, sentence, clause, warnings, section }) => [
    <VerdictBadge verdict={verdict} />,
    <>
      {section ? <a href={`#filing-${section}`}>{`${section}. ${plain(id)}`}</a> : plain(id)}
      <div class="quiet">{place}</div>
    </>,
    marginDb === null ? "–" : marginPhrase(marginDb),
    [<div>{plain(sentence)}</div>, ...[clause, ...warnings].map((line) => <div class="quiet">{plain(line)}</div>)],
  ]);
  return <Table heads={["Verdict", "Filing", "Margin", "Why"]} rows={rows} numeric={[2]} />;
}

interface RegisterProps {
  summary: Summary;
  /** Worst first. */
  listed: readonly Listed[];
}

/** The first page of a report on several filings. */
export function RegisterSummary({ summary, listed }: RegisterProps): VNode {
  return (
    <>
      <h2>Summary</h2>
      {summaryLines(summary, fieldPhrase)
        .slice(0, -1)
        .map((line) => (
          <p>{line}</p>
        ))}
      {listed.length > MAX_ROWS_IN_SUMMARY && <h3>{`The worst ${MAX_ROWS_IN_SUMMARY}`}</h3>}
      {listed.length > 0 && <ListedTable listed={listed.slice(0, MAX_ROWS_IN_SUMMARY)} />}
    </>
  );
}

/** What did not fit in the summary. `assumed` is what the passes rest on. */
export function RegisterRest(props: RegisterProps & { sectionCount: number; assumed: readonly string[] }): VNode {
  const { summary, listed, sectionCount, assumed } = props;
  return (
    <section>
      {listed.length > MAX_ROWS_IN_SUMMARY && <h2>The other filings, worst first</h2>}
      {sectionCount < summary.reports && <p>{`Only the first ${sectionCount} filings are set out in full.`}</p>}
      {listed.length < summary.reports && <p>{`The tables list the worst ${listed.length}. ${THE_REST}`}</p>}
      {listed.length > MAX_ROWS_IN_SUMMARY && <ListedTable listed={listed.slice(MAX_ROWS_IN_SUMMARY)} />}
      {assumed.length > 0 && <h2>What the passes assume</h2>}
      {assumed.length > 0 && <Sentences sentences={assumed} />}
    </section>
  );
}

export function Refusals({ rejected, count }: { rejected: readonly Rejected[]; count: number }): VNode {
  const rows = rejected.map((each) => [
    placeName(each),
    plain(each.id ?? ""),
    each.errors.map((problem) => <div>{plain(plainProblem(problem))}</div>),
  ]);
  return (
    <section>
      <h2>Refused</h2>
      <p>
        These could not be read, and have not been checked.
        {count > rejected.length && ` The first ${rejected.length} of ${count} are listed. ${THE_REST}`}
      </p>
      <Table heads={["Place", "Filing", "Why"]} rows={rows} />
    </section>
  );
}

function standingOf({ status, effectiveFrom, effectiveUntil }: RuleDocument): VNode[] {
  return [status, effectiveFrom && `from ${effectiveFrom}`, effectiveUntil && `until ${effectiveUntil}`]
    .filter(Boolean)
    .map((line) => <div class="whole">{line}</div>);
}

export function Editions({ documents }: { documents: readonly RuleDocument[] }): VNode {
  const rows = documents.map((document) => {
    const { id, title, source, secondarySource, notChecked = [] } = document;
    return [
      <b class="whole">{id}</b>,
      <>
        {title}
        {source && <div class="quiet">{`${secondarySource ? "Secondary source" : "Source"}: ${source}`}</div>}
        {notChecked.length > 0 && (
          <div class="quiet">Not checked: {notChecked.map(({ clause }) => plainWords(clause)).join("; ")}.</div>
        )}
      </>,
      standingOf(document),
    ];
  });
  return (
    <section>
      <h2>Editions applied</h2>
      <Table heads={["Document", "Title", "Status"]} rows={rows} />
    </section>
  );
}
