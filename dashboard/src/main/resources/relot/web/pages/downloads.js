import { h } from '../lib/dom.js';

const FILES = [['report.html', 'Report'], ['plan.xlsx', 'Excel'], ['plan.csv', 'CSV']];

/** Links to the files of the plan at an API path. */
export const downloads = (path) =>
  [h('span.muted', 'Download'), FILES.map(([file, label]) => h('a.button', { href: `api/${path}/files/${file}`, download: '' }, label))];
