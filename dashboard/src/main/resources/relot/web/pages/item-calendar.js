// The calendar and overtime of an item that is on no line.
import { page } from '../components/page.js';
import { pageHead } from '../components/parts.js';
import { h, html } from '../components/preact.js';
import { itemPath, linePath } from '../lib/api.js';
import { Calendar } from '../line/calendar.js';
import { useDraft } from '../line/use-draft.js';

/** @param {{ name?: string }} props */
function ItemCalendar({ name = '' }) {
  const { draft, foot } = useDraft(itemPath(name));
  const line = draft?.saved.line;
  return html`
    ${pageHead(`Calendar of ${name}`, 'Its closed days, hours and overtime.', html`<a class="button" href="#/${itemPath(name)}">Back to its plan</a>`)}
    ${
      line
        ? html`<p class="notice plain">It has the calendar of the line <a href="#/calendar/${linePath(line)}">${line}</a>.</p>`
        : [draft && h(Calendar, { draft }), foot]
    }`;
}

export const itemCalendarPage = page(ItemCalendar);
