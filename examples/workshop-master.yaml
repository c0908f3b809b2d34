# The three items of workshop-sales.csv, each with its own costs and stock.
# The keys here are the defaults, and fill the empty cells of workshop-items.csv.
periods: 8
timing: decide_first
manufacturing:   {setup_cost: 120}
remanufacturing: {setup_cost: 40}
holding_cost: {returns: 0.2}
shortage: {backlog_cost: 10}
items: workshop-items.csv
history: workshop-sales.csv
