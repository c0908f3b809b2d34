// For the monthly meeting: how the plans held, and what the coming months bring.
import { choice } from '../components/fields.js';
import { DomView, page } from '../components/page.js';
import { pageHead } from '../components/parts.js';
import { h, html, useState } from '../components/preact.js';
import { usePoll } from '../components/use-poll.js';
import { lookingAhead } from '../review/ahead.js';
import { lookingBack } from '../review/back.js';
import { idOf, nameOf } from '../review/months.js';
import { welcome } from './welcome.js';

/** @import { Group } from '../review/months.js' */

const INTERVAL_MS = 10_000;

/**
 * Its families, and any line that has none.
 * @param {Group} whole @param {Group[]} groups
 */
function partsOf(whole, groups) {
  const divided = new Set(groups.filter((group) => group.level === 'family').map((group) => group.line));
  return groups.filter(
    (group) =>
      (whole.level === 'plant' || (whole.level === 'line' && group.line === whole.line)) &&
      (group.level === 'family' || (group.level === 'line' && !divided.has(group.line))),
  );
}

function Review() {
  const [review] = usePoll('review', 'review', INTERVAL_MS);
  const [chosen, choose] = useState('');
  const groups = review?.groups ?? [];
  const group = groups.find((each) => idOf(each) === chosen) ?? groups.at(0);
  const options = groups.map((each) => [idOf(each), nameOf(each)]);
  const head = pageHead(
    'Review',
    'How the plans held, and what the coming months bring. A week counts in the month that has most of its days.',
    group && html`<a class="button" href="api/review.xlsx" download="">Download for Excel</a>`,
  );
  if (!review || !group) return [head, review && h(DomView, { draw: welcome })];
  const parts = partsOf(group, groups);
  return html`
    ${head}
    ${groups.length > 1 && html`<div class="review">${choice('group', options, idOf(group), choose, 'Part of the plant')}</div>`}
    <section><h2>Looking back</h2>${lookingBack(review, group, parts)}</section>
    <section><h2>Looking ahead</h2>${lookingAhead(review, group, parts)}</section>`;
}

export const reviewPage = page(Review);
