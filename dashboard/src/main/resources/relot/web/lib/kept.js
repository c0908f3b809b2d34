// What a planner has begun, kept for this tab so that it outlasts Back and a reload.

/** @type {<Value>(key: string, otherwise: Value) => Value} */
export const kept = (key, otherwise) => JSON.parse(sessionStorage.getItem(key) ?? 'null') ?? otherwise;

/** With no value it forgets. @param {string} key @param {unknown} [value] */
export function keep(key, value) {
  sessionStorage.removeItem(key);
  try {
    if (value !== undefined) sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // What is too large to keep is still on the page.
  }
}

/** @type {<Result>(request: IDBRequest<Result>) => Promise<Result>} */
const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Resolves to undefined if the browser has no room. @param {(store: IDBObjectStore) => IDBRequest} use */
async function withStore(use) {
  try {
    const opening = indexedDB.open('relot');
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    const database = await settled(opening);
    const request = use(database.transaction('files', 'readwrite').objectStore('files'));
    database.close();
    return await settled(request);
  } catch {
    return undefined;
  }
}

/** For a value that holds files. Tabs share their store, so the newest takes it. @type {typeof keep} */
export function keepFiles(key, value) {
  const stamp = value === undefined ? undefined : Math.random();
  keep(key, stamp);
  withStore((store) => (stamp === undefined ? store.delete(key) : store.put({ stamp, value }, key)));
}

/** @param {string} key */
export async function keptFiles(key) {
  const stamp = kept(key, 0);
  const stored = stamp ? await withStore((store) => store.get(key)) : undefined;
  return stored?.stamp === stamp ? stored.value : undefined;
}
