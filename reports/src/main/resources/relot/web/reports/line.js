// The report of `relot plan --out` for a line.
import { fill } from '../lib/dom.js';
import { pageHead } from '../lib/parts.js';
import { wholeLine } from '../views/line.js';

const plan = JSON.parse(document.querySelector('#result').textContent);
fill(document.querySelector('main'), pageHead(plan.line, 'Production plan for a line, made with relot'), wholeLine(plan));
