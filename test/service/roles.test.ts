import { beforeAll, describe, expect, it } from "vitest";
import { callerFrom, organisationGroup } from "../../functions/api/http/caller.ts";
import { digestOf } from "../../functions/engine/model/documents/digest.ts";
import { filingKey } from "../../functions/store/filing-item.ts";
import { signingKey } from "../../infra/local/data-folder.ts";
import { signToken } from "../../infra/local/tokens.ts";
import { linkAtSlot } from "../support/filings.ts";
import { earthStation, linkAt, stillStudy } from "../support/receivers.ts";
import { shippedRules } from "../support/rules.ts";
import { clientOf, upload, useService } from "../support/service.ts";

const service = useService();
const filing = linkAtSlot();
const refusal = { outcome: "refused", reason: "Too strong." };
const receiver = earthStation();
const rule = shippedRules.documents.get("F.1333");
const { derive, input } = rule.examples.find((example) => example.derive);

// The status for: a reviewer, a rule editor, another organisation's filer, and the filer who owns the thing.
const ROUTES = [
  ["GET /v1/me", [200, 200, 200, 200]],
  ["GET /v1/openapi.json", [200, 200, 200, 200]],
  ["POST /v1/checks", [200, 200, 200, 200], filing],
  ["POST /v1/checks/figures", [200, 200, 200, 200], filing],
  ["POST /v1/checks/annex.csv", [200, 200, 200, 200], filing],
  ["POST /v1/checks/report.html", [200, 200, 200, 200], filing],
  ["POST /v1/plans", [200, 200, 200, 200], filing],
  ["GET /v1/derivations", [200, 200, 200, 200]],
  ["POST /v1/derivations/{method}", [200, 200, 200, 200], input],
  ["POST /v1/filings", [403, 403, 202, 202], filing],
  ["GET /v1/filings", [200, 403, 200, 200]],
  ["GET /v1/filings/{key}", [200, 403, 404, 200]],
  ["PUT /v1/filings/{key}", [403, 403, 404, 202], filing],
  ["GET /v1/filings/{key}/reports", [200, 403, 404, 200]],
  ["GET /v1/filings/{key}/figures", [200, 403, 404, 200]],
  ["GET /v1/filings/{key}/annex.csv", [200, 403, 404, 200]],
  ["GET /v1/filings/{key}/report.html", [200, 403, 404, 200]],
  ["POST /v1/filings/{key}/retry", [202, 403, 404, 202]],
  ["POST /v1/filings/{key}/decisions", [201, 403, 403, 403], refusal],
  ["GET /v1/filings/{key}/decisions", [200, 403, 404, 200]],
  ["POST /v1/decisions", [200, 403, 403, 403], { ...refusal, filings: [{ key: filingKey("Acme Ltd", filing.id) }] }],
  ["POST /v1/filings/{key}/comments", [201, 403, 404, 201], { text: "Noted." }],
  ["GET /v1/filings/{key}/comments", [200, 403, 404, 200]],
  ["GET /v1/summary", [200, 403, 200, 200]],
  ["DELETE /v1/filings/{key}", [403, 403, 404, 204]],
  ["POST /v1/imports", [403, 403, 201, 201], {}],
  ["GET /v1/imports", [200, 403, 200, 200]],
  ["GET /v1/imports/{id}", [200, 403, 404, 200]],
  ["PUT /v1/imports/{id}/options", [403, 403, 404, 409], {}],
  ["POST /v1/imports/{id}/start", [403, 403, 404, 202]],
  ["GET /v1/imports/{id}/refused", [200, 403, 404, 200]],
  ["GET /v1/imports/{id}/results", [303, 403, 404, 303]],
  ["GET /v1/rules", [200, 200, 200, 200]],
  ["GET /v1/rules/{id}", [200, 200, 200, 200]],
  ["PUT /v1/rules/{id}", [403, 200, 403, 403], rule],
  ["POST /v1/rules/{id}/preview", [403, 200, 403, 403], rule],
  ["POST /v1/rules/{id}/rollback", [403, 200, 403, 403], { revision: 1 }],
  ["GET /v1/rules/{id}/revisions", [200, 200, 200, 200]],
  ["GET /v1/rules/{id}/revisions/{number}", [200, 200, 200, 200]],
  ["POST /v1/receivers", [201, 403, 403, 403], receiver],
  ["GET /v1/receivers", [200, 200, 200, 200]],
  ["GET /v1/receivers/{id}", [200, 200, 200, 200]],
  ["GET /v1/receivers/{id}/revisions/{digest}", [200, 200, 200, 200]],
  ["GET /v1/receivers/{id}/budget", [200, 200, 200, 200]],
  ["GET /v1/receivers/{id}/contributors", [200, 200, 200, 200]],
  ["POST /v1/receivers/{id}/area", [200, 200, 200, 200], linkAt(5)],
  ["PUT /v1/receivers/{id}", [200, 403, 403, 403], receiver],
  ["DELETE /v1/receivers/{id}", [204, 403, 403, 403]],
  ["POST /v1/studies", [202, 202, 202, 202], stillStudy],
  ["GET /v1/studies", [200, 200, 200, 200]],
  ["GET /v1/studies/{id}", [200, 404, 404, 200]],
  ["GET /v1/publications", [200, 200, 200, 200]],
  ["GET /v1/publications/{number}", [200, 200, 200, 200]],
  ["GET /v1/publications/{number}/flips", [200, 200, 403, 403]],
];

let [reviewer, editor, rival, filer, stored, imported, study] = [];

