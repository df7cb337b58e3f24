import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Caller, Role } from "../../functions/api/http/caller.ts";
import type { Schema } from "../forms/schema.ts";

interface Operation {
  requestBody?: { content: Record<string, { schema: Schema & { $ref?: string } }> };
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

export interface Service {
  caller: Caller;
  openApi: OpenApi;
}

export const ServiceContext = createContext<Service | undefined>(undefined);

export function useService(): Service {
  const service = useContext(ServiceContext);
  if (!service) throw new Error("A page was shown before sign-in.");
  return service;
}

export function useRole(...anyOf: Role[]): boolean {
  return useService().caller.roles.some((role) => anyOf.includes(role));
}

/** A reviewer sees every organisation's things, and may change only its own. */
export function useOwns(organisation: string | undefined): boolean {
  const { roles, organisation: own } = useService().caller;
  return roles.includes("filer") && own === organisation;
}

export function useBodySchema(path: string, method = "post"): Schema {
  const { paths, components } = useService().openApi;
  const schema = paths[path]?.[method]?.requestBody?.content["application/json"]?.schema ?? {};
  // A body that may also carry a reason is listed without it first. The pages ask for the reason apart.
  const own = schema.anyOf?.[0] ?? schema;
  return components.schemas[(own as typeof schema).$ref?.split("/").at(-1) ?? ""] ?? own;
}

export const useFilingSchema = (): Schema => useBodySchema("/v1/checks");
