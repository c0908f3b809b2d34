# Costs for each item of workshop-sales.csv, an invented year of sales and returns.
# There is no item, demand or returns here: those come from the history.
periods: 8
timing: decide_first
calendar: {period: week}
manufacturing:   {unit_cost: 30, setup_cost: 120}
remanufacturing: {unit_cost: 12, setup_cost: 40}
holding_cost: {serviceable: 0.8, returns: 0.2}
shortage: {backlog_cost: 15}
opening_stock: {serviceable: 20, returns: 0}
