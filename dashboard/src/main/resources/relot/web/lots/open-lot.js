// One released lot as a row: what is known of it, and what can be done with it.
import { badge, button } from '../components/parts.js';
import { html } from '../components/preact.js';
import { asTyped } from '../forms/controls.js';
import { itemPath } from '../lib/api.js';
import { fullDate, quantity, withFullDates } from '../lib/format.js';

/** @import { LotRow } from '../components/use-poll.js' */

/** @typedef {{ revision?: string, quantity?: string, due?: string }} Draft Typed texts, and the revision that they began on. */

/**
 * @typedef {object} LotDesk
 * @property {(lot: LotRow) => Draft | undefined} draftOf
 * @property {(lot: LotRow, typed: Draft) => void} type
 * @property {(lot: LotRow, action: 'finish' | 'change' | 'cancel' | 'reopen', inCount?: boolean) => void} send
 */

const WHAT = { manufacture: 'New units', remanufacture: 'Remanufactured', buy: 'Bought cores', receipt: 'Receipt' };
const OF_A_LOT = { open: 'Still under way', finish: 'Finish', finished: 'Finished', cancel: 'Cancel lot' };
const OF_A_PURCHASE = { open: 'Still on order', finish: 'Receive', finished: 'Received', cancel: 'Cancel order' };

/** @param {LotRow} lot */
export const isOpen = (lot) => lot.status === 'released' || lot.status === 'presumed';

/** @param {LotRow} lot */
const name = (lot) => html`
  <a href="#/${itemPath(lot.item)}">${lot.item}</a>${' '}
  ${isOpen(lot) && lot.late && badge('bad', 'late')}
  ${lot.status === 'presumed' && badge('plain', 'taken as arrived')}
  ${!isOpen(lot) && badge(lot.status === 'finished' ? 'good' : 'plain', lot.status)}
  <small class="muted">${WHAT[lot.operation]}, ${lot.in_erp ? lot.id : lot.assumed ? 'assumed' : 'released here'}</small>
  ${lot.questions.map(({ text }) => html`<small class="warning">${withFullDates(text)}</small>`)}`;

/** @param {LotRow} lot @param {LotDesk} desk */
function actions(lot, { draftOf, send }) {
  /** @type {(text: string, action: Parameters<LotDesk['send']>[1], inCount?: boolean) => unknown} */
  const offer = (text, action, inCount) =>
    button(text, lot.item, () => send(lot, action, inCount), `${action} ${lot.item}`);
  if (!isOpen(lot)) return lot.reopens && offer('Reopen', 'reopen');
  const words = lot.operation === 'buy' ? OF_A_PURCHASE : OF_A_LOT;
  const mayBeCounted = lot.doubted_count || lot.questions.some(({ kind }) => kind === 'lot_not_listed');
  const isInDoubt = lot.status === 'presumed' || lot.questions.some(({ kind }) => kind !== 'lot_overdue');
  return html`
    <div class="actions">
      ${draftOf(lot) ? offer('Save', 'change') : isInDoubt && offer(words.open, 'change')}
      ${mayBeCounted ? [offer(`${words.finished} before the count`, 'finish', true), offer(`${words.finished} since`, 'finish', false)] : offer(words.finish, 'finish')}
      ${offer(words.cancel, 'cancel')}
    </div>`;
}

/** @type {(desk: LotDesk) => import('../components/parts.js').Column<LotRow>[]} */
export function lotColumns(desk) {
  /** @type {(lot: LotRow, key: 'quantity' | 'due', label: string, shown: string, kind: object) => unknown} */
  const input = (lot, key, label, shown, kind) => html`
    <input ...${kind} name="${key} ${lot.item}" aria-label="${label}: ${lot.item}" value=${desk.draftOf(lot)?.[key] ?? shown}
      onInput=${(/** @type {{ currentTarget: HTMLInputElement }} */ event) => desk.type(lot, { [key]: event.currentTarget.value })} />`;
  const number = { type: 'text', class: 'number', inputmode: 'decimal', autocomplete: 'off' };
  return [
    { title: 'Lot', text: true, cell: name },
    { title: 'Start', cell: (lot) => fullDate(lot.start) },
    {
      title: 'Due',
      cell: (lot) => (isOpen(lot) ? input(lot, 'due', 'Due', lot.due, { type: 'date' }) : fullDate(lot.due)),
    },
    {
      title: 'Quantity',
      cell: (lot) => [
        isOpen(lot) ? input(lot, 'quantity', 'Quantity', asTyped(lot.quantity), number) : quantity(lot.received),
        (!isOpen(lot) || lot.ordered !== lot.quantity) &&
          html`<small class="muted">${lot.yield ? `good, of ${quantity(lot.ordered)} started` : `of ${quantity(lot.ordered)}`}</small>`,
      ],
    },
    { title: 'What has happened', cell: (lot) => actions(lot, desk) },
  ];
}
