// The report of `relot plan --out` for a line.
import { fill } from '../lib/dom.js';
import { pageHead } from '../lib/parts.js';
import { wholeLine } from '../views/line.js';
import { studySection } from '../views/study.js';

const plan = JSON.parse(document.querySelector('#result').textContent);
const study = plan.study && studySection();
study?.update(plan);
fill(document.querySelector('main'), pageHead(plan.line, 'Production plan for a line, made with relot'), wholeLine(plan), study);
