import { strictestPoints } from "../bounds/strictest.ts";
import { turningMessage } from "../bounds/wording.ts";
import type { Filing } from "../model/filings/filing.ts";
import { groupBy } from "../model/lists.ts";
import type { Finding } from "../model/report.ts";
import { isUnmet, worstFirst } from "../model/verdict.ts";
import type { Evaluated, FindingSource } from "../rules/evaluate.ts";
import { asIncomplete } from "../rules/finding.ts";
import type { CompiledProvision } from "../rules/rule-set.ts";

/** The ways in which the tiles may complete a filing. */
export interface Readings {
  /** A pass must hold for each of these. */
  filings: Filing[];
  /** What the readings would be at some values of the `missing` fields, if they were filed. */
  open?: { missing: string[]; message: string; cases(): Filing[][] } | undefined;
  /** Readings that only a gap in the tiles allows. They set no margin, but a pass must hold for them too. */
  unseen?: { missing: string[]; message(unmet: Finding): string; filings: Filing[] } | undefined;
}

type Evaluate = (filing: Filing) => Evaluated;
type Row = { finding: Finding; source: FindingSource };

function rowsByProvision({ findings, sources }: Evaluated): Map<CompiledProvision, [Row, ...Row[]]> {
  const rows = sources.map((source, index) => ({ source, finding: findings[index] as Finding }));
  return groupBy(rows, ({ source }) => source.provision);
}

function worstOf(rows: readonly Row[]): Finding {
  return rows.map(({ finding }) => finding).sort(worstFirst)[0] as Finding;
}

/** An open finding, with turning points that also hold for the same limit on other readings. */
function withStrictestPoints(finding: Finding, others: readonly Finding[]): Finding {
  const { turningPoints: own, missing, message } = finding;
  if (!own?.length) return finding;
  const open = [finding, ...others.filter(({ verdict }) => verdict !== "pass")];
  const turningPoints = strictestPoints(own, open).map(({ point }) => point);
  return {
    ...finding,
    turningPoints,
    message: message?.replace(turningMessage(own, missing), turningMessage(turningPoints, missing)),
  };
}

/** Each provision's findings come from the filing that is worst for it. */
function worstOver(filings: readonly Filing[], evaluate: Evaluate): Evaluated {
  const [first, ...others] = filings.map(evaluate) as [Evaluated, ...Evaluated[]];
  if (others.length === 0) return first;
  const readings = [first, ...others].flatMap((each) => [...rowsByProvision(each).values()]);
  const rows = [...groupBy(readings, ([{ source }]) => source.provision).values()].flatMap((alike) => {
    const worst = alike.reduce((a, b) => (worstFirst(worstOf(b), worstOf(a)) < 0 ? b : a));
    const findings = alike.flat().map(({ finding }) => finding);
    return worst.map(({ finding, source }) => ({
      source,
      finding: withStrictestPoints(
        finding,
        findings.filter(({ percentTime }) => percentTime === finding.percentTime),
      ),
    }));
  });
  return { ...first, findings: rows.map(({ finding }) => finding), sources: rows.map(({ source }) => source) };
}

/** A limit that is not met on every reading is incomplete if the missing fields could show that it is. */
function withOpenFields(evaluated: Evaluated, open: Readings["open"], evaluate: Evaluate): Evaluated {
  const isOpen = (finding: Finding): boolean => finding.verdict !== "pass" && finding.force !== "advice";
  if (!open || !evaluated.findings.some(isOpen)) return evaluated;
  const cases = open.cases().map((each) => rowsByProvision(worstOver(each, evaluate)));
  const findings = evaluated.findings.map((finding, index) => {
    if (!isOpen(finding)) return finding;
    const { provision } = evaluated.sources[index] as FindingSource;
    const best = cases
      .map((rows) => rows.get(provision)?.filter((row) => row.finding.percentTime === finding.percentTime) ?? [])
      .flatMap((rows) => (rows.length > 0 ? [worstOf(rows)] : []))
      .sort(worstFirst)
      .at(-1);
    if (!best || isUnmet(best)) return finding;
    if (isUnmet(finding)) return asIncomplete(finding, [...open.missing, ...best.missing], open.message);
    return best.verdict === "pass"
      ? { ...finding, missing: [...new Set([...finding.missing, ...open.missing])] }
      : finding;
  });
  return { ...evaluated, findings };
}

function withUnseenGround(evaluated: Evaluated, unseen: Readings["unseen"], evaluate: Evaluate): Evaluated {
  if (!unseen) return evaluated;
  const worst = rowsByProvision(worstOver(unseen.filings, evaluate));
  const findings = evaluated.findings.map((finding, index) => {
    const rows = worst.get((evaluated.sources[index] as FindingSource).provision);
    const other = rows && worstOf(rows);
    if (!other || other.verdict === "pass" || finding.force === "advice" || isUnmet(finding)) return finding;
    if (finding.verdict === "pass" || isUnmet(other))
      return asIncomplete(finding, [...finding.missing, ...unseen.missing], unseen.message(other));
    return withStrictestPoints(finding, [other]);
  });
  return { ...evaluated, findings };
}

export function evaluateReadings({ filings, open, unseen }: Readings, evaluate: Evaluate): Evaluated {
  return withUnseenGround(withOpenFields(worstOver(filings, evaluate), open, evaluate), unseen, evaluate);
}
