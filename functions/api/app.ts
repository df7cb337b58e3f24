import type { APIGatewayProxyEventV2WithJWTAuthorizer } from "aws-lambda";
import { TrieRouter } from "hono/router/trie-router";
import { InputError } from "../engine/model/schema/problem.ts";
import { BusyError, once } from "../store/batches.ts";
import type { Services } from "../store/services.ts";
import { health } from "./health.ts";
import { callerFrom, requireRole } from "./http/caller.ts";
import { deliverable } from "./http/large-answer.ts";
import { HttpError, notFound, problemResponse } from "./http/problem.ts";
import { readJson, readQuery } from "./http/request.ts";
import type { Answer, Route } from "./http/route.ts";
import { ROUTE_GROUPS } from "./routes/groups.ts";

export type ApiEvent = APIGatewayProxyEventV2WithJWTAuthorizer;
export type ApiHandler = (event: ApiEvent) => Promise<Answer>;

function isTransient(error: Error): boolean {
  const cause = `${error.name} ${(error as NodeJS.ErrnoException).code}`;
  return (
    error instanceof BusyError ||
    /Throttl|Throughput|RequestLimit|Timeout|InternalServerError|ServiceUnavailable|ECONNRESET/.test(cause)
  );
}

function refusalFor(services: Services, error: Error): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof InputError) return new HttpError(422, error.message.split("\n", 1).join(), error.problems);
  services.log("error", "A request failed.", { error });
  services.count("ServerErrors");
  return isTransient(error)
    ? new HttpError(503, "The service is busy. Sending the request again is safe.", [], { "retry-after": "1" })
    : new HttpError(500, "This is a fault in the service, and has been logged.");
}

function routerOf(routes: readonly Route[]): TrieRouter<Route> {
  const router = new TrieRouter<Route>();
  for (const route of routes) router.add("ALL", route.path.replace(/\{(\w+)\}/g, ":$1"), route);
  return router;
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw notFound("route");
  }
}

async function answer(
  services: Services,
  routers: ReadonlyMap<string, () => Promise<TrieRouter<Route>>>,
  event: ApiEvent,
): Promise<Answer> {
  const { rawPath, rawQueryString = "", headers = {}, body = "", isBase64Encoded, requestContext } = event;
  const { method } = requestContext.http;
  if (method === "GET" && rawPath === "/v1/health") return health(services);
  const caller = callerFrom(requestContext.authorizer?.jwt?.claims);

  const [, , group = "", below] = rawPath.split("/");
  const router = await ((below && routers.get(`${group}/`)) || routers.get(group))?.();
  const atPath = (router?.match("ALL", rawPath)[0] ?? []) as [Route, Record<string, string>][];
  if (atPath.length === 0) throw notFound("route");
  const [route, parameters] = atPath.find(([each]) => each.method === method) ?? [];
  if (!route) {
    const allow = atPath.map(([each]) => each.method).join(", ");
    throw new HttpError(405, `This route takes ${allow}.`, [], { allow });
  }
  requireRole(caller, route.roles);
  return route.handle({
    services,
    caller,
    query: readQuery(rawQueryString, route.query),
    param: (name) => decoded(parameters?.[name] ?? ""),
    // Payload format 2.0 has header names in lower case.
    header: (name) => headers[name.toLowerCase()],
    json: async (whenEmpty) => readJson(Buffer.from(body, isBase64Encoded ? "base64" : "utf8"), whenEmpty),
  });
}

/** The `api` function, for API Gateway's payload format 2.0. The gateway verifies tokens; this checks their claims. */
export function apiHandler(services: Services): ApiHandler {
  const routers = new Map(
    Object.entries(ROUTE_GROUPS).map(([name, load]) => [name, once(async () => routerOf(await load()))]),
  );

  return async (event) => {
    const result = await answer(services, routers, event)
      .then((whole) => deliverable(services, whole))
      .catch((error) => problemResponse(refusalFor(services, error)));
    const { requestId, http, authorizer } = event.requestContext;
    services.log("info", "A request was answered.", {
      requestId,
      method: http.method,
      path: event.rawPath,
      status: result.statusCode,
      subject: authorizer?.jwt?.claims.sub,
    });
    services.count("Requests");
    return {
      ...result,
      headers: { ...result.headers, "cache-control": "no-store", "x-content-type-options": "nosniff" },
    };
  };
}
