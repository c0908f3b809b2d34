// The form of an item's costs, times and lot rules, with what each means.
import { h } from '../lib/dom.js';
import { firstOf, quantity } from '../lib/format.js';
import { asTyped, field, notANumber, numberIn, numberInput, select } from './controls.js';

const PERIODS_A_YEAR = { day: 365, week: 52, month: 12 };

const NEVER_GUESSED = /\.(unit_cost|setup_cost|unit_time|serviceable)$/;

const WORKING_DAYS = /^\s*(\d+) *working days?\s*$/i;

const operation = (key, unit, texts) => [
  [`${key}.unit_cost`, 'Cost of one unit', texts.unit],
  [`${key}.setup_cost`, 'Cost of a setup', texts.setup],
  [`${key}.unit_time`, 'Hours for one unit', 'Its line time: 12 minutes is 0.2.'],
  [`${key}.setup_time`, 'Hours for a setup', 'The line time that each lot needs first. A family’s changeover is given on the line.'],
  [`${key}.lead_time`, `Lead time, in ${unit}s`, `With 2, a lot that starts now serves the ${unit} after next. Or type “5 working days”, which follows the calendar. Empty: at once.`],
  [`${key}.min_lot`, 'Smallest lot', 'Empty: any size.'],
  [`${key}.lot_multiple`, 'Lots in multiples of', 'Such as a pallet of 24.'],
  [`${key}.yield`, 'Yield, in %', 'The share of the units started that come out good. Empty: all.'],
];

const groupsFor = (unit) => ({
  'Making new units': operation('manufacturing', unit, {
    unit: 'Material and labour. Leave out overheads that you pay anyway.',
    setup: 'Changeover labour, scrap and paperwork, paid once for each lot. A dearer setup gives larger lots.',
  }),
  'Remanufacturing returns': [
    ...operation('remanufacturing', unit, { unit: 'Parts and labour to make one return as good as new.', setup: 'Paid once for each lot of returns.' }),
    ['holding_cost.returns', `Holding one return for a ${unit}`, 'Mostly space, so less than a finished unit.'],
    ['disposal.unit_cost', 'Scrapping one return', 'Empty: returns are never scrapped.'],
    ['returns_from_sales.share', 'Sales that come back, in %', 'For an item with little history, such as 70. Empty: learned from the history.'],
    ['returns_from_sales.delay', 'They come back after', 'Such as “3 to 9 weeks”, which holds four in five of them. Give it with the share.'],
  ],
  'Buying cores': [
    ['core_purchase.unit_cost', 'Price of one core', 'From a broker, delivered. Empty: cores are never bought.'],
    ['core_purchase.limit', `Most cores a ${unit}`, 'Empty: no limit.'],
    ['core_purchase.lead_time', `Delivery time, in ${unit}s`, 'Empty: a bought core can be remanufactured at once.'],
  ],
  'Stock and service': [
    ['holding_cost.serviceable', `Holding one unit for a ${unit}`, `Capital, space and ageing. At 25% a year, a unit that costs 100 takes ${quantity(Number((25 / PERIODS_A_YEAR[unit]).toPrecision(2)))} a ${unit}.`],
  ],
});

const shortagesFor = (unit) => ({
  backlog_cost: ['Customers wait, at a cost', `Cost of one unit a ${unit} late`, 'Expediting, penalties and goodwill. 20 times the holding cost serves about 95% on time.'],
  fill_rate: ['Customers wait; meet a target', 'Share served on time, in %', 'Such as 98. relot finds the cheapest plan that meets it.'],
  lost_sale_cost: ['The sale is lost', 'Cost of one lost sale', 'Its selling price, plus any goodwill. It must exceed the cost of making the unit.'],
});

export const valueAt = (problem, path) => path.split('.').reduce((part, key) => part?.[key], problem);

function setAt(problem, path, value) {
  const [section, key] = path.split('.');
  if (key) (problem[section] ??= {})[key] = value;
  else problem[section] = value;
}

