import { OutOfRangeError } from "../../radio/out-of-range.ts";
import { distinct } from "../model/lists.ts";
import type { Outcome } from "../model/outcome.ts";
import type { Finding, Force } from "../model/report.ts";
import type { CompiledProvision } from "./rule-set.ts";

const NOT_MET = { limit: "fail", coordination: "coordinate", advice: "advisory" } as const;
const SECONDARY_SOURCE = "This limit comes from a secondary source: check it against the publication itself.";

/** Runs a method. Whatever goes wrong in it leaves the provision undecided, never met. */
export function outcomesOf(evaluate: () => Outcome | Outcome[]): Outcome[] {
  try {
    const found = evaluate();
    return Array.isArray(found) ? found.map(finiteOrUndecided) : [finiteOrUndecided(found)];
  } catch (error) {
    const message =
      error instanceof OutOfRangeError
        ? error.message
        : `The calculation failed, which is a fault in bandcheck: ${error}`;
    return [{ met: "undecided", message }];
  }
}

function finiteOrUndecided(outcome: Outcome): Outcome {
  const { value = 0, limit = 0, marginDb = 0 } = outcome;
  return Number.isFinite(value + limit + marginDb)
    ? outcome
    : { met: "undecided", message: "These inputs give no finite result." };
}

export function verdictFor(met: Outcome["met"], force: Force): Finding["verdict"] {
  if (met === true) return "pass";
  return met === false || force === "advice" ? NOT_MET[force] : "incomplete";
}

/** `assumptions` are those made before the method ran. Steps and hints are left out unless `explained`. */
export function toFinding(
  { document, provision }: Pick<CompiledProvision, "document" | "provision">,
  outcome: Outcome,
  assumptions: readonly string[],
  explained: boolean,
): Finding {
  const force = provision.force ?? "limit";
  const finding: Finding = {
    rule: document.id,
    clause: provision.clause,
    summary: provision.summary,
    force,
    verdict: verdictFor(outcome.met, force),
    value: outcome.value ?? null,
    limit: outcome.limit ?? null,
    unit: outcome.unit ?? null,
    marginDb: outcome.marginDb ?? null,
    message: outcome.message,
    percentTime: outcome.percentTime,
    receiverId: outcome.receiverId,
    worstCase: outcome.worstCase,
    steps: (explained && outcome.steps?.()) || [],
    assumptions: distinct(assumptions, outcome.assumptions),
    missing: outcome.missing ? distinct([], outcome.missing) : [],
    remedies: (explained && outcome.met === false && outcome.hints?.map((summary) => ({ summary }))) || [],
  };
  if (outcome.turningPoints) finding.turningPoints = outcome.turningPoints;
  if (provision.caveat) finding.assumptions.push(provision.caveat);
  if (document.secondarySource) finding.assumptions.push(SECONDARY_SOURCE);
  return finding;
}

/** A finding that is not met on one reading of the inputs and may be on another. The `missing` fields would tell which holds. */
export function asIncomplete(finding: Finding, missing: readonly string[], message: string): Finding {
  const { turningPoints, ...rest } = finding;
  const blank = { value: null, marginDb: null, worstCase: undefined, steps: [], remedies: [] };
  return { ...rest, ...blank, verdict: "incomplete", missing: distinct([], missing), message };
}
