# One core in five fails, and a broker sells a few more with two weeks' notice.
item: alternator
periods: 13
timing: decide_first
after_horizon: continue
demand: {normal: {mean: 60, sd: 15}}
returns: {poisson: {mean: 42}}
manufacturing: {unit_cost: 95, setup_cost: 60}
remanufacturing: {unit_cost: 38, setup_cost: 30, yield: 80%}
core_purchase: {unit_cost: 25, limit: 15, lead_time: 2, on_order: [0, 15]}
holding_cost: {serviceable: 0.4, returns: 0.1}
shortage: {backlog_cost: 14}
opening_stock: {serviceable: 40, returns: 70}
