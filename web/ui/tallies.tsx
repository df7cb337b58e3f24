import type { VNode } from "preact";
import { VERDICTS } from "../../functions/engine/model/verdict.ts";
import { VerdictBadge } from "../../functions/report/html/finding.tsx";
import type { Query } from "../lib/api.ts";
import { link } from "../lib/router.ts";
import type { VerdictCounts } from "../lib/views.ts";
import { count } from "../lib/words.ts";

/** How many filings have each verdict. Each count opens its list in the register, under the same filters. */
export function Tallies({ counts, filters }: { counts: VerdictCounts; filters: Query }): VNode {
  return (
    <div class="tallies">
      {VERDICTS.filter((verdict) => counts[verdict] > 0).map((verdict) => (
        <a href={link(["register"], { ...filters, verdict })}>
          <b>{count(counts[verdict])}</b> <VerdictBadge verdict={verdict} />
        </a>
      ))}
    </div>
  );
}
