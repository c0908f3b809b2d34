# Four pumps on one line of 120 hours a week, with a shutdown in week 6. Times are in hours.
line: pump-line
periods: 10
timing: decide_first
after_horizon: continue
capacity: [120, 120, 120, 120, 120, 40, 120, 120, 120, 120]
manufacturing: {unit_cost: 40, setup_cost: 250, unit_time: 0.25, setup_time: 4}
remanufacturing: {unit_cost: 15, setup_cost: 90, unit_time: 0.15, setup_time: 2}
holding_cost: {serviceable: 0.6, returns: 0.15}
shortage: {backlog_cost: 12}
items:
  - item: P-100
    demand: {normal: {mean: 160, sd: 35}}
    returns: {normal: {mean: 45, sd: 12}}
    opening_stock: {serviceable: 120, returns: 60}
  - item: P-200
    demand: {normal: {mean: [70, 70, 80, 90, 110, 130, 130, 110, 90, 70], sd: 20}}
    opening_stock: {serviceable: 60}
  - item: P-350
    demand: {negative_binomial: {mean: 30, sd: 14}}
    returns: {poisson: {mean: 9}}
    manufacturing: {unit_cost: 120, unit_time: 0.7, setup_time: 6}
    remanufacturing: {unit_cost: 45, unit_time: 0.4}
    holding_cost: {serviceable: 1.8, returns: 0.4}
    shortage: {backlog_cost: 40}
    opening_stock: {serviceable: 45, returns: 20}
  - item: P-900
    demand: {poisson: {mean: 2}}
    manufacturing: {unit_cost: 900, setup_cost: 400, unit_time: 3, lot_multiple: 2}
    holding_cost: {serviceable: 13}
    shortage: {backlog_cost: 300}
    opening_stock: {serviceable: 2}
