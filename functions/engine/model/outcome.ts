import type { Finding, Remedy, Step, TurningPoint } from "./report.ts";

/** What a method finds. The engine adds the provision's name and force to make a finding. */
export interface Outcome {
  met: boolean | "undecided";
  value?: number;
  limit?: number;
  unit?: string;
  marginDb?: number;
  percentTime?: number;
  receiverId?: string;
  worstCase?: Finding["worstCase"];
  message?: string;
  missing?: readonly string[];
  turningPoints?: TurningPoint[];
  /** The absent fields whose whole range it was decided over. */
  boundedOver?: readonly string[];
  /** What the limit was raised by for a rare boost, and the part of the allowed time that the boost takes. */
  allowance?: { db: number; timeUsed: number } | undefined;
  assumptions?: readonly string[];
  /** Built only for output that shows them. */
  steps?: () => Step[];
  /** Data that the filing lacks and that could earn it an allowance. Shown when the provision is not met. */
  hints?: readonly string[];
  /** Patches that only this method can work out. The engine offers those that it has rerun and found to work. */
  proposals?: () => Proposal[];
}

/** A change to try. A new orbit or another band is a change of design: it is labelled so, and offered last. */
export type Proposal = Required<Remedy> & { changesDesign?: boolean };

type Detail = Pick<
  Outcome,
  "percentTime" | "worstCase" | "message" | "allowance" | "assumptions" | "steps" | "hints" | "proposals"
>;

/** Far below anything measurable: it only keeps a sum that is exactly on the limit from failing on its last bit. */
export const ROUNDING_ERROR = 1e-9;

/** Compares a level in dB with the most that it may be. */
export function atMost(value: number, limit: number, unit: string, detail: Detail): Outcome {
  const marginDb = Math.abs(limit - value) < ROUNDING_ERROR ? 0 : limit - value;
  // Named one by one, since a spread takes several times as long and gives each caller's outcomes a shape of their own.
  const { percentTime, worstCase, message, allowance, assumptions, steps, hints, proposals } = detail;
  return {
    met: marginDb >= 0,
    value,
    limit,
    unit,
    marginDb,
    percentTime,
    worstCase,
    message,
    allowance,
    assumptions,
    steps,
    hints,
    proposals,
  };
}

export function undecided(missing: readonly string[], message?: string): Outcome {
  return { met: "undecided", missing, message };
}

/** Time percentages within 0.1 % of each other are the same percentage. */
export function samePercent(a: number, b: number): boolean {
  return Math.abs(a - b) <= 0.001 * Math.max(a, b);
}
