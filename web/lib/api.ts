import type { Problem } from "../../functions/engine/model/schema/problem.ts";
import { accessToken, dropSession, renewSession } from "./session.ts";

/** A refusal by the service, or by the page before anything was sent. */
export class Refusal extends Error {
  constructor(
    detail: string,
    readonly problems: readonly Problem[] = [],
    readonly status = 0,
    readonly location: string | null = null,
  ) {
    super(detail);
  }
}

export const problemsOf = (error: Error | undefined): readonly Problem[] =>
  error instanceof Refusal ? error.problems : [];
export const statusOf = (error: unknown): number => (error instanceof Refusal ? error.status : 0);

export type Query = Record<string, string | number | null | undefined>;

export interface Request {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  query?: Query;
  body?: unknown;
  ifMatch?: string;
  signal?: AbortSignal;
}

export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === null || value === "" ? [] : [[name, String(value)]],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

async function attempt(path: string, { method, query, body, ifMatch, signal }: Request): Promise<Response> {
  const headers = new Headers({ authorization: `Bearer ${accessToken()}` });
  if (body !== undefined) headers.set("content-type", "application/json");
  if (ifMatch) headers.set("if-match", ifMatch);
  try {
    return await fetch(withQuery(path, query), {
      method: method ?? (body === undefined ? "GET" : "POST"),
      body: JSON.stringify(body),
      headers,
      signal,
    });
  } catch (error) {
    throw signal?.aborted ? error : new Refusal("The service did not answer. Check the connection, and try again.");
  }
}

export async function send(path: string, request: Request = {}): Promise<Response> {
  let response = await attempt(path, request);
  if (response.status === 401 && (await renewSession())) response = await attempt(path, request);
  if (response.ok) return response;
  if (response.status === 401) dropSession();
  // API Gateway's own refusals have `message`, and CloudFront's are not JSON.
  const { detail, message, errors } = await response.json().catch(() => ({}));
  const { status, headers } = response;
  throw new Refusal(detail ?? message ?? `The service answered ${status}.`, errors, status, headers.get("location"));
}

export async function api<T>(path: string, request?: Request): Promise<T> {
  return (await send(path, request)).json();
}

export interface Tagged<T> {
  value: T;
  etag: string;
}

export async function tagged<T>(path: string, request?: Request): Promise<Tagged<T>> {
  const response = await send(path, request);
  return { value: await response.json(), etag: response.headers.get("etag") ?? "" };
}

export interface Page<T> {
  items: T[];
  nextCursor: string | null;
}

const LARGEST_PAGE = 1000;

const PATIENCE_MS = 1000;

/**
 * Up to `count` items from the cursor on. A filtered page can be short or empty before the last, so this reads on,
 * but settles for fewer when they are slow to find.
 */
export async function readList<T>(path: string, count: number, { query, signal }: Request): Promise<Page<T>> {
  const items: T[] = [];
  const deadline = Date.now() + PATIENCE_MS;
  let cursor = query?.cursor;
  for (;;) {
    const limit = Math.min(count - items.length, LARGEST_PAGE);
    const page = await api<Page<T>>(path, { query: { ...query, cursor, limit }, signal });
    items.push(...page.items);
    const enough = items.length >= (Date.now() < deadline ? count : 1);
    if (page.nextCursor === null || enough) return { items, nextCursor: page.nextCursor };
    cursor = page.nextCursor;
  }
}

/** The whole of a list. `onProgress` is told how many items have been read. */
export async function readAll<T>(path: string, request: Request, onProgress?: (count: number) => void): Promise<T[]> {
  const items: T[] = [];
  let cursor: string | null | undefined;
  while (cursor !== null) {
    const page: Page<T> = await readList(path, LARGEST_PAGE, { ...request, query: { ...request.query, cursor } });
    items.push(...page.items);
    onProgress?.(items.length);
    cursor = page.nextCursor;
  }
  return items;
}
