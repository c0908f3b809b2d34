// The forms that add, rename and remove a line.
import { choice, faultIn, field, numberBox, submitting, textBox } from '../components/fields.js';
import { html, useLayoutEffect, useRef, useState } from '../components/preact.js';
import { numberIn } from '../forms/controls.js';
import { call, linePath, post } from '../lib/api.js';
import { count } from '../lib/format.js';
import { HORIZONS } from '../setup/costs.js';
import { zone } from '../setup/use-files.js';
import { WORKING_WEEKS } from './calendar.js';
import { NOWHERE } from './item-mover.js';

/** @import { ComponentChildren } from 'preact' */
/** @import { Terms } from './hours.js' */

/**
 * @typedef {object} Props
 * @property {string} line
 * @property {string[]} lines
 * @property {string[]} members
 * @property {(request: () => Promise<{ error?: string }>, success: string) => void} save
 * @property {(error: string) => void} refuse
 * @property {() => void} cancel
 */

const STOP = ' stop';

/** @type {(title: string, verb: string, submit: () => void, cancel: () => void, fields: ComponentChildren) => ComponentChildren} */
function useForm(title, verb, submit, cancel, fields) {
  const form = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(
    () => /** @type {HTMLElement | null | undefined} */ (form.current?.querySelector('[name]'))?.focus(),
    [],
  );
  return html`
    <form class="card stack" ref=${form} onSubmit=${submitting(submit)}>
      <h2>${title}</h2>
      <div class="fields"><div>${fields}</div></div>
      <div class="actions">
        <button class="button primary" name="submit">${verb}</button>
        <button type="button" class="button" onClick=${cancel}>Cancel</button>
      </div>
    </form>`;
}

/** @param {Props} props */
export function AddLine({ save, refuse, cancel }) {
  const [name, setName] = useState('');
  const [period, setPeriod] = useState('week');
  const [hours, setHours] = useState('');
  const [days, setDays] = useState('5');
  function submit() {
    const fault = name.trim() ? faultIn(`Hours a ${period}`, hours) : 'Give the line a name.';
    if (fault) return refuse(fault);
    const body = JSON.stringify({
      periods: HORIZONS[/** @type {keyof typeof HORIZONS} */ (period)],
      timing: 'decide_first',
      calendar: { period, zone, working_days: Number(days) },
      capacity: numberIn(hours),
    });
    save(
      () => call(linePath(name.trim()), { method: 'PUT', headers: { 'If-None-Match': '*' }, body }),
      `Added the line ${name.trim()}. Move items to it here, and open it for its calendar and families.`,
    );
  }
  const units = Object.keys(HORIZONS).map((unit) => [unit, `Each ${unit}`]);
  return useForm('Add a line', 'Add the line', submit, cancel, [
    field('Name', textBox('name', name, setName)),
    field('Plan', choice('period', units, period, setPeriod), 'The same as the items that it will take.'),
    field(`Hours a ${period}`, numberBox('capacity', hours, setHours), 'For lots, setups and changeovers.'),
    field('Working days', choice('working days', WORKING_WEEKS, days, setDays)),
  ]);
}

/** @param {Props} props */
export function RenameLine({ line, save, refuse, cancel }) {
  const [text, setText] = useState(line);
  function submit() {
    const name = text.trim();
    if (!name) refuse('Give the line a name.');
    else if (name === line) cancel();
    else save(() => post(`${linePath(line)}/rename`, { name }), `${line} is now called ${name}.`);
  }
  const help = 'If your item master names the line, change it there too.';
  return useForm(`Rename ${line}`, 'Rename', submit, cancel, field('New name', textBox('name', text, setText), help));
}

/** @param {Props} props */
export function RemoveLine({ line, lines, members, save, cancel }) {
  const [fate, setFate] = useState(NOWHERE);
  const items = count(members.length, 'item');

  async function remove() {
    if (fate !== STOP && members.length > 0) {
      const moved = await post('moves', { items: members, line: fate === NOWHERE ? null : fate });
      if (moved.error) return moved;
    }
    /** @type {Terms & { error?: string }} */
    const now = await call(linePath(line));
    if (now.error) return now;
    if (now.items?.some(({ item }) => fate !== STOP || !members.includes(item))) {
      return { error: 'The line was not removed, since an item has joined it meanwhile. Look at it, and try again.' };
    }
    return call(linePath(line), { method: 'DELETE', headers: { 'If-Match': now.etag } });
  }

  const fates = [
    [NOWHERE, 'Keep planning them, on no line', 'Each keeps the line’s calendar, and has all its hours to itself.'],
    ...lines
      .filter((other) => other !== line)
      .map((other) => [
        other,
        `Move them to ${other}`,
        'They keep their costs and families, and share that line’s hours.',
      ]),
    [STOP, 'Stop planning them', 'They get no more lots. Their sales and counts are kept.'],
  ];
  const help = fates.find(([value]) => value === fate)?.[2];
  return useForm(
    `Remove ${line}`,
    fate === STOP ? `Remove it, and stop planning ${items}` : 'Remove the line',
    () =>
      save(
        remove,
        `Removed the line ${line}. To undo that, withdraw it under Imports, and then any move of its items.`,
      ),
    cancel,
    members.length > 0
      ? html`<div class="pair">${field(`Its ${items}`, choice('fate', fates, fate, setFate), help)}</div>`
      : html`<p class="wide">It has no items. Its calendar and families go with it.</p>`,
  );
}
