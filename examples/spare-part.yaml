# A gearbox that sells a few a month, in lumps. Customers who find none in stock go elsewhere.
item: gearbox-g40
periods: 12
calendar: {period: month}
timing: decide_first             # lots are fixed before the month's orders are known
demand: {negative_binomial: {mean: 6, sd: 4}}
returns: {poisson: {mean: 2}}
manufacturing: {unit_cost: 310, setup_cost: 900}
remanufacturing: {unit_cost: 120, setup_cost: 250}
holding_cost: {serviceable: 14, returns: 4}
shortage: {lost_sale_cost: 780}  # per unit
opening_stock: {serviceable: 3, returns: 5}
