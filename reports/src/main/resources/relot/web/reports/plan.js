// The report of `relot plan --out`.
import { fill } from '../lib/dom.js';
import { pageHead } from '../lib/parts.js';
import { wholePlan } from '../views/plan.js';
import { studySection } from '../views/study.js';

const plan = JSON.parse(document.querySelector('#result').textContent);
const study = plan.study && studySection();
study?.update(plan);
fill(document.querySelector('main'), pageHead(plan.item, 'Production plan, made with relot'), wholePlan(plan), study);
