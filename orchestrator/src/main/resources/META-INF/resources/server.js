// Calls to the orchestrator. The token lives in this tab only.

/** The server's own refusal, as against a request that never got an answer. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function useToken(token) {
  sessionStorage.setItem('token', token);
}

export async function call(path, options = {}) {
  const token = sessionStorage.getItem('token');
  const headers = { ...options.headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(`api/v1/${path}`, { cache: 'no-store', ...options, headers });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Refusal(response.status, body.error ?? `The server answered ${response.status} ${response.statusText}.`);
  }
  return response;
}

export async function json(path, options) {
  return (await call(path, options)).json();
}
