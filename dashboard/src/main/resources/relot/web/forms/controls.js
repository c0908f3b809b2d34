// Inputs and buttons that forgive a slip of the hand.
import { fill, h } from '../lib/dom.js';
import { notice } from '../lib/parts.js';

const AMBIGUOUS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** Null if nothing is typed, and NaN if it is no number. 1,200 and 1.200 could each be either of two. */
export function numberIn(text) {
  const plain = text.trim().replace('−', '-');
  if (plain === '') return null;
  return /^-?(\d+[.,]?\d*|[.,]\d+)$/.test(plain) && !AMBIGUOUS.test(plain) ? Number(plain.replace(',', '.')) : NaN;
}

export const notANumber = (place, text) => (AMBIGUOUS.test(text.trim())
  ? `${place}: “${text}” could be thousands or decimals. Write ${text.trim().replace(/[.,]/, '')} for the one, or ${text.trim()}0 for the other.`
  : `${place}: “${text}” is not a number. Write it as 1200 or 0.5.`);

/** A figure as it can be read back. */
export const asTyped = (value) => String(value).replace(AMBIGUOUS, '$&0');

export const numberInput = (properties) => h('input.number', { type: 'text', inputMode: 'decimal', autocomplete: 'off', ...properties });

export const onEnter = (action) => (event) => {
  if (event.key === 'Enter' && !event.repeat) action(event);
};

/** Does nothing while its last call is under way. */
export function single(action) {
  let busy = false;
  return async (event, ...rest) => {
    event?.preventDefault?.();
    if (busy) return;
    busy = true;
    document.body.ariaBusy = 'true';
    try {
      await action(event, ...rest);
    } finally {
      busy = false;
      document.body.ariaBusy = null;
    }
  };
}

/** The second half of a double click, or a held key, could land on the button that took its place. */
export const button = (selector, properties, action, ...children) =>
  h(`button${selector}`, {
    type: 'button',
    ...properties,
    onclick: (event) => event.detail <= 1 && action(event),
    onkeydown: (event) => { if (event.repeat && event.key === 'Enter') event.preventDefault(); },
  }, children);

/** Where the outcome of an action is shown, and read out. */
export function outcome() {
  const element = h('div.outcome', { role: 'status' });
  return Object.assign(element, {
    say: (tone, ...children) => fill(element, notice(tone, h('span', children), button('.link', { ariaLabel: 'Dismiss' }, () => fill(element), '✕'))).scrollIntoView({ block: 'nearest' }),
    clear: () => fill(element),
  });
}

/** A problem that a page has written has no lines that its user knows of, and a page has no keys or options. */
export const withoutLine = (message) =>
  message.replace(/^problem:1: /, '').replace(/(?<=This is for )the item on line 1 of problem, /, '').replace(/,? or (set \w+: \w+|with --[\w -]+)\.(?=$| This is for)/, '.');

export const field = (label, control, help) => h('label.field', h('b', label), control, help && h('small.muted', help));

export const select = (properties, options, chosen) =>
  h('select', properties, options.map(([value, text]) => h('option', { value, selected: value === chosen }, text)));
