Route #1: 2 3 1 4
Route #2: 5
