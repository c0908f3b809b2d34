# The three items of workshop-sales.csv on one line of 30 hours a week.
# The keys here are the defaults, and fill the empty cells of workshop-items.csv.
line: workshop
periods: 8
timing: decide_first
capacity: 30
manufacturing:   {setup_cost: 120, unit_time: 0.15, setup_time: 2}
remanufacturing: {setup_cost: 40, unit_time: 0.1, setup_time: 1}
holding_cost: {returns: 0.2}
shortage: {backlog_cost: 10}
items: workshop-items.csv
history: workshop-sales.csv
