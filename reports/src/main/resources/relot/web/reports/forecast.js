// The report of `relot forecast --out`.
import { fill } from '../lib/dom.js';
import { count, periodName } from '../lib/format.js';
import { pageHead } from '../lib/parts.js';
import { forecasts } from '../views/forecasts.js';

const result = JSON.parse(document.querySelector('#result').textContent);
const subtitle = `${count(result.items.length, 'item')}, forecast with relot from ${periodName(result.items[0].forecast[0].start, result.period)}`;
fill(document.querySelector('main'), pageHead('Forecast', subtitle), forecasts(result));
