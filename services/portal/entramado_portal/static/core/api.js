// The one way to the public API.
import { session, settings } from "./settings.js";
import { t } from "./words.js";

export class Problem extends Error {
  constructor(detail, status = 0, errors = []) {
    super(detail);
    Object.assign(this, { status, errors });
  }
}

let askForKey;
/** `ask` is given the server's reason, and resolves to whether the user signed in. */
export const whenKeyIsNeeded = (ask) => (askForKey = ask);

export function address(path, query = {}) {
  const given = Object.entries({ units: settings.units, lang: settings.lang, ...query });
  return `${path}?${new URLSearchParams(given.filter(([, value]) => value != null && value !== ""))}`;
}

export async function send(method, path, options = {}) {
  const { body, query, signal, headers, key = session.key } = options;
  const raw = body === undefined || body instanceof FormData;
  const response = await fetch(address(path, query), {
    method,
    signal,
    body: raw ? body : JSON.stringify(body),
    headers: {
      ...(!raw && { "Content-Type": "application/json" }),
      ...(key && { Authorization: `Bearer ${key}` }),
      ...headers,
    },
  }).catch((error) => {
    throw signal?.aborted ? error : unreachable();
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => null);
  if (!problem?.detail) throw unreachable();
  if (response.status === 401 && !options.key && (await askForKey(key && problem.detail))) {
    return send(method, path, options);
  }
  throw new Problem(problem.detail, response.status, problem.errors);
}

const unreachable = () =>
  new Problem(t("The server does not answer. Your work is still here: try again when it is back."));

export const get = async (path, query, options) =>
  (await send("GET", path, { query, ...options })).json();

export const post = async (path, body, query, options) =>
  (await send("POST", path, { body, query, ...options })).json();

/** A multipart body: files and text as they are, anything else as JSON. */
export function multipart(fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    body.append(
      name,
      value instanceof Blob || typeof value === "string" ? value : JSON.stringify(value),
    );
  }
  return body;
}

/** Wrap a request so that making it again abandons the one before. */
export function latest(request) {
  let running;
  return (...given) => {
    running?.abort();
    running = new AbortController();
    return request(running.signal, ...given);
  };
}

export const abandoned = (error) => error.name === "AbortError";
