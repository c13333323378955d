import type { Responses } from '../server/routes.ts';

export type PageConfig = Responses['config'];

/** The simulator responded with an error status. */
export class ServerError extends Error {}

export async function send<Answer = unknown>(method: string, path: string, body?: unknown): Promise<Answer> {
  // Not the document's own address, which may hold a password that fetch would refuse.
  const url = location.origin + location.pathname + path;
  const headers = body === undefined ? undefined : { 'Content-Type': 'application/json' };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) }).catch(() => {
    throw new Error('The simulator does not answer.');
  });
  const answer = (await response.json().catch(() => ({}))) as { message?: string };
  if (response.ok) return answer as Answer;
  throw new ServerError(answer.message ?? `The server answered ${response.status}.`);
}

export function fetchView<Name extends keyof Responses>(name: Name, query: Record<string, string | undefined> = {}) {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return send<Responses[Name]>('GET', `page/${name}?${new URLSearchParams(given)}`);
}
