import { randomUUID } from "node:crypto";
import { ENGINE_VERSION } from "../../engine/model/version.ts";
import {
  MAX_WORK,
  parseStudy,
  planStudy,
  type StudyPlan,
  type StudyResult,
  studySchema,
} from "../../engine/studies/index.ts";
import { studyFigure } from "../../report/charts/study.ts";
import { hashKey, isHashKey } from "../../store/keys.ts";
import { listOwned } from "../../store/owned-list.ts";
import { sendOrLeave } from "../../store/services.ts";
import { currentTerrain, overTerrain } from "../../store/stored-terrain.ts";
import {
  planKey,
  resultKey,
  STUDIES,
  type StudyItem,
  type StudySummary,
  saveStudy,
  studyKey,
} from "../../store/studies.ts";
import { canSee, ownOrganisation, ROLES, visibleOrganisation } from "../http/caller.ts";
import { pageOf, pageQuery, paging } from "../http/paging.ts";
import { HttpError, notFound } from "../http/problem.ts";
import { json, route } from "../http/route.ts";
import { withinTimeLimit } from "../http/time-limit.ts";
import { listedStudySchema, storedStudySchema } from "../resources/study-schemas.ts";
import { unusableCriteria } from "../resources/unusable-criteria.ts";

const locationOf = (id: string): string => `/v1/studies/${id}`;

function listedView(summary: StudySummary): object {
  return { ...summary, location: locationOf(summary.id) };
}

function storedView(summary: StudySummary, { study }: StudyPlan, result: StudyResult | null): object {
  return { ...listedView(summary), study, result, figures: result ? [studyFigure(result)] : [] };
}

export const routes = [
  route({
    method: "POST",
    path: "/v1/studies",
    name: "createStudy",
    summary: `Start a study. One that would trace more than ${MAX_WORK.toExponential()} paths is refused at once.`,
    roles: ROLES,
    body: studySchema,
    responses: { 202: storedStudySchema },
    async handle(call) {
      const { services } = call;
      const organisation = ownOrganisation(call.caller);
      const study = parseStudy(await call.json());
      const rules = await services.rules.current();
      const { ruleSet, head } = rules;
      const unusable = unusableCriteria(ruleSet, study.receiver);
      if (unusable.length > 0)
        throw new HttpError(
          409,
          `This release cannot apply ${unusable.join(" and ")}, which may hold the receiver's criteria. Ask a rule editor.`,
        );
      const surveyed = await overTerrain(await currentTerrain(services, rules), (survey) =>
        survey?.study(ruleSet, study),
      );
      const planned = withinTimeLimit("Planning the study", () => planStudy(ruleSet, surveyed?.study ?? study));
      const plan = { ...planned, assumptions: surveyed?.remarks };
      const id = hashKey(randomUUID());
      const now = new Date().toISOString();
      const summary: StudySummary = {
        id,
        // As UTF-8, which half a surrogate pair is not.
        studyId: Buffer.from(study.id).toString(),
        kind: study.kind,
        organisation,
        status: "running",
        progress: { slicesDone: 0, sliceCount: plan.sliceCount },
        verdict: null,
        errors: [],
        createdAt: now,
        updatedAt: now,
      };
      await (await services.objects()).put(planKey(id), JSON.stringify(plan));
      const item = { ...studyKey(id), summary, manifest: head.manifest, engineVersion: ENGINE_VERSION };
      await saveStudy(services.table, undefined, { ...item, doneSlices: [], resumes: 0 });
      await sendOrLeave(services, "study", [{ id }], organisation);
      return json(storedView(summary, plan, null), 202, { location: locationOf(id) });
    },
  }),
  route({
    method: "GET",
    path: "/v1/studies",
    name: "listStudies",
    summary: "List studies, newest first.",
    roles: ROLES,
    query: pageQuery,
    responses: { 200: pageOf(listedStudySchema) },
    async handle(call) {
      const { limit, after, page } = paging(call, "studies");
      const found = await listOwned<StudySummary>(call.services.table, STUDIES, visibleOrganisation(call.caller), {
        limit,
        after,
      });
      return json(page(found, ({ summary }) => listedView(summary)));
    },
  }),
  route({
    method: "GET",
    path: "/v1/studies/{id}",
    name: "getStudy",
    summary: "Get a study's progress and, once it is done, its result.",
    roles: ROLES,
    responses: { 200: storedStudySchema },
    async handle({ services, caller, param }) {
      const id = param("id");
      const item = isHashKey(id) ? await services.table.get<StudyItem>(studyKey(id)) : undefined;
      if (!item || !canSee(caller, item.summary.organisation)) throw notFound("study");
      const objects = await services.objects();
      const result = item.summary.status === "done" ? await objects.getJson<StudyResult>(resultKey(id)) : null;
      return json(storedView(item.summary, await objects.getJson<StudyPlan>(planKey(id)), result));
    },
  }),
];
