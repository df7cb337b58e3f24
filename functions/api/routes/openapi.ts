import { STATUS_CODES } from "node:http";
import { type TSchema, Type } from "@sinclair/typebox";
import { reportSchema } from "../../engine/model/report.ts";
import { choice, closed, optional } from "../../engine/model/schema/fields.ts";
import { ENGINE_VERSION } from "../../engine/model/version.ts";
import { protectedReceiverSchema } from "../../engine/protection/common/receiver.ts";
import { documentSchema } from "../../engine/rules/document-schema.ts";
import { studySchema } from "../../engine/studies/study.ts";
import { once } from "../../store/batches.ts";
import { ROLES } from "../http/caller.ts";
import { json, type Route, route } from "../http/route.ts";
import { decisionSchema } from "../resources/decision-views.ts";
import { filingSchema, problemSchema, publicationSchema } from "../resources/schemas.ts";
import { ROUTE_GROUPS } from "./groups.ts";

const COMPONENTS: Record<string, TSchema> = {
  Filing: filingSchema,
  Report: reportSchema,
  Decision: decisionSchema,
  RuleDocument: documentSchema,
  ProtectedReceiver: protectedReceiverSchema,
  Study: studySchema,
  Publication: publicationSchema,
  Problem: problemSchema,
};
const NAMES = new Map<unknown, string>(Object.entries(COMPONENTS).map(([name, schema]) => [schema, name]));

const PROBLEM = {
  description: "A refusal or a fault (RFC 9457).",
  content: { "application/problem+json": { schema: problemSchema } },
};
const TOO_LARGE = {
  ...response(303, closed({ url: Type.String() })),
  description: "The answer is over 6 MB. Its body is at the address in Location, which needs no token.",
};

const HEALTH = {
  operationId: "getHealth",
  summary:
    "Say whether the service can check filings. It is degraded if it cannot apply some rule, and 503 if it cannot read any.",
  security: [],
  responses: {
    200: response(
      200,
      closed({
        status: choice("Status", ["ok", "degraded"]),
        engineVersion: Type.String(),
        ...optional({ detail: Type.String(), unusableRules: Type.Array(Type.String()) }),
      }),
    ),
    default: PROBLEM,
  },
};

/** Refers to named schemas, and drops `discriminator`, which in OpenAPI needs named members; `oneOf` says as much. */
function withReferences(value: object): unknown {
  return JSON.parse(
    JSON.stringify(value, (key, each) => {
      if (key === "discriminator") return undefined;
      return each !== value && NAMES.has(each) ? { $ref: `#/components/schemas/${NAMES.get(each)}` } : each;
    }),
  );
}

function response(status: number, schema: TSchema | null): object {
  return {
    description: STATUS_CODES[status],
    ...(schema && { content: { [schema.contentMediaType ?? "application/json"]: { schema } } }),
  };
}

function operation({ method, path, name, summary, roles, query, headers = {}, body, responses }: Route): object {
  const text = { type: "string" };
  return {
    operationId: name,
    summary,
    description: `Roles: ${roles.join(", ")}.`,
    tags: [path.split("/")[2]],
    parameters: [
      ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({ name, in: "path", required: true, schema: text })),
      ...Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
        name,
        in: "query",
        required: query?.required?.includes(name),
        schema,
      })),
      ...Object.entries(headers).map(([name, description]) => ({ name, in: "header", description, schema: text })),
    ],
    requestBody: body && { required: method !== "DELETE", content: { "application/json": { schema: body } } },
    responses: {
      ...(200 in responses && { 303: TOO_LARGE }),
      ...Object.fromEntries(
        Object.entries(responses).map(([status, schema]) => [status, response(Number(status), schema)]),
      ),
      default: PROBLEM,
    },
  };
}

const openApiDocument = once(async (): Promise<object> => {
  const paths: Record<string, Record<string, object>> = { "/v1/health": { get: HEALTH } };
  for (const load of Object.values(ROUTE_GROUPS)) {
    for (const each of await load())
      paths[each.path] = { ...paths[each.path], [each.method.toLowerCase()]: operation(each) };
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "bandcheck",
      version: ENGINE_VERSION,
      description: "Checks radio filings against the ITU-R sharing Recommendations.",
    },
    security: [{ bearer: [] }],
    paths: withReferences(paths),
    components: {
      securitySchemes: { bearer: { type: "http", scheme: "bearer", bearerFormat: "JWT" } },
      schemas: Object.fromEntries(Object.entries(COMPONENTS).map(([name, schema]) => [name, withReferences(schema)])),
    },
  };
});

export const routes: Route[] = [
  route({
    method: "GET",
    path: "/v1/openapi.json",
    name: "getOpenApi",
    summary: "Get this document.",
    roles: ROLES,
    responses: { 200: Type.Object({ openapi: Type.String() }) },
    handle: async () => json(await openApiDocument()),
  }),
];
