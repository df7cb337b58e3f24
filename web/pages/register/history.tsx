import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { leadOf } from "../../../functions/report/words/lead.ts";
import { useFilingSchema } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import type { HistoryEntry } from "../../lib/views.ts";
import { inWords, timeName } from "../../lib/words.ts";
import { Panel } from "../../ui/controls.tsx";
import { Change, FindingList } from "../../ui/report.tsx";
import { List } from "../../ui/table.tsx";
import { Values } from "../../ui/values.tsx";
import { subjectOf } from "../rules/publications.tsx";

function Entry({ entry }: { entry: HistoryEntry }): VNode {
  const { cause, checkedAt, revision, previousVerdict, verdict, publication, report, filing } = entry;
  const [open, setOpen] = useState(false);
  const schema = useFilingSchema();
  return (
    <li>
      <p>
        <Change before={previousVerdict} after={verdict} /> <b>{inWords(cause)}</b>{" "}
        <span class="quiet">
          {timeName(checkedAt)} · revision {revision}
        </span>
      </p>
      {publication && (
        <p>
          <a href={link(["rules"], { publication: publication.number })}>Publication {publication.number}</a> of{" "}
          {subjectOf(publication)} by {publication.publishedBy}
          {publication.reason && `: ${publication.reason}`}
        </p>
      )}
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>{leadOf(report).sentence}</summary>
        {open && <FindingList findings={report.findings} />}
        {open && <Values schema={schema} fields={filing} />}
      </details>
    </li>
  );
}

export function History({ path }: { path: string }): VNode {
  return (
    <Panel title="History of its checks">
      <List<HistoryEntry> path={`${path}/reports`} size={10} empty="It has not been checked yet.">
        {(entries) => (
          <ol class="history">
            {entries.map((entry) => (
              <Entry key={entry.number} entry={entry} />
            ))}
          </ol>
        )}
      </List>
    </Panel>
  );
}
