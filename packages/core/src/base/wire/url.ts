// A URL may hold a user and a password. They are sent as Basic credentials, and the password is never shown.

export const HIDDEN_PASSWORD = '***';

/** Returns the URL with `***` for its password. A user without a password is usually a token, so it is hidden too. */
export function hidePassword(text: string): string {
  const url = new URL(text);
  if (url.username === '' && url.password === '') return text;
  url[url.password === '' ? 'username' : 'password'] = HIDDEN_PASSWORD;
  return url.href;
}

/** Separates a URL from its credentials, which `fetch` refuses. `headers` is empty if it has none. */
export function splitCredentials(text: string): { url: string; headers: Record<string, string> } {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || (url.username === '' && url.password === '')) return { url: text, headers: {} };
  // Unlike `decodeURIComponent`, this keeps a percent sign that starts no escape, and returns bytes, as `btoa` needs.
  const pair = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  url.username = url.password = '';
  return { url: url.href, headers: { Authorization: `Basic ${btoa(pair)}` } };
}
