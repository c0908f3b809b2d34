# An invented remanufacturer of alternators and starters, for docs/tutorial.md.
# items.csv gives each item its family and its own costs. The keys here hold for all.
line: assembly
periods: 8
calendar:
  working_days: 7 # so that there are lots to release on whichever day you try this
  closed: [2026-12-25, 2027-01-01]
capacity: 42 # hours a week
overtime: {limit: 8, cost: 60}
families:
  A: {setup_time: 3, setup_cost: 270}
  H: {setup_time: 3, setup_cost: 270}
manufacturing:   {setup_cost: 30, setup_time: 0.3, unit_time: 0.06}
remanufacturing: {setup_cost: 30, setup_time: 0.3, unit_time: 0.08, yield: 80%}
items: items.csv
