// Talks to the dashboard's HTTP routes.

export const itemPath = (item) => `items/${encodeURIComponent(item)}`;
export const linePath = (line) => `lines/${encodeURIComponent(line)}`;
export const runPath = (run) => `runs/${encodeURIComponent(run)}`;

/**
 * Resolves to the answer, which has `error` and `httpStatus` if the request was refused.
 * @param {string} path @param {RequestInit} [options]
 */
export async function call(path, { headers, ...options } = {}) {
  try {
    const response = await fetch(`api/${path}`, { ...options, headers: { Prefer: 'errors=inline', ...headers } });
    const json = await response.json();
    return json.error ? { ...json, httpStatus: json.http_status ?? response.status } : { etag: response.headers.get('ETag') ?? undefined, ...json };
  } catch {
    return { error: 'The dashboard cannot be reached.', httpStatus: 0 };
  }
}

/** Posts a form or JSON. With a revision, it is refused if somebody has changed the same meanwhile. */
export const post = (path, body, revision) =>
  call(path, { method: 'POST', body: body instanceof FormData ? body : JSON.stringify(body), headers: revision && { 'If-Match': revision } });

/**
 * Asks again and again until the page is left or `each` returns false. It outlasts a restart.
 * Returns a function that asks at once, and drops any answer that is still on its way.
 */
export function poll(path, signal, intervalMs, each) {
  const banner = document.querySelector('#connection');
  let newest;
  let timer;
  async function ask() {
    clearTimeout(timer);
    if (signal.aborted) return;
    const began = performance.now();
    const asked = newest = call(path, { signal });
    const answer = await asked;
    if (signal.aborted || asked !== newest) return;
    const usable = !answer.error || answer.httpStatus === 404;
    banner.hidden = usable;
    if (!usable) banner.textContent = `${answer.error} What you see may be out of date.`;
    else if (each(answer) === false) return;
    // A slow answer is asked for less often, which leaves the machine to the planning.
    timer = setTimeout(ask, Math.max(usable && !document.hidden ? intervalMs : 5000, Math.min(5 * (performance.now() - began), 10_000)));
  }
  ask();
  return ask;
}
