import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { api } from "../../lib/api.ts";
import { useService } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import type { Summary } from "../../lib/views.ts";
import { count } from "../../lib/words.ts";

const OFFICE_CHANGED = "bandcheck-office-changed";

/** Call it after anything that may return a filing, or end a return. */
export function announceOfficeChange(): void {
  dispatchEvent(new Event(OFFICE_CHANGED));
}

/** Tells a filer, on every page, that the office is waiting for them. It counts again in each new section. */
export function ReturnedLink({ section }: { section: string }): VNode | null {
  const { organisation } = useService().caller;
  const { last, reload } = useAnswer(section, (signal) =>
    api<Summary>("/v1/summary", { query: { organisation }, signal }),
  );
  useEffect(() => {
    addEventListener(OFFICE_CHANGED, reload);
    return () => removeEventListener(OFFICE_CHANGED, reload);
  }, []);
  if (!last?.byDecision.returned) return null;
  return (
    <a class="decision decision-returned" href={link(["register"], { decision: "returned", organisation })}>
      {count(last.byDecision.returned)} returned to you
    </a>
  );
}
