import Papa from "papaparse";
import { expect, it } from "vitest";
import { registerCsv } from "../../functions/report/register-csv.ts";

const row = (id, verdict, marginDb, fields = {}) => ({
  id,
  organisation: "acme",
  status: verdict ? "checked" : "pending",
  verdict,
  marginDb,
  rule: null,
  clause: null,
  kind: "fixed-station",
  frequencyMHz: 26_000.1 + 0.2,
  bandwidthMHz: null,
  latitudeDeg: 45.123456789,
  longitudeDeg: -10,
  revision: 1,
  updatedAt: "2030-01-01T00:00:00.000Z",
  decision: null,
  ...fields,
});
const read = (rows, order) =>
  Papa.parse(registerCsv(rows, order).join(""), { header: true, skipEmptyLines: true }).data;

it("is in the order that was chosen", () => {
  const rows = [
    row("a", "pass", 9),
    row("b", null, null),
    row("c", "fail", -1),
    row("d", "pass", 2),
    row("e", "fail", -7),
  ];
  expect(
    ["newest", "worst"].map((order) =>
      read(rows, order)
        .map(({ id }) => id)
        .join(""),
    ),
  ).toEqual(["abcde", "ecbda"]);
});

it("rounds its figures, and never a shortfall to zero", () => {
  expect(read([row("a", "fail", -3.25812345678901), row("b", "fail", -1e-5)], "newest")).toMatchObject([
    { marginDb: "-3.258", frequencyMHz: "26000.3", latitudeDeg: "45.123457", longitudeDeg: "-10", bandwidthMHz: "" },
    { marginDb: "-0.001" },
  ]);
});

it("keeps text as text, and does not show a stale approval as one", () => {
  const decision = { outcome: "approved", stale: true, decidedBy: '=cmd|"x",y', decidedAt: "2030-01-02T00:00:00.000Z" };
  expect(read([row("@a", "pass", 1, { decision })], "worst")).toMatchObject([
    { id: "'@a", decision: "stale", decidedBy: '\'=cmd|"x",y', decidedAt: decision.decidedAt },
  ]);
});
