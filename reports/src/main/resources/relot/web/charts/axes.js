// How every chart's axes look.
import { colour } from './drawing.js';

const FONT = '12px system-ui, sans-serif';
const CHARACTER_WIDTH = 7;

const widest = (texts) => Math.max(...texts.map((text) => String(text).length)) * CHARACTER_WIDTH;

export const axisStyle = (label) =>
  ({ label, stroke: colour('muted'), font: FONT, labelFont: FONT, labelSize: 18, ticks: { show: false } });

/** An x axis whose positions 0, 1, 2 … are named by `labels`. */
export const periodAxis = (label, labels) => ({
  ...axisStyle(label),
  size: 26,
  grid: { show: false },
  space: widest(labels) + 16,
  incrs: [1, 2, 3, 4, 6, 8, 10, 13, 20, 26, 52, 100, 200, 500, 1000, 5000],
  values: (_, positions) => positions.map((position) => labels[position] ?? ''),
});

export const valueAxis = (label, format) => ({
  ...axisStyle(label),
  size: (_, texts) => widest(texts ?? ['000']) + 14,
  grid: { stroke: colour('line'), width: 1 },
  values: (_, values) => values.map((value) => format(value)),
});
