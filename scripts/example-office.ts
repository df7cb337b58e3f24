import { readFileSync } from "node:fs";
import type { ServiceClient } from "../cli/service/client.ts";
import { connect, LOCAL_ORGANISATION } from "../cli/service/connection.ts";
import { awaitImport, uploadRegister } from "../cli/service/submit-register.ts";
import type { Role } from "../functions/api/http/caller.ts";
import { filingKey } from "../functions/store/filing-item.ts";
import { signingKey } from "../infra/local/data-folder.ts";
import { signToken } from "../infra/local/tokens.ts";

const FOLDER = "examples/office";
const TRUNK_OPERATOR = "example-utility";

async function clientFor(dataDir: string, role: Role, organisation: string): Promise<ServiceClient> {
  return connect({ dataDir, token: await signToken(signingKey(dataDir), { roles: [role], organisation }) });
}

async function importRegister(filer: ServiceClient, name: string): Promise<void> {
  const file = `${FOLDER}/${name}`;
  await awaitImport(filer, file, (await uploadRegister(filer, file, {})).id);
}

/** Fills a running local service with a made-up licensing office, so that the console has something to show. */
export async function openExampleOffice(dataDir: string): Promise<void> {
  const reviewer = await clientFor(dataDir, "reviewer", "example-office");
  const post = (path: string, body: unknown): Promise<unknown> => reviewer.send("POST", path, { body });
  const decide = (id: string, ruling: object): Promise<unknown> =>
    post(`/v1/filings/${filingKey(LOCAL_ORGANISATION, id)}/decisions`, ruling);

  await importRegister(await clientFor(dataDir, "filer", TRUNK_OPERATOR), "trunk-network.csv");
  const passes = `/v1/filings?verdict=pass&organisation=${TRUNK_OPERATOR}`;
  const { items } = await reviewer.get<{ items: { key: string; etag: string }[] }>(passes);
  const filings = items.map(({ key, etag }) => ({ key, etag }));
  await post("/v1/decisions", { outcome: "approved", reason: "Meets every limit that applies.", filings });

  await importRegister(await clientFor(dataDir, "filer", LOCAL_ORGANISATION), "backhaul.csv");
  await decide("verona-3", { outcome: "returned", reason: "Please give the antenna's gain from its data sheet." });
  await decide("turin-1", { outcome: "refused", reason: "The e.i.r.p. is above the limit for any fixed station." });

  // The new receiver's budget has no room for some of the trunk links, so their approvals go stale.
  const receiver = JSON.parse(readFileSync(`${FOLDER}/station.json`, "utf8"));
  await post("/v1/receivers", { ...receiver, reason: "A new relay earth station." });
}
