import type { Command } from "commander";
import type { Difference } from "../../functions/engine/rules/diff.ts";
import { marginPhrase } from "../../functions/report/phrases.ts";
import { columns } from "../../functions/report/terminal.ts";
import type { Flip } from "../../functions/store/flips.ts";
import { readRuleFile } from "../../functions/store/rule-files.ts";
import type { Publication } from "../../functions/store/rule-store.ts";
import { print } from "../io.ts";
import { type ServiceClient, ServiceRefusal } from "./client.ts";
import { type ConnectionOptions, connect, withConnection } from "./connection.ts";
import { differenceLine } from "./diff.ts";

type Options = ConnectionOptions & { reason?: string; ifMatch?: string; preview?: boolean; wait: boolean };

/** Well within the 10,240 bytes that API Gateway takes for the address and headers together. */
const MAX_QUERY_LENGTH = 2000;

const rulePath = (id: string): string => `/v1/rules/${encodeURIComponent(id)}`;

function printFlips(flips: readonly Flip[], tense: string): void {
  const rows = flips.map(({ organisation, id, before, after, marginDb }) => [
    "",
    organisation,
    id,
    `${before} -> ${after}`,
    marginDb === null ? "" : marginPhrase(marginDb),
  ]);
  print([`${flips.length} ${flips.length === 1 ? "verdict" : "verdicts"} ${tense}.`, ...columns(rows)].join("\n"));
}

async function currentTag(client: ServiceClient, id: string): Promise<string | undefined> {
  try {
    return (await client.send("GET", rulePath(id))).etag;
  } catch (error) {
    if (error instanceof ServiceRefusal && error.status === 404) return undefined;
    throw error;
  }
}

async function change(
  id: string,
  request: { method: string; suffix: string; body: object },
  options: Options,
): Promise<void> {
  const client = await connect(options);
  const ifMatch = options.ifMatch ?? (await currentTag(client, id));
  // A short reason goes in the query, where a service of an earlier release looks for it.
  const { reason } = options;
  const query = reason ? `?${new URLSearchParams({ reason })}` : "";
  const inBody = query.length > MAX_QUERY_LENGTH;
  const { body } = await client.send<{ publication: Publication | null; differences: Difference[] }>(
    request.method,
    rulePath(id) + request.suffix + (inBody ? "" : query),
    {
      body: inBody ? { ...request.body, reason } : request.body,
      headers: ifMatch === undefined ? {} : { "if-match": ifMatch },
    },
  );
  if (!body.publication) return print(`${id} is already published as it is.`);
  const { number, ruleSetDigest } = body.publication;
  print([`Published ${id}@${number}. Rule set ${ruleSetDigest}`, ...body.differences.map(differenceLine)].join("\n"));
  if (!options.wait) return;
  await client.until<{ recheck: string }>(`/v1/publications/${number}`, ({ recheck }) => recheck === "done");
  const flips: Flip[] = [];
  for await (const { items } of client.pages<{ items: Flip[] }>(`/v1/publications/${number}/flips`))
    flips.push(...items);
  printFlips(flips, "flipped");
}

async function publish(file: string, options: Options): Promise<void> {
  const body = readRuleFile(file);
  if (!options.preview) return change(body.id, { method: "PUT", suffix: "", body }, options);
  const client = await connect(options);
  const pages = [];
  for await (const page of client.pages<{ differences: Difference[]; flips: Flip[] }>(
    `${rulePath(body.id)}/preview`,
    "POST",
    { body },
  ))
    pages.push(page);
  print([`${body.id}, not published`, ...(pages[0]?.differences ?? []).map(differenceLine)].join("\n"));
  printFlips(
    pages.flatMap(({ flips }) => flips),
    "would flip",
  );
}

async function listRevisions(id: string, options: ConnectionOptions): Promise<void> {
  const rows = [["Revision", "Published", "By", "Reason"]];
  for await (const { items } of (await connect(options)).pages<{ items: Publication[] }>(`${rulePath(id)}/revisions`)) {
    rows.push(
      ...items.map(({ number, publishedAt, publishedBy, reason }) => [
        String(number),
        publishedAt,
        publishedBy,
        reason ?? "",
      ]),
    );
  }
  print(columns(rows, [0]).join("\n"));
}

function withPublishing(command: Command): Command {
  return withConnection(command)
    .option("--reason <text>", "why, for the record")
    .option("--if-match <etag>", "refuse unless the service still has this version; by default it replaces any")
    .option("--no-wait", "return without waiting for the recheck");
}

export function addPublish(rules: Command): void {
  withPublishing(rules.command("publish"))
    .description("publish a document to a running service, and show the verdicts that flip")
    .argument("<file>")
    .option("--preview", "show what would change, and publish nothing")
    .action(publish);

  withConnection(rules.command("revisions"))
    .description("list a document's revisions in a running service")
    .argument("<id>")
    .action(listRevisions);

  withPublishing(rules.command("rollback"))
    .description("publish an earlier revision again")
    .argument("<id>")
    .argument("<revision>", "its number, from `rules revisions`")
    .action((id: string, revision: string, options: Options) =>
      change(id, { method: "POST", suffix: "/rollback", body: { revision: Number(revision) } }, options),
    );
}
