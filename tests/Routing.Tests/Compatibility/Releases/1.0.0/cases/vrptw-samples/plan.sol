Route #1: 1 2 5
Route #2: 4 3
Cost 78.41635071063688
