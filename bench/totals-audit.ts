import { isDeepStrictEqual } from "node:util";

/** A client of the service. */
interface Reader {
  get<T>(path: string): Promise<T>;
  all<T>(path: string): Promise<T[]>;
}

interface Listed {
  status: string;
  verdict: string | null;
  ruleBand: string;
  decision: { outcome: string; stale: boolean } | null;
}

type Counts = Record<string, number>;

interface Summary {
  status: string;
  total: number;
  withdrawn: number;
  byStatus: Counts;
  byVerdict: Counts;
  byDecision: Counts;
  byBand: { ruleBand: string; total: number; byVerdict: Counts }[];
  awaitingReview: { total: number; stale: number; byVerdict: Counts };
}

function countedOneByOne(listed: readonly Listed[], withdrawn: number): Counts {
  const counts: Counts = { total: listed.length, withdrawn };
  for (const { status, verdict, ruleBand, decision } of listed) {
    const awaits = verdict !== null && (!decision || decision.stale);
    const names = [
      `status ${status}`,
      `decision ${decision?.stale ? "stale" : (decision?.outcome ?? "none")}`,
      `band ${ruleBand}`,
      ...(verdict ? [`verdict ${verdict}`, `band ${ruleBand} ${verdict}`] : []),
      ...(awaits ? ["awaiting", `awaiting ${verdict}`] : []),
      ...(awaits && decision ? ["awaiting stale"] : []),
    ];
    for (const name of names) counts[name] = (counts[name] ?? 0) + 1;
  }
  return counts;
}

function reported({ total, withdrawn, byStatus, byVerdict, byDecision, byBand, awaitingReview }: Summary): Counts {
  const under = (prefix: string, counts: Counts): [string, number][] =>
    Object.entries(counts).map(([name, count]) => [`${prefix} ${name}`, count]);
  const entries: [string, number][] = [
    ...under("status", byStatus),
    ...under("verdict", byVerdict),
    ...under("decision", byDecision),
    ...byBand.flatMap((band): [string, number][] => [
      [`band ${band.ruleBand}`, band.total],
      ...under(`band ${band.ruleBand}`, band.byVerdict),
    ]),
    ["awaiting", awaitingReview.total],
    ...under("awaiting", { ...awaitingReview.byVerdict, stale: awaitingReview.stale }),
  ];
  return { total, withdrawn, ...Object.fromEntries(entries.filter(([, count]) => count !== 0)) };
}

/** How a user's summary differs from a count of every filing in that user's lists. The service must be at rest. */
export async function totalsFaults(user: Reader): Promise<string[]> {
  const summary = await user.get<Summary>("/v1/summary");
  if (summary.status !== "current") return [`The totals are ${summary.status}`];
  const withdrawn = await user.all("/v1/filings?status=withdrawn");
  const [said, counted] = [reported(summary), countedOneByOne(await user.all("/v1/filings"), withdrawn.length)];
  return isDeepStrictEqual(said, counted)
    ? []
    : [`The totals are ${JSON.stringify(said)}, not ${JSON.stringify(counted)}`];
}
