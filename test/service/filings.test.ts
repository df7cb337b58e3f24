import { randomBytes } from "node:crypto";
import { describe, expect, it } from "vitest";
import { linkAtSlot, satellite } from "../support/filings.ts";
import { check } from "../support/rules.ts";
import { eventsIn, eventually, useService } from "../support/service.ts";

// linkAtSlot spreads its e.i.r.p. over 10 MHz straight at a slot, so its margin is 24 - (eirpDbw - 10) dB.
const service = useService();
const link = (id, eirpDbw = 30) => linkAtSlot({ id, eirpDbw });
const post = (filing, headers) => service.owner.send("POST", "/v1/filings", filing, headers);

describe("a stored filing", () => {
  it("is accepted as pending, and then has the report that the engine gives", async () => {
    const { status, headers, body } = await post(link("first"));
    expect([status, body.status, body.report]).toEqual([202, "pending", null]);
    const stored = await service.owner.until(headers.location, { status: "checked" });
    expect(stored.filing).toEqual(link("first"));
    expect(stored.report).toEqual(JSON.parse(JSON.stringify(check(link("first")))));
    expect(stored.marginDb).toBeCloseTo(4, 2);
  });

  it("is not doubled by the same POST, and not replaced by another with its id", async () => {
    const { location } = await service.owner.file(link("twice"));
    expect(await post(link("twice"))).toMatchObject({ status: 202, headers: { location }, body: { revision: 1 } });
    expect(await post(link("twice", 31))).toMatchObject({ status: 409, headers: { location } });
    expect((await service.owner.get(location)).filing.eirpDbw).toBe(30);
  });

  it("is stored once when ten copies arrive together", async () => {
    const answers = await Promise.all(
      Array.from({ length: 10 }, () => post(link("together"), { "idempotency-key": "t" })),
    );
    expect(answers.map(({ status, body }) => [status, body.revision])).toEqual(Array(10).fill([202, 1]));
  });

  it("keeps its amendment when the first request is repeated with its Idempotency-Key", async () => {
    const key = { "idempotency-key": "k1" };
    const { location } = (await post(link("keyed"), key)).headers;
    await service.owner.send("PUT", location, link("keyed", 31));
    expect(await post(link("keyed"), key)).toMatchObject({
      status: 202,
      body: { revision: 2, filing: { eirpDbw: 31 } },
    });
    expect((await post(link("other"), key)).status).toBe(422);
  });

  it("keeps each revision with its report, and announces each verdict", async () => {
    const { location, key } = await service.owner.file(link("amended"));
    expect((await service.owner.send("PUT", location, link("amended", 40), { "if-match": '"7"' })).status).toBe(412);
    expect((await service.owner.send("PUT", location, link("renamed", 40))).body.errors[0].field).toBe("id");
    await service.owner.send("PUT", location, link("amended", 40), { "if-match": '"1"' });
    await service.owner.until(location, { verdict: "fail" });
    expect(await service.owner.all(`${location}/reports?limit=1`)).toMatchObject([
      {
        revision: 2,
        cause: "amendment",
        previousVerdict: "pass",
        filing: { eirpDbw: 40 },
        report: { verdict: "fail" },
      },
      { revision: 1, cause: "submission", filing: { eirpDbw: 30 }, report: { verdict: "pass" } },
    ]);
    await eventually(() => {
      const events = eventsIn(service.dataDir).filter(({ detail }) => detail.key === key);
      expect(events.map(({ detail }) => detail.verdict).sort()).toEqual(["fail", "pass"]);
    });
  });

  it("leaves the lists when it is withdrawn, keeps its history, and can be filed again", async () => {
    const { location } = await service.owner.file(link("withdrawn"));
    expect((await service.owner.send("DELETE", location)).status).toBe(204);
    expect((await service.owner.send("GET", location)).status).toBe(410);
    expect(await service.owner.all("/v1/filings?search=withdrawn")).toEqual([]);
    expect(await service.owner.all(`${location}/reports`)).toHaveLength(1);
    expect((await service.owner.file(link("withdrawn", 29))).revision).toBe(2);
    expect(await service.owner.all(`${location}/reports`)).toHaveLength(2);
  });

  it.each(["../<b>#?%00 \r\nX: y", "__proto__", "東京\u0000🛰"])("may have the id %j", async (id) => {
    const stored = await service.owner.file(link(id));
    expect(stored.location).toMatch(/^\/v1\/filings\/[0-9a-f]{32}$/);
    expect([stored.id, stored.report.filingId]).toEqual([id, id]);
  });

  it("is listed with its far end or its azimuth, for a map", async () => {
    const { azimuthDeg: _azimuth, elevationDeg: _elevation, ...site } = link("hop");
    const farEnd = { farEndLatitudeDeg: 45.1, farEndLongitudeDeg: 10.2 };
    await service.owner.file({ ...site, ...farEnd, farEndAltitudeM: 150 });
    await service.owner.file({ ...link("beam"), azimuthDeg: 120 });
    expect(await service.owner.all("/v1/filings?search=hop")).toMatchObject([{ ...farEnd, azimuthDeg: null }]);
    expect(await service.owner.all("/v1/filings?search=beam")).toMatchObject([
      { azimuthDeg: 120, farEndLatitudeDeg: null, farEndLongitudeDeg: null },
    ]);
  });

  it("may hold a number too small for DynamoDB", async () => {
    expect((await service.owner.file({ ...link("tiny"), latitudeDeg: 1e-200 })).filing.latitudeDeg).toBe(1e-200);
  });

  it("goes to S3 when it is too large for an item", async () => {
    const notes = String.fromCharCode(
      ...new Uint16Array(randomBytes(120_000).buffer).map((code) => 0x4e00 + (code % 20_000)),
    );
    const stored = await service.owner.file({ ...link("large"), notes });
    expect(stored.filing.notes).toBe(notes);
    expect(service.calls).toContainEqual({ name: "api", client: "s3", operation: "PutObject" });
  });
});

