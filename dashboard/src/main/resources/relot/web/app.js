// Shows the page that the address names, and stops the polling of the page before it.
import { empty } from './lib/parts.js';
import { failuresPage } from './pages/failures.js';
import { itemPage } from './pages/item.js';
import { itemsPage } from './pages/items.js';
import { linePage } from './pages/line.js';
import { linesPage } from './pages/lines.js';
import { newRunPage } from './pages/new-run.js';
import { runPage } from './pages/run.js';
import { runsPage } from './pages/runs.js';

const ROUTES = [
  [/^(?:#\/?|#\/items)?$/, '#/items', itemsPage],
  [/^#\/items\/(.+)$/, '#/items', itemPage],
  [/^#\/lines$/, '#/lines', linesPage],
  [/^#\/lines\/(.+)$/, '#/lines', linePage],
  [/^#\/runs$/, '#/runs', runsPage],
  [/^#\/runs\/(.+)$/, '#/runs', runPage],
  [/^#\/new$/, '#/new', newRunPage],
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

function show() {
  leaving.abort();
  leaving = new AbortController();
  const [pattern, tab, page] = ROUTES.find(([candidate]) => candidate.test(location.hash));
  const name = decoded(location.hash.match(pattern)[1]);
  document.querySelector('main').replaceChildren(...page(leaving.signal, name));
  document.title = `${document.querySelector('h1')?.textContent ?? 'Not found'} · relot`;
  document.querySelector('#connection').hidden = true;
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.hash === tab ? 'page' : null;
  }
  scrollTo(0, 0);
}

addEventListener('hashchange', show);
show();
