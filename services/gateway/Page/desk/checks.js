// Has the server score a draft. Without a connection it goes on trying.
import { Unreachable, pause, post } from "../api.js";

/**
 * @param {string} path The job's.
 * @param {Draft} given
 * @param {string | null} settle A stop to move first, to the best place on its route.
 * @param {AbortSignal} signal Set when another draft takes this one's place.
 * @param {() => void} onOffline
 * @returns {Promise<{ draft: Draft, score: Score }>}
 */
export async function checked(path, given, settle, signal, onOffline) {
  for (; ; await pause()) {
    signal.throwIfAborted();
    try {
      const query = new URLSearchParams({ stop: settle ?? "" });
      const draft = settle === null ? given : await post(`${path}/draft/place?${query}`, given);
      return { draft, score: await post(`${path}/draft/check`, draft) };
    } catch (error) {
      if (signal.aborted || !(error instanceof Unreachable)) throw error;
      onOffline();
    }
  }
}
