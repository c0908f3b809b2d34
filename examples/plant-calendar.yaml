# Four motors in two families, with Easter, a week of short shifts and Saturdays. Times are in hours.
line: winding
periods: 6
timing: decide_first
after_horizon: continue
calendar:
  start: 2027-03-08
  closed: [2027-03-26/2027-03-29]   # or a file, as in closed: holidays.ics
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
