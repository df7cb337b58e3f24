import { createHash } from "node:crypto";
import { renderToString } from "preact-render-to-string";
import type { RuleDocument } from "../../engine/model/documents/document.ts";
import type { Filing } from "../../engine/model/filings/filing.ts";
import type { Report } from "../../engine/model/report.ts";
import { decidingFinding, VERDICTS } from "../../engine/model/verdict.ts";
import { ENGINE_VERSION } from "../../engine/model/version.ts";
import type { Budget } from "../../engine/protection/budget/budget-schema.ts";
import type { RuleSet } from "../../engine/rules/rule-set.ts";
import { annexOf } from "../annex/annex.ts";
import { AssumptionTally } from "../assumption-tally.ts";
import { figuresOf } from "../charts/index.ts";
import { reasonOf, warningPhrase } from "../phrases.ts";
import { emptySummary, type Summary } from "../summary.ts";
import { upcomingPhrases } from "../upcoming.ts";
import type { Checked, Rejected, Writer } from "../writer.ts";
import { Budgets } from "./budgets.tsx";
import { Editions, type Listed, Refusals, SummaryTable } from "./foot.tsx";
import { FilingSection, placeName } from "./section.tsx";
import { REPORT_STYLES } from "./styles.ts";

/** The report's own style sheet and nothing else. A server should send it as a header too. */
export const REPORT_POLICY = `default-src 'none'; style-src 'sha256-${createHash("sha256").update(REPORT_STYLES).digest("base64")}'; base-uri 'none'; form-action 'none'`;

export interface HtmlOptions {
  /** How many filings are set out in full. */
  maxSections?: number;
  /** How many the summary lists, and how many refusals. */
  maxRows?: number;
}

function worstListedFirst(a: Listed, b: Listed): number {
  const byVerdict = VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict);
  return byVerdict || (a.marginDb ?? Number.MAX_VALUE) - (b.marginDb ?? Number.MAX_VALUE);
}

function headOf({ digest, selection, day }: RuleSet): string {
  const head = (
    <head>
      <meta charset="utf-8" />
      <meta http-equiv="Content-Security-Policy" content={REPORT_POLICY} />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>Sharing compliance report</title>
      <style dangerouslySetInnerHTML={{ __html: REPORT_STYLES }} />
    </head>
  );
  const header = (
    <header>
      <h1>Sharing compliance report</h1>
      <p class="quiet">
        bandcheck engine {ENGINE_VERSION} · rule set <code>{digest}</code>
        {day && ` · judged for ${day}`}
      </p>
      {selection && <p>{selection}</p>}
      <p class="on-screen">
        <a href="#summary">Go to the summary and editions</a>
      </p>
    </header>
  );
  return `<!doctype html>\n<html lang="en">${renderToString(head)}<body>${renderToString(header)}<main>\n`;
}

/** One self-contained page, written as the filings come. What it holds back for the foot is bounded. */
export class HtmlWriter implements Writer {
  readonly start: string;
  private readonly maxSections: number;
  private readonly maxRows: number;
  private readonly rulesMet = new Set<string>();
  private readonly refusals: Rejected[] = [];
  private readonly assumed = new AssumptionTally();
  private listed: Listed[] = [];
  private filingCount = 0;
  private refusalCount = 0;

  constructor(
    private readonly ruleSet: RuleSet,
    { maxSections = 25, maxRows = 1000 }: HtmlOptions = {},
  ) {
    this.start = headOf(ruleSet);
    this.maxSections = maxSections;
    this.maxRows = maxRows;
  }

  filing(checked: Checked): string {
    const number = this.filingCount + 1;
    const inFull = number <= this.maxSections;
    const report = checked.check(inFull ? "full" : "verdicts");
    this.filingCount = number;
    for (const { rule } of report.findings) this.rulesMet.add(rule);
    this.assumed.add(report);
    this.listed.push({
      id: report.filingId,
      place: placeName(checked),
      verdict: report.verdict,
      marginDb: decidingFinding(report)?.marginDb ?? null,
      reason: reasonOf(report),
      warnings: [...upcomingPhrases(report), ...(report.warnings ?? []).map(warningPhrase)],
      section: inFull ? number : undefined,
    });
    if (this.listed.length > 2 * this.maxRows) this.keepWorst();
    if (!inFull) return "";
    const { filing } = checked;
    const figures = figuresOf(this.ruleSet, filing, report);
    const annex = annexOf(this.ruleSet, filing, report);
    return `${renderToString(<FilingSection {...{ number, filing, report, figures, annex }} origin={checked} />)}\n`;
  }

  rejected(rejected: Rejected): string {
    if (++this.refusalCount <= this.maxRows) this.refusals.push(rejected);
    return "";
  }

  *end(summary: Summary, budgets: readonly Budget[] = []): Iterable<string> {
    this.keepWorst();
    const documents = this.documentsApplied();
    const alone = summary.rows === 1 && summary.reports === 1;
    yield renderToString(
      <div id="summary" class={this.filingCount > 1 ? "register" : undefined}>
        {!alone && (
          <section>
            <h2>Summary</h2>
            <SummaryTable
              summary={summary}
              listed={this.listed}
              sectionCount={this.maxSections}
              assumed={this.assumed.sentences()}
            />
          </section>
        )}
        <Budgets budgets={budgets} />
        {this.refusalCount > 0 && <Refusals rejected={this.refusals} count={this.refusalCount} />}
        {documents.length > 0 && <Editions documents={documents} />}
        <p class="quiet">A verdict covers only the provisions listed for its filing. End of report.</p>
      </div>,
    );
    yield "\n</main></body></html>\n";
  }

  private keepWorst(): void {
    this.listed = this.listed.sort(worstListedFirst).slice(0, this.maxRows);
  }

  /** Those that gave a finding, and the slot lists and models that they read. */
  private documentsApplied(): RuleDocument[] {
    const { provisions, documents } = this.ruleSet;
    const read = provisions.filter(({ document }) => this.rulesMet.has(document.id)).flatMap((each) => each.dependsOn);
    const ids = new Set([...this.rulesMet, ...read]);
    return [...documents.values()].filter(({ id }) => ids.has(id));
  }
}

/** The whole page for one filing and its full report under `ruleSet`. */
export function reportHtml(ruleSet: RuleSet, filing: Filing, report: Report): string {
  const writer = new HtmlWriter({ ...ruleSet, day: report.asOf });
  const summary = { ...emptySummary(report.ruleSetDigest, report.engineVersion), rows: 1, reports: 1 };
  return [writer.start, writer.filing({ filing, check: () => report }), ...writer.end(summary)].join("");
}
