-- A small ERP. Debezium sends the changes of its first three tables to relot.

-- A column is a key of a problem file, with its section in front.
CREATE TABLE items (
  item text PRIMARY KEY,
  periods integer NOT NULL DEFAULT 13,
  calendar_zone text NOT NULL DEFAULT 'Europe/Paris',
  manufacturing_unit_cost numeric(10, 2) NOT NULL,
  manufacturing_setup_cost numeric(10, 2) NOT NULL,
  manufacturing_lead_time integer NOT NULL DEFAULT 1,
  remanufacturing_unit_cost numeric(10, 2) NOT NULL,
  remanufacturing_setup_cost numeric(10, 2) NOT NULL,
  remanufacturing_lead_time integer NOT NULL,
  holding_cost_serviceable numeric(10, 2) NOT NULL,
  holding_cost_returns numeric(10, 2) NOT NULL,
  shortage_backlog_cost numeric(10, 2) NOT NULL
);

-- Sales, returns, counts and finished units. Times are the plant's own, with no zone.
CREATE TABLE stock_movements (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  item text NOT NULL REFERENCES items,
  time timestamp NOT NULL DEFAULT (now() AT TIME ZONE 'Europe/Paris'),
  kind text NOT NULL,
  quantity numeric(12, 3) NOT NULL,
  lot text
);

-- Its ids differ from those of stock_movements, since both tables feed one topic.
CREATE SEQUENCE work_order_numbers;
CREATE TABLE work_orders (
  id text PRIMARY KEY DEFAULT 'WO-' || nextval('work_order_numbers'),
  item text NOT NULL REFERENCES items,
  time date NOT NULL,
  due date,
  kind text NOT NULL,
  quantity numeric(12, 3) NOT NULL,
  -- relot's id, if the lot was released there. It makes the two one lot.
  lot text UNIQUE
);

-- The sink connector keeps the newest of each lot here.
CREATE TABLE relot_lots (
  id text PRIMARY KEY,
  number text,
  item text NOT NULL,
  line text,
  operation text NOT NULL,
  quantity double precision NOT NULL,
  start text NOT NULL,
  due text NOT NULL,
  status text NOT NULL,
  presumed boolean NOT NULL,
  by text,
  decided_at text
);

-- Only a planner's decision changes a work order. The rest is the ERP's own news coming back.
CREATE FUNCTION take_lot() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW."by" IS NULL OR NEW.decided_at::timestamptz <= OLD.decided_at::timestamptz THEN
    RETURN NEW;
  END IF;
  UPDATE work_orders SET quantity = NEW.quantity, due = NEW.due::date
    WHERE lot = NEW.id OR id = NEW.number;
  IF NOT FOUND AND NEW.status = 'released' THEN
    INSERT INTO work_orders (item, time, due, kind, quantity, lot)
      SELECT item, NEW.start::date, NEW.due::date,
        CASE NEW.operation
          WHEN 'manufacture' THEN 'manufacturing_order'
          WHEN 'remanufacture' THEN 'remanufacturing_order'
          ELSE 'purchase_order'
        END,
        NEW.quantity, NEW.id
      FROM items WHERE item = NEW.item;
  END IF;
  RETURN NEW;
END $$;

-- After a crash Connect sends some records again, and an old one must not pass for news.
CREATE FUNCTION is_not_older() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RETURN CASE WHEN NEW.decided_at::timestamptz < OLD.decided_at::timestamptz THEN NULL ELSE NEW END;
END $$;

CREATE TRIGGER is_not_older BEFORE UPDATE ON relot_lots FOR EACH ROW EXECUTE FUNCTION is_not_older();
CREATE TRIGGER take_lot AFTER INSERT OR UPDATE ON relot_lots FOR EACH ROW EXECUTE FUNCTION take_lot();

INSERT INTO items VALUES
  ('pump', DEFAULT, DEFAULT, 42.50, 300, 1, 18.20, 120, 1, 0.60, 0.20, 9),
  ('valve', DEFAULT, DEFAULT, 7.90, 80, 1, 0, 0, 1, 0.10, 0, 2.50);

-- Twelve weeks of trade on working days, and a count at the start of today.
CREATE TEMPORARY VIEW today AS SELECT date_trunc('day', now() AT TIME ZONE 'Europe/Paris') AS midnight;
INSERT INTO stock_movements (item, time, kind, quantity)
  SELECT item, midnight - ago * interval '1 day' + interval '10 hours', kind, usual + (ago * ago) % 7
  FROM today, generate_series(84, 1, -1) AS ago,
    (VALUES ('pump', 'demand', 8), ('pump', 'return', 1), ('valve', 'demand', 30)) AS trade (item, kind, usual)
  WHERE extract(isodow FROM midnight - ago * interval '1 day') <= 5;
INSERT INTO stock_movements (item, time, kind, quantity)
  SELECT item, midnight, kind, quantity
  FROM today,
    (VALUES ('pump', 'stock_count', 70), ('pump', 'returns_count', 25), ('valve', 'stock_count', 400)) AS counts (item, kind, quantity);
