import { Type } from "@sinclair/typebox";
import { type Report, reportSchema } from "../../engine/model/report.ts";
import { choice, closed, optional } from "../../engine/model/schema/fields.ts";
import { annexSchema } from "../../report/annex/schema.ts";
import { figuresSchema } from "../../report/charts/figure.ts";
import type { ReportedDecision } from "../../report/html/decision.tsx";
import { type Particulars, parseParticulars, particularsFields } from "../../report/particulars.ts";
import { today } from "../../store/clock.ts";
import { type Content, type FilingItem, statusUnder } from "../../store/filing-item.ts";
import { unpack } from "../../store/packed.ts";
import { latestRecord } from "../../store/records.ts";
import { ROLES } from "../http/caller.ts";
import { HttpError } from "../http/problem.ts";
import { type Answer, type Call, json, route } from "../http/route.ts";
import { selectionFields } from "../http/selection.ts";
import { withinTimeLimit } from "../http/time-limit.ts";
import { type Checked, checkBody } from "../resources/checked.ts";
import { decisionView } from "../resources/decision-views.ts";
import { visibleFiling } from "../resources/filing-views.ts";
import { filingSchema } from "../resources/schemas.ts";

// The code that draws is imported by the handlers, so that no other request about filings waits for it.

const detailField = optional({
  detail: choice("Detail", ["full", "quick"], "quick leaves out the allowed e.i.r.p. by azimuth, which is slow."),
});
const illustratedSchema = closed({ report: reportSchema, figures: figuresSchema, annex: Type.Optional(annexSchema) });
const annexCsvSchema = Type.String({
  contentMediaType: "text/csv",
  description: "A line for each carrier, mask and angle.",
});
const pageSchema = Type.String({ contentMediaType: "text/html", description: "One file, which loads nothing." });

async function storedCheck(call: Call<unknown>): Promise<Checked & { item: FilingItem }> {
  const { services } = call;
  const item = await visibleFiling(call);
  const { summary, content, result } = item;
  if (summary.status === "withdrawn") throw new HttpError(410, `The filing was withdrawn at ${summary.updatedAt}.`);
  const rules = await services.rules.current();
  const status = statusUnder(summary, rules);
  if (status !== "checked" || !result) throw new HttpError(409, `There is no current report: the filing is ${status}.`);
  const [{ filing }, report] = await Promise.all([
    unpack<Content>(services, content),
    unpack<Report>(services, result.report),
  ]);
  return { ruleSet: rules.ruleSet, filing, report, item };
}

async function illustrated({ ruleSet, filing, report }: Checked, detail: string | undefined): Promise<Answer> {
  const { figuresOf } = await import("../../report/charts/index.ts");
  const { annexOf } = await import("../../report/annex/annex.ts");
  const quick = detail === "quick";
  const drawn = withinTimeLimit("Drawing", () => ({
    figures: figuresOf(ruleSet, filing, report, { quick }),
    annex: annexOf(ruleSet, filing, report),
  }));
  return json({ report, ...drawn });
}

/** A filing of another kind than a space station has only the header. */
async function annexCsv({ ruleSet, filing, report }: Checked): Promise<Answer> {
  const writer = (await import("../../report/annex/csv.ts")).annexWriter(ruleSet);
  const rows = withinTimeLimit("Writing the annex", () => writer.filing({ filing, check: () => report }));
  return { statusCode: 200, body: writer.start + rows, headers: { "content-type": "text/csv; charset=utf-8" } };
}

async function page(
  { ruleSet, filing, report }: Checked,
  query: Particulars,
  decision?: ReportedDecision,
): Promise<Answer> {
  const { REPORT_POLICY, reportHtml } = await import("../../report/html/writer.tsx");
  const options = { date: today(), ...parseParticulars(query), decision };
  const html = withinTimeLimit("Writing the report", () => reportHtml(ruleSet, filing, report, options));
  return {
    statusCode: 200,
    body: html,
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": REPORT_POLICY },
  };
}

export const checkRoutes = [
  route({
    method: "POST",
    path: "/v1/checks/figures",
    name: "drawFiling",
    summary: "Check one filing, and give its report with the data of its plots. Nothing is stored.",
    roles: ROLES,
    query: closed({ ...selectionFields, ...detailField }),
    body: filingSchema,
    responses: { 200: illustratedSchema },
    handle: async (call) => illustrated(await checkBody(call), call.query.detail),
  }),
  route({
    method: "POST",
    path: "/v1/checks/report.html",
    name: "writeReport",
    summary: "Check one filing, and give its report as HTML. Nothing is stored.",
    roles: ROLES,
    query: closed({ ...selectionFields, ...particularsFields }),
    body: filingSchema,
    responses: { 200: pageSchema },
    handle: async (call) => page(await checkBody(call), call.query),
  }),
  route({
    method: "POST",
    path: "/v1/checks/annex.csv",
    name: "writeAnnex",
    summary: "Check a space station, and give each carrier's flux by angle of arrival as CSV. Nothing is stored.",
    roles: ROLES,
    query: closed(selectionFields),
    body: filingSchema,
    responses: { 200: annexCsvSchema },
    handle: async (call) => annexCsv(await checkBody(call)),
  }),
];

export const filingRoutes = [
  route({
    method: "GET",
    path: "/v1/filings/{key}/figures",
    name: "getFilingFigures",
    summary: "Get a checked filing's report with the data of its plots.",
    roles: ["filer", "reviewer"],
    query: closed(detailField),
    responses: { 200: illustratedSchema },
    handle: async (call) => illustrated(await storedCheck(call), call.query.detail),
  }),
  route({
    method: "GET",
    path: "/v1/filings/{key}/report.html",
    name: "getFilingReport",
    summary: "Get a checked filing's report as HTML, with its latest decision.",
    roles: ["filer", "reviewer"],
    query: closed(particularsFields),
    responses: { 200: pageSchema },
    async handle(call) {
      const checked = await storedCheck(call);
      const decision = latestRecord(checked.item, "decision");
      return page(checked, call.query, decision && (await decisionView(call.services, decision)));
    },
  }),
  route({
    method: "GET",
    path: "/v1/filings/{key}/annex.csv",
    name: "getFilingAnnex",
    summary: "Get a checked space station's flux by angle of arrival as CSV.",
    roles: ["filer", "reviewer"],
    responses: { 200: annexCsvSchema },
    handle: async (call) => annexCsv(await storedCheck(call)),
  }),
];
