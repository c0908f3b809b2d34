# Every order and return is known, so `relot solve` can find the cheapest plan outright.
item: valve-v8
periods: 8
demand: [60, 45, 80, 95, 70, 110, 55, 85]
returns: [25, 30, 20, 35, 30, 25, 40, 30]
manufacturing: {unit_cost: 18, setup_cost: 400, unit_time: 0.25, setup_time: 3}
remanufacturing: {unit_cost: 7, setup_cost: 150, unit_time: 0.25, setup_time: 2}
capacity: [40, 40, 40, 40, 0, 40, 40, 40]  # hours; the line is shut for maintenance in week 5
holding_cost: {serviceable: 1.2, returns: 0.4}
opening_stock: {serviceable: 20, returns: 15}
