* Maximise 30 tables + 20 chairs - 10 with 16 units of wood, 10 of labour and at most 7 tables.
* The optimum is 250, at 6 tables and 4 chairs.
NAME          WORKSHOP
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 L  labour
COLUMNS
    tables    profit              30   wood                 2
    tables    labour               1
    chairs    profit              20   wood                 1
    chairs    labour               1
RHS
    stock     wood                16   labour              10
    stock     profit              10
BOUNDS
 UP orders    tables               7
ENDATA
