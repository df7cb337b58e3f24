import type { VNode } from "preact";
import type { RuleDocument } from "../../../functions/engine/model/documents/document.ts";
import { type Tagged, tagged } from "../../lib/api.ts";
import { useRole } from "../../lib/context.ts";
import { saveJson } from "../../lib/download.ts";
import { link } from "../../lib/router.ts";
import { useAnswer, useGet } from "../../lib/use-answer.ts";
import { inWords } from "../../lib/words.ts";
import { Heading, Tabs } from "../../ui/controls.tsx";
import { Await } from "../../ui/states.tsx";
import { Contents } from "./contents.tsx";
import { RuleEditor } from "./editor.tsx";
import { Proposal, usePreview } from "./proposal.tsx";
import { Publications } from "./publications.tsx";

interface RevisionProps {
  current: Tagged<RuleDocument>;
  number: number;
  reload(): void;
}

function Revision({ current, number, reload }: RevisionProps): VNode {
  const answer = useGet<RuleDocument>(`/v1/rules/${current.value.id}/revisions/${number}`);
  const mayEdit = useRole("rule-editor");
  const preview = usePreview(mayEdit && answer.value ? current.etag : null, () => answer.value);
  return (
    <Await answer={answer}>
      {(rule) => (
        <>
          <p class="notice">This is the document as publication {number} left it.</p>
          {mayEdit && <Proposal preview={preview} etag={current.etag} restores={number} onOvertaken={reload} />}
          <Contents rule={rule} />
        </>
      )}
    </Await>
  );
}

export function DocumentPage({ id, view, revision }: { id: string; view?: string; revision?: string }): VNode {
  const answer = useAnswer(id, (signal) => tagged<RuleDocument>(`/v1/rules/${id}`, { signal }));
  const mayEdit = useRole("rule-editor");
  const tabs: [string, string][] = [
    ["Document", link(["rules", id])],
    ["Revisions", link(["rules", id, "revisions"])],
  ];
  if (mayEdit) tabs.push(["Edit", link(["rules", id, "edit"])]);

  function content(current: Tagged<RuleDocument>): VNode {
    if (view === "edit" && mayEdit) return <RuleEditor current={current} />;
    if (view !== "revisions") return <Contents rule={current.value} isCurrent />;
    if (revision) return <Revision current={current} number={Number(revision)} reload={answer.reload} />;
    return <Publications path={`/v1/rules/${id}/revisions`} ruleId={id} />;
  }

  return (
    <>
      <Heading title={id} up={["Rules", link(["rules"])]}>
        <button type="button" disabled={!answer.value} onClick={() => saveJson(id, answer.value?.value)}>
          Download JSON
        </button>
      </Heading>
      <Tabs tabs={tabs} current={inWords(view ?? "document")} />
      <Await answer={answer}>{content}</Await>
    </>
  );
}
