# A year of a garden pump. What changes by month is in a spreadsheet, whose rows set the periods.
item: pump-p2
table: seasonal.csv
timing: decide_first
manufacturing: {unit_cost: 42, setup_cost: 600, unit_time: 0.8, setup_time: 6}
remanufacturing: {unit_cost: 19, setup_cost: 250, unit_time: 0.5, setup_time: 4}
holding_cost: {serviceable: 2.5, returns: 0.8}
shortage: {backlog_cost: 20}
opening_stock: {serviceable: 40, returns: 30}