/** What all the problems have at a path, or why there is no one value. */
function shared(problems, path, scale = 1) {
  const values = new Set(problems.map((problem) => JSON.stringify(valueAt(problem, path) ?? null)));
  const value = JSON.parse([...values][0] ?? 'null');
  if (values.size > 1) return { value: '', placeholder: 'differs by item' };
  if (Array.isArray(value)) return { value: '', placeholder: 'differs by period' };
  if (WORKING_DAYS.test(value) || (value && path.endsWith('delay'))) return { value };
  return { value: typeof value === 'number' ? asTyped(Number((value * scale).toPrecision(12))) : '' };
}

/**
 * `problems` are those that it starts from. Its `patch()` has only what the user has changed, as a
 * JSON merge patch, and throws a sentence if that is not sound.
 */
export function termsForm({ problems, unit, withCapacity, withDays, withReturns }) {
  const inputs = new Map();

  function numberField([path, label, help], scale) {
    const start = shared(problems, path, scale);
    const input = numberInput({ name: path, ...start, ...(/lead_time|delay/.test(path) && { inputMode: 'text' }) });
    inputs.set(path, { input, label, start: start.value, differs: Boolean(start.placeholder) });
    return field(label, input, help);
  }

  const shortages = shortagesFor(unit);
  const kinds = [...new Set(problems.map(({ shortage }) => Object.keys(shortage ?? {})[0] ?? 'backlog_cost'))];
  const shortageFields = Object.entries(shortages).map(([key, [, label, help]]) => [key, numberField([`shortage.${key}`, label, help], key === 'fill_rate' ? 100 : 1)]);
  const showShortage = () => shortageFields.forEach(([key, element]) => (element.hidden = key !== shortage.value));
  const shortage = select({ name: 'shortage', onchange: showShortage },
    [...(kinds.length > 1 ? [['', 'Differs by item']] : []), ...Object.entries(shortages).map(([key, [text]]) => [key, text])], kinds.length > 1 ? '' : kinds[0]);
  showShortage();

  const groups = Object.entries(groupsFor(unit)).map(([title, fields]) =>
    h('details.fields', { open: title.startsWith('Buying') ? problems.some((problem) => problem.core_purchase) : withReturns || !title.startsWith('Remanufacturing') }, h('summary', title),
      h('div', fields.map((each) => numberField(each, /yield|share/.test(each[0]) ? 100 : 1)),
        title.startsWith('Stock') && [field('When demand cannot be met', shortage), shortageFields.map(([, element]) => element)])));
  const capacity = withCapacity
    && h('details.fields', { open: true }, h('summary', 'Line time'), h('div',
      numberField(['capacity', `Hours a ${unit}`, 'All that the line has for setups and lots. Empty: no limit.']),
      withDays && numberField(['calendar.working_days', 'Working days a week', 'From Monday. The hours are spread over them. Empty: 5.'])));
  const element = h('div.terms', capacity, groups);

  const nameOf = (path) => `“${inputs.get(path).label}” (${inputs.get(path).input.closest('details').firstChild.textContent.toLowerCase()})`;

  function refuse(path, message) {
    const { input } = inputs.get(path);
    input.closest('details').open = true;
    input.focus();
    throw message;
  }

  function read(path) {
    const { input, label } = inputs.get(path);
    if (path.endsWith('lead_time') && WORKING_DAYS.test(input.value)) return input.value.replace(WORKING_DAYS, '$1 working days');
    if (path.endsWith('delay')) return input.value.trim() || null;
    const value = numberIn(/fill_rate|yield|share/.test(path) ? input.value.replace('%', '') : input.value);
    if (Number.isNaN(value) || value < 0) refuse(path, value < 0 ? `${label} cannot be negative.` : notANumber(label, input.value));
    if (path.endsWith('share') && value > 0 && value <= 1 && !input.value.includes('%')) refuse(path, `${label}: type ${asTyped(Number((100 * value).toPrecision(12)))}, or ${input.value.trim()}% if so few come back.`);
    if (/yield|share/.test(path) && value !== null) {
      if (value === 0 || value > 100) refuse(path, `${label}: give a percentage above 0 and up to 100, such as 80.`);
      return value <= 1 && !input.value.includes('%') ? value : Number((value / 100).toPrecision(12));
    }
    if (path !== 'shortage.fill_rate' || value === null) return value;
    if (value <= 1 || value >= 100) refuse(path, `${label}: give a percentage above 1 and below 100, such as 98.`);
    return Number((value / 100).toPrecision(12));
  }

  return Object.assign(element, {
    /** A refusal, with the labels of the boxes in place of their keys. */
    inWords: (message) => message.replace(/(?<=^|: )[a-z_.]+(?= is )/, (path) => (inputs.has(path) ? nameOf(path) : path)),
    texts: () => [...element.querySelectorAll('[name]')].map(({ name, value }) => [name, value]),
    retype: (texts) => texts.forEach(([name, value]) => Object.assign(element.querySelector(`[name='${name}']`) ?? {}, { value }).onchange?.()),
    /** The labels of the boxes whose one figure would replace several. */
    levelled: () => [...inputs.values()].filter(({ input, differs }) => differs && input.value.trim() && !input.closest('[hidden]')).map(({ label }) => `“${label}”`),
    /** All that is filled in, with `everything`. */
    patch(everything = false) {
      const patch = {};
      for (const [path, { input, label, start }] of inputs) {
        if (!everything && start && !input.value.trim() && NEVER_GUESSED.test(path) && !/^(disposal|core_purchase)/.test(path)) refuse(path, `${label} is needed. Type 0 if there is none.`);
        if (!path.startsWith('shortage.') && input.value.trim() !== (everything ? '' : start)) setAt(patch, path, read(path));
      }
      if (patch.disposal?.unit_cost === null) patch.disposal = null;
      if (patch.core_purchase?.unit_cost === null) patch.core_purchase = problems.some((problem) => problem.core_purchase?.on_order) ? { unit_cost: null, limit: null, lead_time: null } : null;
      const chosen = inputs.get(`shortage.${shortage.value}`);
      const switched = !everything && shortage.value && !(kinds.length === 1 && kinds[0] === shortage.value);
      if (chosen && (switched || chosen.input.value.trim() !== (everything ? '' : chosen.start))) {
        patch.shortage = { ...(!everything && { backlog_cost: null, fill_rate: null, lost_sale_cost: null }), [shortage.value]: read(`shortage.${shortage.value}`) };
        if (patch.shortage[shortage.value] === null) refuse(`shortage.${shortage.value}`, `${chosen.label} is needed.`);
      }
      return patch;
    },
    require(paths) {
      const missing = paths.map((each) => (each === 'shortage' ? `shortage.${shortage.value}` : each)).filter((path) => read(path) === null);
      const names = missing.map(nameOf);
      if (missing.length > 0) refuse(missing[0], `Still needed: ${names.join(', ')}. Give your best estimate, which you can change later.`);
    },
  });
}

