item: costly-setups
periods: 13
demand:
  normal: {mean: 100, sd: 30}
returns:
  normal: {mean: 40, sd: 5}
first_period: {demand: 100, returns: 40}
manufacturing: {unit_cost: 2.5, setup_cost: 200, unit_time: 2, setup_time: 2}
remanufacturing: {unit_cost: 1.25, setup_cost: 100, unit_time: 0.85, setup_time: 0.85}
capacity: 400
holding_cost: {serviceable: 0.65, returns: 0.25}
shortage: {backlog_cost: 25}
====
item: valve-v8
periods: 8
demand: [60, 45, 80, 95, 70, 110, 55, 85]
returns: [25, 30, 20, 35, 30, 25, 40, 30]
manufacturing: {unit_cost: 18, setup_cost: 400, unit_time: 0.25, setup_time: 3}
remanufacturing: {unit_cost: 7, setup_cost: 150, unit_time: 0.25, setup_time: 2}
capacity: [40, 40, 40, 40, 0, 40, 40, 40]
holding_cost: {serviceable: 1.2, returns: 0.4}
opening_stock: {serviceable: 20, returns: 15}
====
item: gearbox
periods: 12
timing: decide_first
after_horizon: continue
demand: {normal: {mean: 40, sd: 12}}
returns: {poisson: {mean: 14}}
manufacturing:   {unit_cost: 30, setup_cost: 400, lead_time: 2, min_lot: 48, lot_multiple: 24}
remanufacturing: {unit_cost: 12, setup_cost: 60, lead_time: 1, min_lot: 10}
holding_cost: {serviceable: 0.8, returns: 0.2}
shortage: {fill_rate: 0.98}
disposal: {unit_cost: 1}
opening_stock: {serviceable: 70, returns: 25}
receipts: [0, 24]
====
item: paper-perturbed
periods: 13
demand:
  normal:
    mean: [100, 140, 60, 150, 70, 130, 50, 140, 80, 120, 60, 130, 70]
    sd: 30
returns:
  normal: {mean: 40, sd: 5}
first_period: {demand: 100, returns: 40}
manufacturing: {unit_cost: 2.5, setup_cost: 21, unit_time: 2, setup_time: 2}
remanufacturing: {unit_cost: 1.25, setup_cost: 10.5, unit_time: 0.85, setup_time: 0.85}
capacity: 400
holding_cost: {serviceable: 0.65, returns: 0.25}
shortage: {backlog_cost: 5}
====
line: winding
periods: 6
timing: decide_first
after_horizon: continue
calendar:
  start: 2027-03-08
  closed: [2027-03-26/2027-03-29]
capacity: 45
capacity_changes:
  - {from: 2027-04-05, through: 2027-04-11, capacity: 35}
overtime: {limit: 8, cost: 20}
families:
  small: {setup_time: 3, setup_cost: 150}
  large: {setup_time: 4, setup_cost: 200}
manufacturing: {setup_cost: 30, unit_time: 0.25, setup_time: 0.5}
holding_cost: {serviceable: 1}
shortage: {backlog_cost: 25}
items:
  - {item: M-10, family: small, demand: {poisson: {mean: 45}}}
  - {item: M-70, family: large, demand: {poisson: {mean: 30}}}
  - {item: M-15, family: small, demand: {poisson: {mean: 25}}}
  - {item: M-90, family: large, demand: {poisson: {mean: 15}}}
====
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
====
item: gearbox-g40
periods: 12
calendar: {period: month}
timing: decide_first
demand: {negative_binomial: {mean: 6, sd: 4}}
returns: {poisson: {mean: 2}}
manufacturing: {unit_cost: 310, setup_cost: 900}
remanufacturing: {unit_cost: 120, setup_cost: 250}
holding_cost: {serviceable: 14, returns: 4}
shortage: {lost_sale_cost: 780}
opening_stock: {serviceable: 3, returns: 5}
====
periods: 10
timing: decide_first
demand: {poisson: {mean: [3, 3, 4, 6, 8, 6, 4, 3, 3, 3]}}
returns: {poisson: {mean: 2}}
holding_cost: {serviceable: 1, returns: 0.3}
manufacturing: {unit_cost: 6, setup_cost: 5, min_lot: 12, lot_multiple: 6}
remanufacturing: {unit_cost: 2, setup_cost: 2, min_lot: 5}
capacity: 20
shortage: {lost_sale_cost: 25}
====
periods: 10
timing: decide_first
demand: {poisson: {mean: [3, 3, 4, 6, 8, 6, 4, 3, 3, 3]}}
returns: {poisson: {mean: 2}}
holding_cost: {serviceable: 1, returns: 0.3}
manufacturing: {unit_cost: 6, setup_cost: 20, firm_lots: [5, 0]}
remanufacturing: {unit_cost: 2, setup_cost: 8}
shortage: {backlog_cost: 12}
====
periods: 10
timing: decide_first
demand: {poisson: {mean: 3}}
returns: {poisson: {mean: 5}}
manufacturing: {unit_cost: 6, setup_cost: 20}
remanufacturing: {unit_cost: 2, setup_cost: 8}
disposal: {unit_cost: 0.5}
holding_cost: {serviceable: 1, returns: 0.4}
shortage: {backlog_cost: 12}
opening_stock: {serviceable: 0, returns: 20}
====
line: two-families
periods: 7
timing: decide_first
capacity: 13
families:
  steel: {setup_cost: 20, setup_time: 3}
  brass: {setup_cost: 12, setup_time: 2}
manufacturing: {unit_cost: 4, setup_cost: 2}
holding_cost: {serviceable: 1}
shortage: {lost_sale_cost: 25}
items:
  - {item: s1, family: steel, demand: {poisson: {mean: 2}}, opening_stock: {serviceable: 4}}
  - {item: s2, family: steel, demand: {poisson: {mean: 1.5}}, opening_stock: {serviceable: 1}}
  - {item: b1, family: brass, demand: {poisson: {mean: 2}}, opening_stock: {serviceable: 3}}
====
periods: 4
calendar: {period: week, working_days: 4}
demand: [0, 0, 0, 20]
manufacturing: {setup_cost: 10, lead_time: 5 working days}
holding_cost: {serviceable: 1}
