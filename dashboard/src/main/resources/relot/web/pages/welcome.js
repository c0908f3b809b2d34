// What a list says before there are items, and of sales that belong to none.
import { h } from '../lib/dom.js';
import { firstOf } from '../lib/format.js';
import { empty, notice } from '../lib/parts.js';

export const welcome = () =>
  empty('No live items yet', 'Give relot a sales export and your costs. It says what to make and remanufacture now, and renews that every period.',
    h('div.actions',
      h('a.button.primary', { href: '#/import' }, 'Import a sales export'),
      h('a.button', { href: '#/import/example' }, 'Load the example')),
    h('a', { href: '#/new' }, 'Or plan one problem file'));

export const unregistered = (names) => names.length > 0
  && notice('warn', `Sales or stock have come for names that are not registered: ${firstOf(names)}. Check their spelling, or import their sales again and give them costs.`);