beforeAll(async () => {
  reviewer = await service.as(["reviewer"], "regulator");
  editor = await service.as(["rule-editor"], "regulator");
  rival = await service.as(["filer"], "Acme Ltd [reviewer] rule-editor");
  filer = await service.as(["filer"], "Acme Ltd");
  stored = await filer.file(filing);
  study = (await filer.send("POST", "/v1/studies", stillStudy)).body;
  imported = await filer.import(JSON.stringify([linkAtSlot({ id: "a" }), linkAtSlot({ id: "b" })]));
});

describe("every route", () => {
  it("is in this test, and only health is open", async () => {
    const { paths, openapi } = await filer.get("/v1/openapi.json");
    const documented = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
    expect(openapi).toBe("3.1.0");
    expect(documented.sort()).toEqual(["GET /v1/health", ...ROUTES.map(([route]) => route)].sort());
    expect((await clientOf(service.url).get("/v1/health")).status).toBe("ok");
  });

  it.each(ROUTES)(
    "%s answers no token with 401, no role with 403, and the roles with %j",
    async (route, expected, body) => {
      const [method, template] = route.split(" ");
      const values = {
        key: stored.key,
        id: { imports: imported.id, receivers: receiver.id, studies: study.id }[template.split("/")[2]] ?? rule.id,
        digest: digestOf(receiver),
        number: 1,
        method: derive,
      };
      const path = template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
      const statuses = [];
      for (const user of [clientOf(service.url), await service.as([]), reviewer, editor, rival, filer]) {
        statuses.push((await user.send(method, path, body, { "if-match": "*" })).status);
      }
      expect(statuses).toEqual([401, 403, ...expected]);
    },
  );
});

describe("organisations", () => {
  const organisationsIn = async (user, path) =>
    [...new Set((await user.all(path)).map(({ organisation }) => organisation))].sort();

  it.each(["/v1/filings", "/v1/imports"])("see only their own in %s, and a reviewer sees all", async (path) => {
    expect(await organisationsIn(filer, path)).toEqual(["Acme Ltd"]);
    expect(await organisationsIn(rival, path)).toEqual(["Acme Ltd [reviewer] rule-editor"]);
    expect(await organisationsIn(reviewer, path)).toHaveLength(2);
  });

  it("cannot reach another's filings by filter or cursor", async () => {
    expect(await rival.all("/v1/filings?organisation=Acme+Ltd")).toEqual([]);
    expect(await rival.all(`/v1/filings?import=${imported.id}`)).toEqual([]);
    expect(await organisationsIn(reviewer, "/v1/filings?organisation=Acme+Ltd")).toEqual(["Acme Ltd"]);
    const { nextCursor } = await filer.get("/v1/filings?limit=1");
    expect((await rival.send("GET", `/v1/filings?limit=1&cursor=${nextCursor}`)).status).toBe(400);
  });

  it("cannot turn an upload or download address to another's import", async () => {
    const theirs = (await filer.send("POST", "/v1/imports", {})).body;
    const { url, fields } = (await rival.send("POST", "/v1/imports", {})).body.upload;
    expect((await upload({ url, fields: { ...fields, key: theirs.upload.fields.key } }, "[]")).status).toBe(403);
    expect((await upload({ url, fields: { key: theirs.upload.fields.key } }, "[]")).status).toBe(403);
    expect((await filer.get(`/v1/imports/${theirs.id}`)).status).toBe("awaiting-upload");
    expect((await fetch(imported.resultsUrl)).status).toBe(200);
    expect((await fetch(imported.resultsUrl.replace("results.csv", "layout.json"))).status).toBe(401);
  });

  it.each([
    ["Acme Ltd", "org:Acme%20Ltd"],
    ["100%\u00a0Radio", "org:100%25%C2%A0Radio"],
    ["Федеральное агентство связи и радиочастот", "org:Федеральное%20агентство%20связи%20и%20радиочастот"],
    ["総務省総合通信基盤局電波部電波政策課", "org:総務省総合通信基盤局電波部電波政策課"],
  ])("such as %s have a group name that Cognito takes, and the fully encoded one still works", async (name, group) => {
    expect(organisationGroup(name)).toBe(group);
    expect(group).toMatch(/^[\p{L}\p{M}\p{S}\p{N}\p{P}]{1,128}$/u);
    expect((await (await service.as(["filer"], name)).get("/v1/me")).organisation).toBe(name);
    expect(callerFrom({ sub: "u", "cognito:groups": `[${group} org:${encodeURIComponent(name)}]` }).organisation).toBe(
      name,
    );
  });

  it("gives a user in two organisations neither", () => {
    expect(callerFrom({ sub: "u", "cognito:groups": "[filer org:a org:b]" })).toMatchObject({
      roles: ["filer"],
      organisation: null,
    });
  });
});

describe("the local service", () => {
  it("refuses an expired token, and one from another data folder", async () => {
    const identity = { roles: ["reviewer"], organisation: "acme" };
    for (const token of [
      await signToken(signingKey(service.dataDir), { ...identity, days: -1 }),
      await signToken("other", identity),
      "x",
    ]) {
      expect((await clientOf(service.url, token).send("GET", "/v1/me")).status).toBe(401);
    }
  });

  it.each(["dynamodb", "sqs", "s3", "events"])(
    "keeps its embedded %s on 127.0.0.1 and closed to other programs",
    async (name) => {
      const url = service.account.endpoints.get(name);
      expect([new URL(url).hostname, (await fetch(url)).status]).toEqual(["127.0.0.1", 403]);
    },
  );
});
