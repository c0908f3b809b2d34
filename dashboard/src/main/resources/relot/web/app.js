// Shows the page that the address names, and stops the polling of the page before it.
import { call } from './lib/api.js';
import { empty } from './lib/parts.js';
import { changePage } from './pages/change.js';
import { failuresPage } from './pages/failures.js';
import { importPage } from './pages/import.js';
import { importsPage } from './pages/imports.js';
import { itemPage } from './pages/item.js';
import { itemCalendarPage } from './pages/item-calendar.js';
import { itemsPage } from './pages/items.js';
import { linePage } from './pages/line.js';
import { linesPage } from './pages/lines.js';
import { lotsPage } from './pages/lots.js';
import { newRunPage } from './pages/new-run.js';
import { openLotsPage } from './pages/open-lots.js';
import { reviewPage } from './pages/review.js';
import { runPage } from './pages/run.js';
import { runsPage } from './pages/runs.js';

const ROUTES = [
  [/^(?:#\/?)?$/, '#/', lotsPage],
  [/^#\/count\/(.+)$/, '#/', lotsPage],
  [/^#\/open-lots(?:\/(.+))?$/, '#/open-lots', openLotsPage],
  [/^#\/imports$/, '#/imports', importsPage],
  [/^#\/import(?:\/(example))?$/, '#/import', importPage],
  [/^#\/(edit|what-if)\/(items)\/(.+)$/, '#/items', changePage],
  [/^#\/(edit|what-if)\/(lines)\/(.+)$/, '#/lines', changePage],
  [/^#\/items$/, '#/items', itemsPage],
  [/^#\/items\/(.+)$/, '#/items', itemPage],
  [/^#\/lines$/, '#/lines', linesPage],
  [/^#\/calendar\/items\/(.+)$/, '#/items', itemCalendarPage],
  [/^#\/(?:calendar\/|families\/)?lines\/(.+)$/, '#/lines', linePage],
  [/^#\/review$/, '#/review', reviewPage],
  [/^#\/runs$/, '#/runs', runsPage],
  [/^#\/runs\/(.+)$/, '#/runs', runPage],
  [/^#\/new$/, '#/runs', newRunPage],
  [/^#\/failures$/, '#/failures', failuresPage],
  [/^/, '', () => [empty('There is no such page', 'Choose one from the top.')]],
];

let leaving = new AbortController();

function decoded(name = '') {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function show(event) {
  leaving.abort();
  leaving = new AbortController();
  const [pattern, tab, page] = ROUTES.find(([candidate]) => candidate.test(location.hash));
  const parts = location.hash.match(pattern);
  const main = document.querySelector('main');
  main.replaceChildren(...page(leaving.signal, decoded(parts.slice(1).at(-1)), parts));
  if (event) main.focus({ preventScroll: true });
  document.title = `${document.querySelector('h1')?.textContent ?? 'Not found'} · relot`;
  document.querySelector('#connection').hidden = true;
  for (const link of document.querySelectorAll('.top nav a')) {
    link.ariaCurrent = link.hash === tab ? 'page' : null;
  }
  scrollTo(0, 0);
}

// A file that misses its drop zone would replace the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.dataTransfer.types.includes('Files') && event.preventDefault());
call('me').then((me) => { document.querySelector('#read-only').hidden = !me.read_only; });
addEventListener('hashchange', show);
show();
