import type { VNode } from "preact";
import type { Budget } from "../../../functions/engine/protection/budget/budget-schema.ts";
import type { ProtectedReceiver } from "../../../functions/engine/protection/common/receiver.ts";
import type { Figure } from "../../../functions/report/charts/figure.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";
import { send, tagged } from "../../lib/api.ts";
import { useBodySchema, useRole } from "../../lib/context.ts";
import { go, link } from "../../lib/router.ts";
import { useAnswer, useGet } from "../../lib/use-answer.ts";
import type { RuleList, StoredReceiver } from "../../lib/views.ts";
import { receiverTypeTitles } from "../../lib/words.ts";
import { ConfirmButton, Heading, Panel } from "../../ui/controls.tsx";
import { Figures } from "../../ui/figures.tsx";
import { FindingList, Standing } from "../../ui/report.tsx";
import { SiteMap } from "../../ui/site-map.tsx";
import { Await } from "../../ui/states.tsx";
import { Values } from "../../ui/values.tsx";
import { AreaPanel } from "./area.tsx";
import { BudgetLineView } from "./budget-line.tsx";
import { ReceiverEditor } from "./editor.tsx";
import { receiverPath } from "./read-area.ts";

type StoredBudget = Budget & { status: "current" | "updating"; figures: Figure[] };

const MEANINGS: Record<Budget["verdict"], string> = {
  pass: "The filings on record are within every aggregate criterion.",
  coordinate: "The budget is overdrawn.",
  incomplete: "It is not known whether the filings on record are within the criteria.",
  "not-covered": "No aggregate criterion applies to this receiver.",
};

function BudgetView({
  budget: { status, verdict, notes, figures, lines, findings, receiverId },
}: {
  budget: StoredBudget;
}): VNode {
  const settled = status === "current";
  return (
    <>
      <section class="panel" aria-label="Budget">
        <div class="headline">
          <p role="status">
            <Standing verdict={settled ? verdict : null} otherwise="Updating" />{" "}
            <span>
              {settled ? MEANINGS[verdict] : "Filings are still being checked, so the shares below may change."}
            </span>
          </p>
        </div>
        {notes.map((note) => (
          <p class="quiet">{plainWords(note, [receiverId])}</p>
        ))}
      </section>
      <Figures figures={figures} />
      {lines.map((line, index) => (
        <BudgetLineView key={`${index} ${line.filingCount}`} receiverId={receiverId} index={index} line={line} />
      ))}
      {findings.length > 0 && (
        <Panel title="About the receiver itself">
          <FindingList findings={findings} />
        </Panel>
      )}
    </>
  );
}

export function ReceiverPage({ id, editing }: { id: string; editing: boolean }): VNode {
  const path = receiverPath(id);
  const stored = useAnswer(path, (signal) => tagged<StoredReceiver>(path, { signal }));
  const budget = useGet<StoredBudget>(editing ? null : `${path}/budget`, {
    pollWhile: ({ status }) => status === "updating",
  });
  const schema = useBodySchema("/v1/receivers");
  const mayChange = useRole("reviewer");
  const typeTitles = receiverTypeTitles(useGet<RuleList>("/v1/rules").value?.items ?? []);
  if (editing) return <Await answer={stored}>{(current) => <ReceiverEditor current={current} />}</Await>;
  const remove = (): Promise<void> =>
    send(path, { method: "DELETE", ifMatch: stored.value?.etag }).then(() => go(link(["receivers"])));
  return (
    <>
      <Heading title={id} up={["Receivers", link(["receivers"])]}>
        {mayChange && stored.value && (
          <>
            <ConfirmButton name="Remove" work={remove}>
              {id} is no longer protected, and the filings in its band are rechecked without it.
            </ConfirmButton>
            <a class="button" href={link(["receivers", "edit"], { id })}>
              Change
            </a>
          </>
        )}
      </Heading>
      <Await answer={stored}>
        {({ value: { receiver } }) => (
          <div class="columns">
            <div class="stack">
              <Await answer={budget}>{(value) => <BudgetView budget={value} />}</Await>
              {!receiver.orbit && <AreaPanel key={stored.value?.etag} receiver={receiver as ProtectedReceiver} />}
            </div>
            <Panel title="As registered">
              <SiteMap filings={receiver} isReceiver />
              <Values
                schema={schema}
                fields={{
                  ...receiver,
                  receiverType: typeTitles.get(String(receiver.receiverType)) ?? receiver.receiverType,
                }}
              />
            </Panel>
          </div>
        )}
      </Await>
    </>
  );
}
