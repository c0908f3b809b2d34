// The lots that have been released, and the planner's word on each.
import { page } from '../components/page.js';
import { empty, pageHead, searchBar, showMore, stackingTable } from '../components/parts.js';
import { html, useState } from '../components/preact.js';
import { useAction } from '../components/use-action.js';
import { usePoll } from '../components/use-poll.js';
import { notANumber, numberIn } from '../forms/controls.js';
import { post } from '../lib/api.js';
import { byName, matcher } from '../lib/search.js';
import { isOpen, lotColumns } from '../lots/open-lot.js';

/** @import { LotRow } from '../components/use-poll.js' */
/** @import { Draft, LotDesk } from '../lots/open-lot.js' */

const PAGE_ROWS = 100;

/** @param {LotRow} lot */
const needsALook = (lot) => isOpen(lot) && (lot.late || lot.questions.length > 0);

/** @type {Record<string, (lot: LotRow) => boolean>} */
const FILTERS = { Open: isOpen, 'To look at': needsALook, Ended: (lot) => !isOpen(lot) };

const DONE = {
  finish: 'is finished. It can be reopened under Ended',
  change: 'is under way as shown',
  cancel: 'is cancelled. It can be reopened under Ended',
  reopen: 'is open again',
};

/** @param {LotRow} lot */
const keyOf = (lot) => JSON.stringify([lot.item, lot.id]);

/** @param {{ name?: string }} props The item to look for. */
function OpenLots({ name = '' }) {
  const [reply, refresh] = usePoll('open-lots');
  const [choices, setChoices] = useState({ search: name, filter: 'Open' });
  const [limit, setLimit] = useState(PAGE_ROWS);
  const [drafts, setDrafts] = useState(/** @type {Record<string, Draft | undefined>} */ ({}));
  const { act, outcome } = useAction();

  /** @type {LotDesk} */
  const desk = {
    draftOf: (lot) => drafts[keyOf(lot)],
    type: (lot, typed) =>
      setDrafts({ ...drafts, [keyOf(lot)]: { revision: lot.revision, ...drafts[keyOf(lot)], ...typed } }),
    async send(lot, action, inCount) {
      const { item, id } = lot;
      const { revision = lot.revision, quantity: text, due } = (action !== 'cancel' && drafts[keyOf(lot)]) || {};
      const quantity = text === undefined ? undefined : numberIn(text);
      await act(
        async () => {
          if (Number.isNaN(quantity)) return { error: notANumber(item, text) };
          if (quantity === null || (quantity ?? 0) < 0) return { error: `${item}: give a quantity of 0 or more.` };
          if (due === '') return { error: `${item}: give the day that the lot is due.` };
          const answer = await post('open-lots', [{ item, id, revision, action, quantity, due, in_count: inCount }]);
          await refresh();
          if (!answer.error || answer.httpStatus === 409) setDrafts((all) => ({ ...all, [keyOf(lot)]: undefined }));
          return answer;
        },
        `The ${lot.operation === 'buy' ? 'purchase' : 'lot'} of ${item} ${DONE[action]}.`,
      );
    },
  };

  const all = reply?.lots ?? [];
  const matches = matcher(choices.search);
  const rows = all
    .filter((lot) => FILTERS[choices.filter](lot) && (matches(lot.item) || (lot.in_erp && matches(lot.id))))
    .sort((a, b) => byName(a.item, b.item) || byName(a.start, b.start) || byName(a.id, b.id));
  const downloads = html`
    <span class="muted">Released lots, for the ERP</span>
    <a class="button" href="api/released-lots.xlsx" download="">Excel</a>
    <a class="button" href="api/released-lots.csv" download="">CSV</a>`;
  return html`
    ${pageHead('Open lots', 'To finish a lot, type the good units that came. To resize or delay it, type and save.', all.length > 0 && downloads)}
    ${reply && all.length === 0 && empty('No lot is open', 'Accept lots on the production list, or import the ERP’s open production orders.')}
    ${all.length > 0 && searchBar(Object.keys(FILTERS), choices, (change) => setChoices({ ...choices, ...change }))}
    ${all.length > 0 && rows.length === 0 && empty('No lot matches', 'Shorten the search, or choose other lots.')}
    ${rows.length > 0 && html`<div class="card open-lots">${stackingTable(lotColumns(desk), rows.slice(0, limit), keyOf)}</div>`}
    ${showMore(limit, rows.length, setLimit)}
    ${outcome}`;
}

export const openLotsPage = page(OpenLots);
