import type { Finding, TurningPoint } from "../model/report.ts";

interface Owned {
  finding: Finding;
  point: TurningPoint;
}

function isAlike(a: TurningPoint, b: TurningPoint): boolean {
  return a.field === b.field && (a.atMost === undefined) === (b.atMost === undefined);
}

/** Smaller is harder to meet. */
function room({ atMost, atLeast = 0 }: TurningPoint): number {
  return atMost ?? -atLeast;
}

/** Undefined unless each finding has such a point. */
function strictestLike(like: TurningPoint, findings: readonly Finding[]): Owned | undefined {
  let strictest: Owned | undefined;
  for (const finding of findings) {
    const point = finding.turningPoints?.find((each) => isAlike(each, like));
    if (!point) return undefined;
    if (!strictest || room(point) < room(strictest.point)) strictest = { finding, point };
  }
  return strictest;
}

/** For each wanted turning point that all the findings have: the strictest, which meets them all, and whose it is. */
export function strictestPoints(wanted: readonly TurningPoint[], findings: readonly Finding[]): Owned[] {
  const shared: Owned[] = [];
  for (const like of wanted) {
    const strictest = strictestLike(like, findings);
    if (strictest) shared.push(strictest);
  }
  return shared;
}
