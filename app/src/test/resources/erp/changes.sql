-- What is captured. It leaves gearbox with 86.25 in stock, a setup cost of 275 and one lot under way.
INSERT INTO items VALUES ('gearbox', 4, DEFAULT, 42.50, 300, 1, 0, 0, 1, 0.60, 0, 9);
INSERT INTO items VALUES ('spare', 4, DEFAULT, 1, 1, 1, 0, 0, 1, 1, 0, 1);
INSERT INTO stock_movements (item, time, kind, quantity) VALUES
  ('gearbox', '2026-02-27', 'stock_count', 100),
  -- Read in UTC, it would fall on the Monday.
  ('gearbox', '2026-03-01 23:30:00.123456', 'demand', 6.5),
  ('gearbox', '2026-03-03 09:00', 'demand', 9),
  ('gearbox', '2026-03-03 10:00', 'demand', 11);
UPDATE stock_movements SET quantity = 7.25 WHERE item = 'gearbox' AND quantity = 9;
DELETE FROM stock_movements WHERE item = 'gearbox' AND quantity = 11;
INSERT INTO work_orders VALUES ('WO-118', 'gearbox', '2026-03-02', '2026-03-18', 'manufacturing_order', 96);
DELETE FROM items WHERE item = 'spare';
UPDATE items SET manufacturing_setup_cost = 275 WHERE item = 'gearbox';
