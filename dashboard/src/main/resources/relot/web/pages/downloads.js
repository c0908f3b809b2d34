import { h } from '../lib/dom.js';

/** Links to the files of the plan at an API path. */
export const downloads = (path, csv = 'plan.csv') => h('div.actions',
  h('span.muted', 'Download'),
  [['report.html', 'Report'], ['plan.xlsx', 'Excel'], [csv, 'CSV']]
    .map(([file, label]) => h('a.button', { href: `api/${path}/files/${file}`, download: '' }, label)));
