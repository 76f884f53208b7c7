// What this browser remembers. Each list keeps only its newest entries, so the store does not fill up.

/**
 * @param {string} list
 * @returns {any[]} Newest first.
 */
export function recall(list) {
  try {
    return JSON.parse(localStorage.getItem(`routing.${list}`) ?? "[]");
  } catch {
    return [];
  }
}

/**
 * If the browser has too little room, the oldest entries go first.
 * @param {string} list
 * @param {unknown[]} entries
 * @returns {boolean} Whether the first entry was kept.
 */
export function remember(list, entries, most = 10) {
  try {
    localStorage.setItem(`routing.${list}`, JSON.stringify(entries.slice(0, most)));
    return true;
  } catch {
    return most > 1 && remember(list, entries, most - 1);
  }
}
