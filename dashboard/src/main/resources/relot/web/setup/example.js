// The example workshop, as a user's own files would come.

const WEEK_MS = 7 * 24 * 3600 * 1000;
const DAYS = /\d{4}-\d\d-\d\d/g;

const fetched = async (name) => (await fetch(`assets/examples/${name}`)).text();

/** Its year of sales is moved by whole weeks to end just before today, so that its plans are for now. */
export async function example() {
  const [sales, master] = await Promise.all(['workshop-sales.csv', 'workshop-items.csv'].map(fetched));
  const last = Date.parse(sales.match(DAYS).sort().at(-1));
  const shift = Math.floor((Date.now() - 24 * 3600 * 1000 - last) / WEEK_MS) * WEEK_MS;
  return {
    sales: new File([sales.replace(DAYS, (day) => new Date(Date.parse(day) + shift).toISOString().slice(0, 10))], 'workshop-sales.csv'),
    master: new File([master], 'workshop-items.csv'),
    stocks: [['PUMP-40', { serviceable: '70', returns: '30' }], ['GEAR-12', { serviceable: '22', returns: '3' }], ['VALVE-7', { serviceable: '1', returns: '0' }]],
    problem: {
      line: 'Workshop',
      // So that there is a lot to accept at a weekend too.
      calendar: { working_days: 7 },
      capacity: 60,
      manufacturing: { setup_cost: 120, unit_time: 0.15, setup_time: 2, lead_time: 1 },
      remanufacturing: { setup_cost: 40, unit_time: 0.1, setup_time: 1, lead_time: 1 },
      holding_cost: { returns: 0.2 },
      shortage: { backlog_cost: 10 },
    },
  };
}