/** Costs that are allowed but were hardly meant, as a sentence for each kind. */
export function oddCosts(problems, unit) {
  const first = (problem, path) => [valueAt(problem, path)].flat()[0] ?? 0;
  const checks = [
    [(at) => at('holding_cost.serviceable') === 0, 'holding stock is free, so no lot is too large'],
    [(at) => at('manufacturing.unit_cost') > 0 && at('holding_cost.serviceable') * PERIODS_A_YEAR[unit] > 2 * at('manufacturing.unit_cost'),
      `holding a unit for a year costs over twice as much as making it. Check that the holding cost is for one ${unit}`],
    [(at) => at('capacity') > 0 && at('manufacturing.unit_time') === 0, 'making a unit takes no line time, so lots may not fit'],
    [(at) => at('manufacturing.setup_cost') + at('manufacturing.setup_time') === 0, `a setup is free, so there will be a small lot every ${unit}`],
    [(at) => at('shortage.backlog_cost') > 0 && at('shortage.backlog_cost') < 2 * at('holding_cost.serviceable'), 'being late costs hardly more than holding stock, so much demand will be served late'],
    [(at) => at('shortage.lost_sale_cost') > 0 && at('shortage.lost_sale_cost') <= at('manufacturing.unit_cost'), 'a lost sale costs no more than making the unit, so nothing will be made'],
  ];
  return checks.flatMap(([isOdd, text]) => {
    const names = problems.filter((problem) => isOdd((path) => first(problem, path))).map(({ item }) => item);
    return names.length > 0 ? [`For ${firstOf(names)}, ${text}.`] : [];
  });
}
