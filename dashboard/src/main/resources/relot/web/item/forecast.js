// The forecast of each period ahead, and the planner's own in its place.
import { itemPath, post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { amount, periodAxisLabel, periodLabel, quantity } from '../lib/format.js';
import { liveTable } from '../lib/live-table.js';
import { asTyped, button, notANumber, numberIn, numberInput, onEnter, single } from '../forms/controls.js';

export function ownForecast(item, { status, refresh }) {
  // By period: the text, and the figure that stood there when the typing began.
  const drafts = new Map();
  let unit;
  let open = [];

  const save = single(async () => {
    const bad = [...drafts].find(([, { text }]) => !(numberIn(text) >= 0));
    if (bad) return status.say('bad', notANumber(periodLabel(bad[0], unit), bad[1].text));
    if (drafts.size === 0) return status.say('plain', 'Type a forecast first.');
    const answer = await post(`${itemPath(item)}/changes`, { forecasts: [...drafts].map(([start, { text, was }]) => ({ start, demand: numberIn(text), was })) });
    if (!answer.error) drafts.clear();
    await refresh();
    if (answer.httpStatus === 409) drafts.forEach((draft, start) => (draft.was = open.find((period) => period.start === start)?.own_forecast));
    return answer.error ? status.say('bad', answer.error) : status.say('good', 'The forecast is saved. A new plan follows.');
  });

  const table = liveTable(() => [
    { title: periodAxisLabel(unit), text: true, cell: (row) => periodLabel(row.start, unit) },
    { title: 'Forecast in use', cell: (row) => amount(row.forecast) },
    { title: 'Booked', cell: (row) => quantity(row.booked) },
    {
      title: 'Your own',
      cell: (row) => numberInput({
        name: `forecast ${row.start}`,
        ariaLabel: `Your forecast for ${periodLabel(row.start, unit)}`,
        value: drafts.get(row.start)?.text ?? asTyped(row.own_forecast ?? ''),
        oninput: (event) => drafts.set(row.start, { was: row.own_forecast, ...drafts.get(row.start), text: event.target.value }),
        onkeydown: onEnter(save),
      }),
    },
  ]);
  const element = h('details.card.counts', { hidden: true }, h('summary', 'Override the forecast'), table,
    h('div.toolbar', button('.button.primary', { name: 'save forecast' }, save, 'Save forecast'),
      h('small.muted', 'Give the whole period’s demand. Empty a box to go back to relot’s forecast.')));
  return Object.assign(element, {
    update(periods, row) {
      unit = row.unit;
      open = periods.filter(({ start }) => start >= row.period_start);
      element.hidden = open.length === 0;
      table.update(open.map(({ start, forecast, booked, own_forecast: own }) => ({ item: start, start, forecast, booked, own_forecast: own })));
    },
  });
}
