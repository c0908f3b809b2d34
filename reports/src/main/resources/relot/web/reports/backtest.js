// The report of `relot backtest --out`.
import { fill } from '../lib/dom.js';
import { count, fullDate } from '../lib/format.js';
import { failedItems, pageHead } from '../lib/parts.js';
import { backtest } from '../views/backtest.js';

const result = JSON.parse(document.querySelector('#result').textContent);
const subtitle = `${count(result.items.length, 'item')} replayed with relot from ${fullDate(result.first_period)}, after a warm-up of ${count(result.warm_up, result.period)}`;
fill(document.querySelector('main'), pageHead('Backtest', subtitle), failedItems(result), backtest(result));
