# A gearbox whose new units take two weeks and come on pallets, while a return is rebuilt in one.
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
