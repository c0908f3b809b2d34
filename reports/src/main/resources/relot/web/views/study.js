// The study: how far plans made under uncertainty lie from plans made with perfect foresight.
import { shareChart } from '../charts/chart.js';
import { setupHeatMap } from '../charts/heat-map.js';
import { h, slot } from '../lib/dom.js';
import { amount, count, percent } from '../lib/format.js';
import { card, grid, notice, section, stat, stats } from '../lib/parts.js';
import { boundsCard, policyBounds } from './bounds.js';

const GAPS = [
  ['regret', 'Regret', 'The recommended policy.'],
  ['gap1', 'Gap 1', "The study's policy, at the top of its cost interval."],
  ['gap2', 'Gap 2', "That policy's lots for average demand, never revised."],
  ['gap3', 'Gap 3', 'The best lots for average demand, never revised.'],
];

/** The section, with `update(run)` to bring it up to date part by part. */
export function studySection() {
  const parts = [gaps, studyBounds, policyBounds, heatMap, setupShares].map(slot);
  const [first, ...charts] = parts;
  const element = section('The study',
    'Each scenario is one possible future, solved as if it were known in advance. That cost cannot be beaten, so it is the yardstick.',
    first, grid(charts));
  element.id = 'study';
  element.update = ({ study, bounds, line }) => {
    const { bounds: training, setups, ...figures } = study;
    const solved = setups.sample.length > 0 && setups;
    [figures, training.length > 0 && training, !line && bounds.length > 0 && bounds, solved, solved]
      .forEach((data, index) => parts[index].update(data));
  };
  return element;
}

function gaps(study) {
  const gap = ([key, label, meaning]) =>
    stat(label, [percent(study[key]?.mean), study[key] && h('small.muted', ` sd ${percent(study[key].sd)}`)], meaning);
  const counted = study.counted
    ? `${study.final ? 'Final, over' : 'So far, over'} ${count(study.counted, 'scenario')}, whose mean cost with foresight is ${amount(study.perfect_information)}.`
    : 'They appear once the training has ended.';
  return [
    study.value_of_foresight !== undefined && notice('plain', meaning(study)),
    card('Extra cost over perfect foresight', counted, stats(GAPS.filter(([key]) => !study.counted || study[key]).map(gap))),
    study.converged === false && notice('plain', unconverged(study)),
    study.unproved > 0 && notice('warn', `${count(study.unproved, 'scenario')} hit the time limit, so the gaps may be too small.${atLeast(study)}`),
    study.zero_optima > 0 && notice('warn', `Left out because they cost nothing: ${count(study.zero_optima, 'scenario')}.`),
  ];
}

/** @param {{value_of_foresight: number, value_of_replanning: number}} study */
const meaning = ({ value_of_foresight: foresight, value_of_replanning: replanning }) =>
  `Over the horizon, knowing the future would save about ${amount(Math.max(0, foresight))}, and never replanning would cost about ${amount(Math.max(0, replanning))} more.`;

/** @param {{perfect_information_bound?: number}} study */
const atLeast = ({ perfect_information_bound: bound }) => (bound ? ` With foresight the mean cost is at least ${amount(bound)}.` : '');

const unconverged = ({ crossed }) => (crossed
  ? 'The lower bound passed above the simulated cost without settling inside its interval, as this method can when setups differ between scenarios. Gap 1 uses the last iteration. The recommendation is not affected.'
  : 'The lower bound did not reach the interval, so gap 1 uses the last iteration. The recommendation is not affected.');

const studyBounds = (bounds) =>
  boundsCard("Training the study's policy",
    "Its setups are fixed with foresight, so no plant can follow it. It has converged when the bound lies inside the interval.",
    bounds);

const heatMap = ({ sample }) =>
  card('Setups in each scenario', `When the best plan sets up the line, in the first ${count(sample.length, 'scenario')}, sorted by pattern.`,
    setupHeatMap(sample));

const setupShares = ({ manufacturing, remanufacturing }) =>
  card('How often each period is set up', 'Near 100% or 0%, the choice hardly depends on what the future brings.',
    shareChart({
      xLabel: 'Period',
      labels: manufacturing.map((_, index) => index + 1),
      yLabel: 'Share of scenarios',
      series: [
        { name: 'Make', colour: 'make', kind: 'line', values: manufacturing },
        { name: 'Remanufacture', colour: 'remake', kind: 'line', values: remanufacturing },
      ],
    }));
