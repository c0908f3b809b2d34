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
  // Sorted, like patterns stand together as blocks. In the order drawn they would look like noise.
  const patterns = sample.map(({ setups }) => setups).sort();
  const draw = (element, width) => {
    const plot = new uPlot({
      width,
      height: element.clientHeight,
      series: [{}, { paths: () => null, points: { show: false } }],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [-0.5, labels.length - 0.5] },
        y: { dir: -1, range: () => [0.5, patterns.length + 0.5] },
      },
      axes: [
        periodAxis('Period', labels),
        { ...axisStyle('Scenarios'), size: 36, grid: { show: false }, incrs: [1, 2, 5, 10, 20, 50] },
      ],
      hooks: { draw: [(drawn) => drawCells(drawn, patterns)] },
    }, [labels.map((label) => label - 1), labels], element);
    return () => plot.destroy();
  };
  return [drawing('Setups by scenario and period', draw), legend(STATES)];
}

function drawCells(plot, patterns) {
  const colours = STATES.map((state) => colour(state.colour));
  const at = (value, scale) => Math.round(plot.valToPos(value, scale, true));
  const gap = at(1, 'x') - at(0, 'x') > 8 ? 2 : 0;
  plot.ctx.save();
  for (const [row, setups] of patterns.entries()) {
    const top = at(row + 0.5, 'y');
    [...setups].forEach((state, period) => {
      const left = at(period - 0.5, 'x');
      plot.ctx.fillStyle = colours[state];
      plot.ctx.fillRect(left, top, at(period + 0.5, 'x') - left - gap, at(row + 1.5, 'y') - top);
    });
  }
  plot.ctx.restore();
}
