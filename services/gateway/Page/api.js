// Calls the gateway.
import { element, field, showError } from "./dom.js";

const retryMilliseconds = 1000;
const noContent = 204;
const unauthorized = 401;
const passingStatuses = [429, 502, 503, 504];

/** The server is away or busy, so the same request may work later. */
export class Unreachable extends Error {}

/** The server has read the request, and will not take it. */
export class Refused extends Error {}

export const pause = (milliseconds = retryMilliseconds) => new Promise(resume => setTimeout(resume, milliseconds));

/** @param {string} id */
export const jobPath = id => `jobs/${encodeURIComponent(id)}`;

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
export async function call(path, request) {
  const key = field("key").value.trim();
  const headers = { ...request?.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(`v1/${path}`, { ...request, headers }).catch(error => {
    throw error instanceof TypeError ? new Unreachable("The server cannot be reached. Nothing is lost: try again.") : error;
  });
  if (response.ok) return response;
  if (response.status === unauthorized) {
    element("key-field").hidden = false;
    throw new Error("Enter a valid API key.");
  }
  const problem = await response.json().catch(() => ({}));
  const message = problem.detail ?? `The server answered ${response.status}.`;
  if (passingStatuses.includes(response.status)) throw new Unreachable(message);
  throw response.status === 400 ? new Refused(message) : new Error(message);
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>} Null where the server has no content.
 */
export const get = async (path, signal) => json(await call(path, { signal }));

/**
 * @param {string} path
 * @param {unknown} body
 */
export const send = (path, body) =>
  call(path, { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } });

/**
 * @param {string} path
 * @param {unknown} body
 * @returns {Promise<any>} Null where the server has no content.
 */
export const post = async (path, body) => json(await send(path, body));

/** @param {Response} response */
const json = response =>
  response.status === noContent
    ? null
    : response.json().catch(error => Promise.reject(error instanceof TypeError ? new Unreachable(error.message) : error));

/** @type {Promise<MapSources> | null} */
let sources = null;

export function mapSources() {
  sources ??= get("maps");
  sources.catch(() => (sources = null));
  return sources;
}

/**
 * Calls `each` with a job's states until it has ended, and returns the last. It connects again when the stream breaks,
 * and skips the states that passed while `each` was busy. EventSource cannot send the key.
 * @param {string} id
 * @param {AbortSignal} signal
 * @param {(job: Job) => unknown} each
 * @returns {Promise<Job>}
 */
export async function follow(id, signal, each) {
  for (let wasAway = false; ; await pause()) {
    try {
      const stream = await call(`${jobPath(id)}/events`, { signal });
      if (wasAway) showError(null);
      for await (const job of latestEvents(stream)) {
        signal.throwIfAborted();
        await each(job);
        if (job.ended) return job;
      }
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      showError("The server cannot be reached. Trying again…");
      wasAway = true;
    }
  }
}

/**
 * @param {Response} response
 * @returns {AsyncGenerator<Job>}
 */
async function* latestEvents(response) {
  const prefix = "data:";
  const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ; ) {
    const chunk = await reader.read().catch(error => (error instanceof TypeError ? null : Promise.reject(error)));
    if (!chunk?.value) return;
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    const last = lines.findLast(line => line.startsWith(prefix));
    if (last) yield JSON.parse(last.slice(prefix.length));
  }
}