describe("the list", () => {
  it("pages through every filing once, newest or worst first, and filters", async () => {
    const filer = await service.as(["filer"], "lister");
    const powers = Array.from({ length: 60 }, (_, index) => 20.25 + ((index * 7) % 60) / 2);
    const filings = [...powers.map((power) => link(`p${power}`, power)), satellite({ frequencyMHz: 900_000 })];
    await Promise.all(filings.map((filing) => filer.send("POST", "/v1/filings", filing)));
    await filer.until("/v1/filings?status=pending&limit=1000", { items: [] });

    const newest = await filer.all("/v1/filings?limit=7");
    expect(new Set(newest.map(({ id }) => id)).size).toBe(61);
    expect(newest.map(({ createdAt }) => createdAt)).toEqual(
      newest
        .map(({ createdAt }) => createdAt)
        .sort()
        .reverse(),
    );
    const worst = powers.toSorted((a, b) => b - a).map((power) => `p${power}`);
    const ids = async (query) => (await filer.all(`/v1/filings?limit=7&${query}`)).map(({ id }) => id);
    expect(await ids("order=worst")).toEqual([...worst, "satellite"]);
    expect(await ids("order=worst&verdict=fail")).toEqual(worst.slice(0, powers.filter((power) => power > 34).length));
    expect(await ids("verdict=pass")).toHaveLength(powers.filter((power) => power < 34).length);
    expect(await ids("kind=space-station")).toEqual(["satellite"]);
    expect(await ids("band=26004-27000")).toHaveLength(60);
    expect(await ids("band=26005-27000")).toEqual([]);
    expect(await ids("status=pending")).toEqual([]);
  });
});

describe("bad input", () => {
  const nested = (levels) => `${"[".repeat(levels)}${"]".repeat(levels)}`;
  const padded = (bytes) => JSON.stringify(link("padded")).padEnd(bytes);

  it.each(
    [
      ["malformed JSON", "{", 400],
      ["an empty body", "", 400],
      ["16 levels of nesting, which are read", nested(16), 422],
      ["17 levels", nested(17), 400],
      ["400,000 levels", nested(400_000), 400],
      ["exactly 1 MB", padded(2 ** 20), 200],
      ["a byte more", padded(2 ** 20 + 1), 413],
      ["20 MB", padded(20 * 2 ** 20), 413],
    ].map(([title, body, status]) => ({ title, body, status })),
  )("$title gets $status", async ({ body, status }) => {
    expect((await service.owner.send("POST", "/v1/checks", body)).status).toBe(status);
  });

  it("names the field of a bad filing, and stores nothing", async () => {
    const { status, body } = await post({ ...link("bad"), atpcRangeDB: 3 });
    expect([status, body.errors]).toEqual([
      422,
      [{ field: "atpcRangeDB", message: expect.stringContaining("atpcRangeDb") }],
    ]);
    expect(await service.owner.all("/v1/filings?search=bad")).toEqual([]);
  });

  it.each(["verdcit=fail", "verdict=bad", "limit=0", "limit=x", "band=2-1", "cursor=abc", "kind=a&kind=b"])(
    "refuses the query %s",
    async (query) => {
      expect((await service.owner.send("GET", `/v1/filings?${query}`)).status).toBe(400);
    },
  );

  it("tells an unknown route from a wrong method", async () => {
    for (const path of [
      "/v1/nothing",
      "/v1/constructor",
      "/v1/filings/x",
      "/v1/rules/__proto__",
      "/v1/publications/x",
      "/v1/rules/%E0",
    ]) {
      expect((await service.owner.send("GET", path)).status, path).toBe(404);
    }
    expect(await service.owner.send("GET", "/v1/checks")).toMatchObject({ status: 405, headers: { allow: "POST" } });
  });
});

describe("calculations that store nothing", () => {
  it("checks against the documents or the day that the query names", async () => {
    const verdict = async (query) =>
      (await service.owner.send("POST", `/v1/checks?${query}`, link("q", 40))).body.verdict;
    expect([
      await verdict("rule=F.1249-5"),
      await verdict("rule=F.1247-3"),
      // Only Article 21, which has no dates, applies on such a day.
      await verdict("asOf=1950-01-01&rule=F.1247-3"),
    ]).toEqual(["fail", "not-covered", "pass"]);
    expect((await service.owner.send("POST", "/v1/checks?rule=F.1249", link("q"))).body.detail).toContain("F.1249-5");
  });

  it("plans a site, which may use 34 dBW in 10 MHz toward a slot", async () => {
    const { body } = await service.owner.send("POST", "/v1/plans?stepDeg=30", link("site"));
    expect(Math.min(...body.azimuths.map(({ maxEirpDbw }) => maxEirpDbw ?? Infinity))).toBeCloseTo(34, 1);
  });

  it("runs the derivations that it lists, as the rules' examples do", async () => {
    const example = (await service.owner.get("/v1/rules/F.1333")).examples.find(({ derive }) => derive);
    expect((await service.owner.get("/v1/derivations")).items.map(({ name }) => name)).toContain(example.derive);
    const { body } = await service.owner.send("POST", `/v1/derivations/${example.derive}`, example.input);
    const [{ result, value, tolerance }] = example.expect;
    expect(Math.abs(body.results[result].value - value)).toBeLessThanOrEqual(tolerance);
    expect((await service.owner.send("POST", `/v1/derivations/${example.derive}`, { x: 1 })).status).toBe(422);
    expect((await service.owner.send("POST", "/v1/derivations/none", {})).status).toBe(404);
  });
});
