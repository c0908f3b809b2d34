// Which setups each scenario's optimal plan makes: a row a scenario, a column a period.
/* global uPlot */
import { colour, drawing } from './drawing.js';
import { legend } from './legend.js';
import { axisStyle, periodAxis } from './axes.js';

/** In the order of the digits in a scenario's `setups`. */
const STATES = [
  { name: 'No setup', colour: 'line' },
  { name: 'Make', colour: 'make' },
  { name: 'Remanufacture', colour: 'remake' },
  { name: 'Both', colour: 'both' },
];

export function setupHeatMap(sample) {
  const labels = [...sample[0].setups].map((_, index) => index + 1);
  const last = sample.at(-1).scenario;
  const draw = (element, width) => {
    const plot = new uPlot({
      width,
      height: element.clientHeight,
      series: [{}, { paths: () => null, points: { show: false } }],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [-0.5, labels.length - 0.5] },
        y: { dir: -1, range: () => [0.5, last + 0.5] },
      },
      axes: [
        periodAxis('Period', labels),
        { ...axisStyle('Scenario'), size: 36, grid: { show: false }, incrs: [1, 2, 5, 10, 20, 50] },
      ],
      hooks: { draw: [(drawn) => drawCells(drawn, sample)] },
    }, [labels.map((label) => label - 1), labels], element);
    return () => plot.destroy();
  };
  return [drawing('Setups by scenario and period', draw), legend(STATES)];
}

function drawCells(plot, sample) {
  const colours = STATES.map((state) => colour(state.colour));
  const at = (value, scale) => Math.round(plot.valToPos(value, scale, true));
  const gap = at(1, 'x') - at(0, 'x') > 8 ? 2 : 0;
  plot.ctx.save();
  for (const { scenario, setups } of sample) {
    const top = at(scenario - 0.5, 'y');
    [...setups].forEach((state, period) => {
      const left = at(period - 0.5, 'x');
      plot.ctx.fillStyle = colours[state];
      plot.ctx.fillRect(left, top, at(period + 0.5, 'x') - left - gap, at(scenario + 0.5, 'y') - top);
    });
  }
  plot.ctx.restore();
}
