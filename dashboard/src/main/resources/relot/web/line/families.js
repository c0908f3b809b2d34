// A line's families, their changeovers and their items.
import { faultIn, field, numberBox, submitting, textBox } from '../components/fields.js';
import { button, stackingTable } from '../components/parts.js';
import { h, html, useState } from '../components/preact.js';
import { numberIn } from '../forms/controls.js';
import { linePath, post } from '../lib/api.js';
import { count, firstOf } from '../lib/format.js';
import { byName } from '../lib/search.js';
import { ItemMover } from './item-mover.js';

const BLANK = { name: '', hours: '', cost: '' };

/** @param {{ draft: import('./use-draft.js').Draft, line: string }} props */
export function Families({ draft: { saved, box, send, reload, act, refuse }, line }) {
  const [form, setForm] = useState(BLANK);
  const names = Object.keys(saved.families ?? {}).sort(byName);
  const items = (saved.items ?? []).map(({ item, family }) => ({ item, family }));
  /** @param {string} family */
  const membersOf = (family) => items.filter((row) => row.family === family).map(({ item }) => item);

  /** @type {typeof act} */
  const saving = (request, success) => act(() => request().finally(reload), success);

  async function add() {
    const name = form.name.trim();
    const fault = faultIn('Changeover hours', form.hours) ?? faultIn('Changeover cost', form.cost);
    if (!name) return refuse('Give the family a name.');
    if (names.includes(name)) return refuse(`There is a family ${name} already. Change it in the table.`);
    if (fault) return refuse(fault);
    const families = { [name]: { setup_time: numberIn(form.hours), setup_cost: numberIn(form.cost) } };
    if (await saving(() => send({ families }), `Added the family ${name}. Now move its items to it.`)) setForm(BLANK);
  }

  /** @param {string} name */
  function remove(name) {
    const members = membersOf(name);
    const rest = members.length > 0 ? ` ${firstOf(members)} will stay on the line, with no changeover.` : '';
    if (!confirm(`Remove the family ${name}?${rest}`)) return;
    const problem = { families: names.length > 1 ? { [name]: null } : null };
    saving(async () => {
      if (members.length === 0) return send(problem);
      const moved = await post('moves', { items: members, line, family: null });
      return moved.error ? moved : post(`${linePath(line)}/changes`, { problem });
    }, `Removed the family ${name}.`);
  }

  /** @type {(some: string[], family: string | null) => Promise<boolean>} */
  const move = (some, family) =>
    saving(
      () => post('moves', { items: some, line, family }),
      `Saved: ${firstOf(some)} ${some.length > 1 ? 'are' : 'is'} in ${family ? `the family ${family}` : 'no family'}.`,
    );

  /** @type {(title: string, key: string) => import('../components/parts.js').Column<string>} */
  const figure = (title, key) => ({ title, cell: (name) => box(['families', name, key], `${title} of ${name}`).input });
  /** @type {import('../components/parts.js').Column<string>[]} */
  const columns = [
    {
      title: 'Family',
      text: true,
      cell: (name) => html`<b>${name}</b><small class="muted">${firstOf(membersOf(name)) || 'No items yet'}</small>`,
    },
    figure('Changeover hours', 'setup_time'),
    figure('Changeover cost', 'setup_cost'),
    { title: 'Remove', cell: (name) => button('Remove', name, () => remove(name), `remove ${name}`) },
  ];
  /** @type {(key: keyof typeof BLANK) => (text: string) => void} */
  const typing = (key) => (text) => setForm({ ...form, [key]: text });
  return html`
    <section class="card stack families">
      <h2>Families</h2>
      <p class="muted">
        A family’s changeover is paid once in each ${saved.calendar.period} in which any of its items is made or remade, so the plan runs them together. An item’s own setups come on top.
      </p>
      ${names.length > 0 && stackingTable(columns, names, (name) => name)}
      <form class="chosen" onSubmit=${submitting(add)}><div>
        ${field('New family', textBox('family', form.name, typing('name')))}
        ${field('Changeover hours', numberBox('changeover hours', form.hours, typing('hours')))}
        ${field('Changeover cost', numberBox('changeover cost', form.cost, typing('cost')))}
        <button class="button" name="add family">Add family</button>
      </div></form>
    </section>
    <section class="card stack">
      <h2>${items.length > 0 ? `The line’s ${count(items.length, 'item')}` : 'No items yet'}</h2>
      ${items.length > 0 ? h(ItemMover, { items, kind: 'family', places: names, move }) : html`<p><a href="#/lines">Move items to this line</a></p>`}
    </section>`;
}
