import type { VNode } from "preact";
import { useRole, useService } from "../../lib/context.ts";
import { link } from "../../lib/router.ts";
import { useGet } from "../../lib/use-answer.ts";
import type { Flip, Publication } from "../../lib/views.ts";
import { counted, timeName } from "../../lib/words.ts";
import { Heading, Panel } from "../../ui/controls.tsx";
import { Change, marginOf } from "../../ui/report.tsx";
import { Await } from "../../ui/states.tsx";
import { List, Table } from "../../ui/table.tsx";

const MAX_NAMED = 3;

export function FlipTable({ flips }: { flips: readonly Flip[] }): VNode {
  const { roles, organisation: own } = useService().caller;
  const mayOpen = (organisation: string): boolean =>
    roles.includes("reviewer") || (roles.includes("filer") && organisation === own);
  return (
    <Table
      label="Verdicts that flip"
      rows={flips}
      columns={[
        [
          "Filing",
          ({ key, id, organisation }) => (mayOpen(organisation) ? <a href={link(["register", key])}>{id}</a> : id),
          "name",
        ],
        ["Verdict", ({ before, after }) => <Change before={before} after={after} />],
        ["New margin", ({ marginDb }) => marginOf(marginDb), "number"],
        ["Organisation", ({ organisation }) => organisation, "extra"],
      ]}
    />
  );
}

function reasonFor({ reason, restores }: Publication): string {
  return [restores !== undefined && `Rolled back to revision ${restores}.`, reason].filter(Boolean).join(" ");
}

export function subjectOf({ documents, receivers = [], withdrawn = [], terrain }: Publication): string {
  if (terrain) return `terrain, in ${counted(terrain.changedFiles, "file")}`;
  if (documents.length > MAX_NAMED) return counted(documents.length, "document");
  const changed = receivers.map(({ id, digest }) => `receiver ${id}${digest ? "" : " (removed)"}`);
  return [...documents.map(({ id }) => id), ...withdrawn.map((id) => `${id} (withdrawn)`), ...changed].join(", ");
}

/** Every publication, or with `ruleId` one document's revisions. */
export function Publications({ path, ruleId }: { path: string; ruleId?: string }): VNode {
  const action = useRole("rule-editor") ? "View or roll back" : "View";
  return (
    <div class="panel">
      <List<Publication> path={path} empty="Nothing has been published.">
        {(publications) => (
          <Table
            label="Publications"
            rows={publications}
            columns={[
              ["Number", ({ number }) => <a href={link(["rules"], { publication: number })}>Publication {number}</a>],
              ruleId
                ? ["Revision", ({ number }) => <a href={link(["rules", ruleId, "revisions", number])}>{action}</a>]
                : ["What changed", subjectOf],
              ["Reason", reasonFor],
              ["By", ({ publishedBy }) => publishedBy, "extra"],
              ["When", ({ publishedAt }) => timeName(publishedAt), "extra whole"],
            ]}
          />
        )}
      </List>
    </div>
  );
}

export function PublicationPage({ number }: { number: number }): VNode {
  const path = `/v1/publications/${number}`;
  const answer = useGet<Publication & { recheck: string }>(path, { pollWhile: ({ recheck }) => recheck !== "done" });
  const seesFlips = useRole("rule-editor", "reviewer");
  return (
    <>
      <Heading title={`Publication ${number}`} up={["Publications", link(["rules"], { view: "publications" })]} />
      <Await answer={answer}>
        {(publication) => (
          <>
            <Panel title={`By ${publication.publishedBy}, ${timeName(publication.publishedAt)}`}>
              <p>{reasonFor(publication) || "No reason was given."}</p>
              <p class="toolbar">
                {(publication.receivers || publication.terrain) && subjectOf(publication)}
                {publication.documents.map(({ id }) => (
                  <a href={link(["rules", id, "revisions", number])}>{id}</a>
                ))}
              </p>
              {publication.terrain?.unusedFiles.map((why) => (
                <p>{why}</p>
              ))}
              <p role="status">
                {publication.recheck === "done"
                  ? "Every filing that it touches has been rechecked."
                  : "The filings that it touches are being rechecked, and read as pending until they are."}
              </p>
              {publication.recheck !== "done" && <progress aria-label="Rechecking" />}
            </Panel>
            {seesFlips && (
              <Panel title={publication.recheck === "done" ? "Verdicts that flipped" : "Verdicts flipped so far"}>
                <List<Flip> key={publication.recheck} path={`${path}/flips`} empty="None.">
                  {(flips) => <FlipTable flips={flips} />}
                </List>
              </Panel>
            )}
          </>
        )}
      </Await>
    </>
  );
}
