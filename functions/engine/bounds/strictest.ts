import type { Finding, TurningPoint } from "../model/report.ts";

function isAlike(a: TurningPoint, b: TurningPoint): boolean {
  return a.field === b.field && (a.atMost === undefined) === (b.atMost === undefined);
}

/** Smaller is harder to meet. */
function room({ atMost, atLeast = 0 }: TurningPoint): number {
  return atMost ?? -atLeast;
}

/** For each wanted turning point that all the findings have: the strictest, which meets them all, and whose it is. */
export function strictestPoints(
  wanted: readonly TurningPoint[],
  findings: readonly Finding[],
): { finding: Finding; point: TurningPoint }[] {
  return wanted.flatMap((like) => {
    const alike = findings.flatMap((finding) => {
      const point = finding.turningPoints?.find((each) => isAlike(each, like));
      return point ? [{ finding, point }] : [];
    });
    return alike.length === findings.length ? alike.sort((a, b) => room(a.point) - room(b.point)).slice(0, 1) : [];
  });
}
