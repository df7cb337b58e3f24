import type { Route } from "../http/route.ts";
import { routes as checkRoutes } from "./checks.ts";

/**
 * Routes by the path segment after /v1/, or with a slash for those below it. A group is loaded on its first request, so a
 * cold start pays for one. Most of them need what a check needs, so that comes at once.
 */
export const ROUTE_GROUPS: Record<string, () => Promise<Route[]>> = {
  checks: async () => checkRoutes,
  "checks/": async () => (await import("./figures.ts")).checkRoutes,
  plans: async () => (await import("./plans.ts")).routes,
  derivations: async () => (await import("./derivations.ts")).routes,
  filings: async () => [
    ...(await import("./filings.ts")).routes,
    ...(await import("./filing-lists.ts")).routes,
    ...(await import("./figures.ts")).filingRoutes,
    ...(await import("./decisions.ts")).filingRoutes,
    ...(await import("./comments.ts")).routes,
  ],
  decisions: async () => (await import("./decisions.ts")).routes,
  summary: async () => (await import("./summary.ts")).routes,
  imports: async () => (await import("./imports.ts")).routes,
  rules: async () => [...(await import("./rules.ts")).routes, ...(await import("./rule-preview.ts")).routes],
  receivers: async () => [
    ...(await import("./receivers.ts")).routes,
    ...(await import("./budgets.ts")).routes,
    ...(await import("./areas.ts")).routes,
  ],
  studies: async () => (await import("./studies.ts")).routes,
  publications: async () => (await import("./publications.ts")).routes,
  me: async () => (await import("./me.ts")).routes,
  "openapi.json": async () => (await import("./openapi.ts")).routes,
};
