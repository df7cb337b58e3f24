import type { ComponentChildren, VNode } from "preact";
import { carrierNames } from "../../engine/model/format.ts";
import type { Finding, Remedy, Report, Step } from "../../engine/model/report.ts";
import type { Verdict } from "../../engine/model/verdict.ts";
import { neededPhrase } from "../headline.ts";
import { clausePhrase, marginPhrase, withUnit, worstCasePhrase } from "../phrases.ts";
import { neededName } from "../words/lead.ts";
import { ownNamesOf, plainWords } from "../words/plain-words.ts";
import { WithTerms } from "./terms.tsx";

// Shared with the browser: import only types and wording here. FINDING_STYLES has the rules for these classes.

const BADGES: Record<Verdict | Finding["verdict"], [sign: string, name: string]> = {
  pass: ["✓", "Pass"],
  fail: ["✕", "Fail"],
  coordinate: ["⇄", "Coordinate"],
  incomplete: ["?", "Incomplete"],
  advisory: ["i", "Advisory"],
  "not-covered": ["–", "Not covered"],
};

/** What a search leaves of a zero angle is noise. */
const ANGLE_DECIMALS = 4;

export function VerdictBadge({ verdict }: { verdict: keyof typeof BADGES }): VNode {
  const [sign, name] = BADGES[verdict];
  return (
    <span class={`verdict verdict-${verdict}`}>
      <span aria-hidden="true">{sign}</span> {name}
    </span>
  );
}

export function StepsTable({ steps, ownNames }: { steps: readonly Step[]; ownNames?: readonly string[] }): VNode {
  return (
    <table class="steps">
      <thead>
        <tr>
          <th>Step</th>
          <th class="number">Value</th>
          {steps.some(({ source }) => source) ? <th>Source</th> : <td />}
        </tr>
      </thead>
      <tbody>
        {steps.map(({ label, value, unit, source }) => (
          <tr>
            <td>{plainWords(label, ownNames)}</td>
            <td class="number">
              {value === undefined ? "" : withUnit(unit === "°" ? Number(value.toFixed(ANGLE_DECIMALS)) : value, unit)}
            </td>
            <td class="quiet">{source && plainWords(source, ownNames)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Sentences({ sentences }: { sentences: readonly string[] }): VNode {
  return (
    <ul>
      {sentences.map((sentence) => (
        <li>{sentence}</li>
      ))}
    </ul>
  );
}

/** In plain words and each once, with the carriers or else the documents that it was made for, unless it holds for them all. */
export function assumptionsOf(
  { assumptions, findings }: Report,
  isWanted = (_assumption: string): boolean => true,
): string[] {
  const rulesOf = (some: readonly Finding[]): string[] => [...new Set(some.map(({ rule }) => rule))];
  const idsOf = (some: readonly Finding[]): string[] => [
    ...new Set(some.flatMap(({ emissionIds = [] }) => emissionIds)),
  ];
  const [ruleCount, carrierCount] = [rulesOf(findings).length, idsOf(findings).length];
  return [...new Set([...assumptions, ...findings.flatMap((finding) => finding.assumptions)])]
    .filter(isWanted)
    .map((assumption) => {
      if (assumptions.includes(assumption)) return plainWords(assumption);
      const behind = findings.filter((finding) => finding.assumptions.includes(assumption));
      const [rules, ids] = [rulesOf(behind), idsOf(behind)];
      const sentence = plainWords(assumption, behind.flatMap(ownNamesOf));
      if (ids.length > 0 && ids.length < carrierCount) return `${carrierNames(ids)}: ${sentence}`;
      return rules.length === ruleCount ? sentence : `${rules.join(", ")}: ${sentence}`;
    });
}

function comparisonOf(finding: Finding): string {
  const { value, limit, unit, marginDb } = finding;
  return [
    value !== null && limit !== null && `${withUnit(value, unit)} against ${withUnit(limit, unit)}`,
    marginDb !== null && `margin ${marginPhrase(marginDb)}`,
    worstCasePhrase(finding),
  ]
    .filter(Boolean)
    .join("; ");
}

interface FindingProps {
  finding: Finding;
  /** Goes after a remedy, such as a button that applies it. */
  remedyAction?: (remedy: Remedy) => ComponentChildren;
  /** For a page that lists the assumptions of all its findings once. */
  withoutAssumptions?: boolean;
}

/** All of a finding but its heading, for a page that has its own, such as the summary of a disclosure. */
export function FindingBody({ finding, remedyAction, withoutAssumptions }: FindingProps): VNode {
  const { summary, message, missing, steps, remedies, assumptions } = finding;
  const comparison = comparisonOf(finding);
  const ownNames = ownNamesOf(finding);
  const worded = (text: string): string => plainWords(text, ownNames);
  return (
    <>
      <p class="quiet">
        <WithTerms text={worded(summary)} />
      </p>
      {comparison && (
        <p class="result">
          <WithTerms text={worded(comparison)} />
        </p>
      )}
      {message && <p>{worded(message)}</p>}
      {missing.length > 0 && <p class="result">{worded(`Needs ${neededPhrase(missing, neededName)}.`)}</p>}
      {remedies.length > 0 && (
        <ul class="remedies">
          {remedies.map((remedy) => (
            <li>
              <b>{remedy.patch ? "Remedy" : "Hint"}:</b> {worded(remedy.summary)} {remedyAction?.(remedy)}
            </li>
          ))}
        </ul>
      )}
      {steps.some(({ label }) => label !== message) && <StepsTable steps={steps} ownNames={ownNames} />}
      {!withoutAssumptions && assumptions.length > 0 && <Sentences sentences={assumptions.map(worded)} />}
    </>
  );
}

export function FindingView(props: FindingProps): VNode {
  const { finding } = props;
  return (
    <section class="finding">
      <h4>
        <VerdictBadge verdict={finding.verdict} /> {clausePhrase(finding)}
        {finding.force === "advice" && <span class="quiet"> (advice)</span>}
      </h4>
      <FindingBody {...props} />
    </section>
  );
}
