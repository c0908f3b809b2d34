spelling: {encoding: windows-1252, delimiter: comma}
sheets: {Sales: true, Warranty: false}
units: {BOX12: 12, 'A:BOX': 6}
layouts:
- file: sales-2026.csv
  holds: sales
  columns: {date: Date, item: Item, quantity: Qty, kind: Type, unit: UoM}
  settings: {date_order: dmy, negative: returns, weeks: starting, fiscal_year: 2026=2025-04}
  values:
    Type: {F2: demand, RE: return, '*': none}
    UoM: {BOX: counts, EA: counts}
    (rows): {no item: none}
  headings: [Date, Type, Item, Qty, UoM]
====
layouts:
- file: input.yaml.csv
  holds: stock
  partial: true
  columns: {item: Item, stock: Qty, date: Date, unit: none}
  values: {Type: {F2: counts, RE: '?'}, Item: {'': none}}
  headings: [Date, Type, Item, Qty, UoM]
