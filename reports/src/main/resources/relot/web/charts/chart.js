// Lines, bars and ranges over periods or iterations, drawn with uPlot.
/* global uPlot */
import { fill, h } from '../lib/dom.js';
import { amount, chance, percent, tick } from '../lib/format.js';
import { periodAxis, valueAxis } from './axes.js';
import { colour, drawing } from './drawing.js';
import { legend, swatch } from './legend.js';

const BAND_OPACITY = '2e';
const FEW_POINTS = 20;

/**
 * A chart with its legend. `labels` names each x. A series is { name, colour, kind, values }, where
 * kind is 'line', 'dashed', 'level' or 'bar', and may add `low` and `high` for a range. A bar may
 * stand `onTopOf` the values of a later one.
 * `yRange(min, max)` replaces the usual range, which includes 0. `onPick(index)` hears a click.
 */
export function chart(spec) {
  const description = `${spec.yLabel} by ${spec.xLabel.toLowerCase()}: ${spec.series.map((s) => s.name).join(', ')}`;
  return [
    drawing(description, (element, width) => {
      const { options, data } = plotOf(spec, width, element.clientHeight);
      const plot = new uPlot(options, data, element);
      if (spec.onPick) plot.over.addEventListener('click', () => plot.cursor.idx != null && spec.onPick(plot.cursor.idx));
      return () => plot.destroy();
    }),
    legend(spec.series),
  ];
}

/** A chart of fractions, on a scale of 0 to 100%. */
export const shareChart = (spec) =>
  chart({ yRange: () => [0, 1.04], yTick: (share) => percent(share, 0), yValue: chance, ...spec });

function plotOf(spec, width, height) {
  const data = [spec.labels.map((_, index) => index)];
  const series = [{}];
  const bands = [];
  for (const one of spec.series) {
    if (one.low) {
      data.push(one.high, one.low);
      series.push(invisible(), invisible());
      if (one.kind !== 'bar') {
        bands.push({ series: [data.length - 2, data.length - 1], fill: colour(one.colour) + BAND_OPACITY });
      }
    }
    data.push(one.onTopOf ? one.values.map((value, index) => value + one.onTopOf[index]) : one.values);
    series.push(styled(one));
  }
  const options = {
    width,
    height,
    series,
    bands,
    legend: { show: false },
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: {
      x: { time: false, range: () => [-0.6, spec.labels.length - 0.4] },
      y: { range: (_, min, max) => (spec.yRange ?? fromZero)(min ?? 0, max ?? 0) },
    },
    axes: [periodAxis(spec.xLabel, spec.labels), valueAxis(spec.yLabel, spec.yTick ?? tick)],
    hooks: { draw: [(plot) => drawWhiskers(plot, spec)], setCursor: [tooltip(spec)] },
  };
  return { options, data };
}

const fromZero = (min, max) => [Math.min(0, min * 1.08), max > 0 ? max * 1.08 : 1];

const invisible = () => ({ stroke: 'transparent', points: { show: false } });

function styled({ kind, colour: name, values }) {
  const stroke = colour(name);
  if (kind === 'bar') {
    return { fill: stroke, width: 0, points: { show: false }, paths: uPlot.paths.bars({ size: [0.62, 40] }) };
  }
  if (kind === 'level') {
    return { stroke, width: 2, points: { show: false }, paths: levels };
  }
  const dotted = values.filter((value) => value != null).length <= (kind === 'dashed' ? 1 : FEW_POINTS);
  return {
    stroke,
    width: kind === 'dashed' ? 1.5 : 2,
    dash: kind === 'dashed' ? [6, 5] : [],
    points: { show: dotted, size: 5, fill: stroke },
  };
}

/** A flat stroke across each period, for a limit that does not slope from one to the next. */
function levels(plot, seriesIndex) {
  const stroke = new Path2D();
  plot.data[seriesIndex].forEach((value, index) => {
    if (value == null) return;
    const y = plot.valToPos(value, 'y', true);
    stroke.moveTo(plot.valToPos(index - 0.5, 'x', true), y);
    stroke.lineTo(plot.valToPos(index + 0.5, 'x', true), y);
  });
  return { stroke };
}

function drawWhiskers(plot, spec) {
  const { ctx } = plot;
  const cap = Math.min(4 * devicePixelRatio, plot.bbox.width / spec.labels.length / 5);
  ctx.save();
  ctx.setLineDash([]);
  ctx.strokeStyle = colour('ink');
  ctx.globalAlpha = 0.6;
  ctx.lineWidth = devicePixelRatio;
  ctx.beginPath();
  for (const { low, high } of spec.series.filter((one) => one.kind === 'bar' && one.low)) {
    low.forEach((_, index) => {
      if (low[index] === high[index]) return;
      const x = Math.round(plot.valToPos(index, 'x', true));
      const ends = [low[index], high[index]].map((value) => plot.valToPos(value, 'y', true));
      ctx.moveTo(x, ends[0]);
      ctx.lineTo(x, ends[1]);
      for (const y of ends) {
        ctx.moveTo(x - cap, y);
        ctx.lineTo(x + cap, y);
      }
    });
  }
  ctx.stroke();
  ctx.restore();
}

function tooltip({ labels, series, xLabel, yValue = amount }) {
  const box = h('div.tooltip');
  const line = (one, index) => {
    const ranged = one.low && one.low[index] !== one.high[index];
    return h('div', swatch(one), `${one.name}: `, h('b', yValue(one.values[index])),
      ranged && ` (${yValue(one.low[index])} to ${yValue(one.high[index])})`);
  };
  return (plot) => {
    const { idx: index, left } = plot.cursor;
    if (index == null) return box.remove();
    fill(box, h('b', `${xLabel} ${labels[index]}`),
      series.filter((one) => one.values[index] != null).map((one) => line(one, index)));
    plot.over.append(box);
    const beside = left > plot.over.clientWidth / 2 ? left - box.offsetWidth - 12 : left + 12;
    box.style.left = `${Math.max(-40, Math.min(beside, plot.over.clientWidth - box.offsetWidth))}px`;
  };
}
