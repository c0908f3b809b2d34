// Numbers, dates and ages as planners read them.

const LOCALE = 'en-GB';
export const NONE = '–';

// Making a formatter is slow enough to be felt in a long list, so each is made once.
const formatters = new Map();

function formatter(Kind, options) {
  const key = JSON.stringify(options);
  if (!formatters.has(key)) formatters.set(key, new Kind(LOCALE, options));
  return formatters.get(key);
}

const digits = (value, most, least = 0) =>
  formatter(Intl.NumberFormat, { maximumFractionDigits: most, minimumFractionDigits: least, signDisplay: 'negative' })
    .format(value)
    .replace('-', '−');

const compact = (value) =>
  value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 5 }).replace('-', '−');

/** A lot or a stock, in full: someone will act on it. */
export const quantity = (value) => (value == null ? NONE : digits(value, 3));

/** A cost or a mean, without digits that mean nothing. */
export function amount(value) {
  if (value == null) return NONE;
  const size = Math.abs(value);
  if (size >= 1e7) return compact(value);
  return digits(value, size >= 100 ? 0 : size >= 10 ? 1 : 2);
}

export const percent = (share, places = 1) =>
  share == null ? NONE : `${digits(share * 100, places, places)}%`;

/** A chance, which never shows as impossible or certain unless it is. */
export function chance(share) {
  if (share > 0 && share < 0.005) return '<1%';
  return share > 0.995 && share < 1 ? '>99%' : percent(share, 0);
}

export const tick = (value) => (Math.abs(value) >= 1e5 ? compact(value) : digits(value, 3));

export const count = (number, noun) => `${quantity(number)} ${noun}${number === 1 ? '' : 's'}`;

export const hours = (time) => `${amount(time)} ${amount(time) === '1' ? 'hour' : 'hours'}`;

const NAMES_SHOWN = 8;

export const firstOf = (names) =>
  names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ` and ${quantity(names.length - NAMES_SHOWN)} more` : '');

const DATE_PARTS = {
  day: { day: 'numeric', month: 'short' },
  week: { day: 'numeric', month: 'short' },
  month: { month: 'short', year: 'numeric' },
};

const dated = (day, parts) => formatter(Intl.DateTimeFormat, { ...parts, timeZone: 'UTC' }).format(new Date(day));

export const fullDate = (day) => dated(day, { day: 'numeric', month: 'short', year: 'numeric' });

const DAY = '(19|20)\\d\\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])';
const BEFORE_A_DAY = `\\b(after|and|before|dated|due|for|from|of|on|recently|since|through|to|until|${DAY},) `;
const DAYS_IN_PROSE = new RegExp(`(?<=${BEFORE_A_DAY})${DAY}(?=[,.:;]?( |$))`, 'g');

/** A service's sentence, with its dates written as the page's own are. One in a name or a quotation stays as it is. */
export const withFullDates = (sentence) => sentence.replace(DAYS_IN_PROSE, (day) => fullDate(day));

/** The first day of the period that lies `offset` periods after the one starting on `day`. */
export function periodStart(day, unit, offset) {
  const date = new Date(day);
  if (unit === 'month') date.setUTCMonth(date.getUTCMonth() + offset);
  else date.setUTCDate(date.getUTCDate() + offset * (unit === 'week' ? 7 : 1));
  return date.toISOString().slice(0, 10);
}

export const periodLabel = (day, unit, offset = 0) => dated(periodStart(day, unit, offset), DATE_PARTS[unit]);

export function periodName(day, unit) {
  if (unit === 'month') return dated(day, { month: 'long', year: 'numeric' });
  return unit === 'week' ? `the week of ${fullDate(day)}` : fullDate(day);
}

export function age(instant) {
  const minutes = Math.floor((Date.now() - new Date(instant)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${minutes} min ago`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)} h ago` : `${Math.floor(minutes / 1440)} days ago`;
}

export const periodAxisLabel = (unit) => ({ day: 'Day', week: 'Week of', month: 'Month' })[unit] ?? 'Period';
