// Talks to the dashboard's HTTP routes.

export const itemPath = (item) => `items/${encodeURIComponent(item)}`;
export const linePath = (line) => `lines/${encodeURIComponent(line)}`;
export const runPath = (run) => `runs/${encodeURIComponent(run)}`;

/** Resolves to the answer, which has `error` and `httpStatus` if the request was refused. */
export async function call(path, options) {
  try {
    const response = await fetch(`api/${path}`, options);
    const json = await response.json();
    return response.ok ? json : { error: json.error, httpStatus: response.status };
  } catch {
    return { error: 'The dashboard cannot be reached.', httpStatus: 0 };
  }
}

/** Asks again and again until the page is left or `each` returns false. It outlasts a restart. */
export async function poll(path, signal, intervalMs, each) {
  const banner = document.querySelector('#connection');
  do {
    const answer = await call(path, { signal });
    if (signal.aborted) return;
    const usable = !answer.error || answer.httpStatus === 404;
    banner.hidden = usable;
    if (!usable) banner.textContent = `${answer.error} What you see may be out of date.`;
    else if (each(answer) === false) return;
    await new Promise((resume) => setTimeout(resume, usable && !document.hidden ? intervalMs : 5000));
  } while (!signal.aborted);
}
