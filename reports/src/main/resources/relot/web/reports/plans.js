// The report of `relot plan --out` for an item master.
import { fill } from '../lib/dom.js';
import { count, percent, quantity } from '../lib/format.js';
import { badge, failedItems, notes, pageHead, section } from '../lib/parts.js';
import { costFigure } from '../views/costs.js';
import { itemPicker } from '../views/item-picker.js';
import { wholePlan } from '../views/plan.js';

const result = JSON.parse(document.querySelector('#result').textContent);
const chosen = (plan) => plan.policies[plan.recommended];
const columns = [
  { title: 'Make', cell: (plan) => quantity(plan.decision.manufacture) },
  { title: 'Remanufacture', cell: (plan) => quantity(plan.decision.remanufacture) },
  result.items.some((plan) => plan.decision.buy > 0) && { title: 'Buy cores', cell: (plan) => quantity(plan.decision.buy) },
  result.items.some((plan) => plan.decision.scrap > 0) && { title: 'Scrap', cell: (plan) => quantity(plan.decision.scrap) },
  { title: 'Expected cost', cell: (plan) => costFigure(chosen(plan).mean_cost, chosen(plan)) },
  { title: 'Fill rate', cell: (plan) => percent(chosen(plan).fill_rate) },
  { title: 'Warnings', cell: (plan) => plan.warnings.length > 0 && badge('warn', count(plan.warnings.length, 'warning')) },
].filter(Boolean);
fill(document.querySelector('main'),
  pageHead('Production plan', `${count(result.items.length, 'item')}, each planned with relot as if it had a line to itself`),
  failedItems(result),
  itemPicker(result.items, 'What to start now. Choose an item to see its plan below.', columns, (plan) => [section(plan.item), wholePlan(plan)]),
  notes(result.notes));
