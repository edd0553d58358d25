import type { Page } from "../../records/service";
import { apiKey } from "../state/preferences";

export const status = { unauthorised: 401, forbidden: 403, notFound: 404 };

export type Query = Record<string, string | number | null | undefined>;

/** A request that failed. The message is for people. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

const maxPageSize = 1000;
const timeoutMs = 60_000;

export function asProblem(error: unknown): Problem {
  return error instanceof Problem ? error : new Problem(error instanceof Error ? error.message : String(error));
}

/** Sends a request to the API. The key is sent in a header only, never in the URL. */
export async function request(path: string, query: Query = {}, init: RequestInit = { signal: AbortSignal.timeout(timeoutMs) }) {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === null ? [] : [[name, String(value)]],
  );
  const url = `api/${path}${given.length > 0 ? "?" : ""}${new URLSearchParams(given).toString()}`;
  const reply = await fetch(url, { ...init, headers: apiKey.value ? { "X-Api-Key": apiKey.value } : {} }).catch(() => {
    throw new Problem("The service did not answer.");
  });

  if (!reply.ok) {
    const problem = (await reply.json().catch(() => ({}))) as { detail?: string };
    throw new Problem(problem.detail ?? `The service answered with status ${reply.status}.`, reply.status);
  }

  return reply;
}

export async function get<Reply>(path: string, query?: Query): Promise<Reply> {
  return (await (await request(path, query)).json()) as Reply;
}

export async function send<Reply>(method: string, path: string, body?: object): Promise<Reply> {
  const content = body instanceof Blob ? body : new Blob([JSON.stringify(body ?? {})], { type: "application/json" });
  return (await (await request(path, {}, { method, body: method === "DELETE" ? undefined : content })).json()) as Reply;
}

/** Saves a reply under the name that the service gives it. A plain link could not carry the key. */
export async function downloadFile(path: string, query: Query): Promise<void> {
  const reply = await request(path, query);
  const link = document.createElement("a");

  link.download = /filename="?([^";]+)/.exec(reply.headers.get("Content-Disposition") ?? "")?.[1] ?? "windcast.csv";
  link.href = URL.createObjectURL(await reply.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function remove(path: string, query?: Query): Promise<void> {
  await request(path, query, { method: "DELETE" });
}

export async function getPages<Reply extends { next: string | null }>(path: string, query?: Query): Promise<Reply[]> {
  const pages: Reply[] = [];

  do {
    pages.push(await get<Reply>(path, { ...query, limit: maxPageSize, cursor: pages.at(-1)?.next }));
  } while (pages.at(-1)?.next);

  return pages;
}

export async function getAll<Item>(path: string, query?: Query): Promise<Item[]> {
  return (await getPages<Page<Item>>(path, query)).flatMap((page) => page.items);
}

export function regionPath(region: string, ...rest: string[]): string {
  return ["regions", region, ...rest].map(encodeURIComponent).join("/");
}
