NAME linear
ROWS
 N cost
 L first
 L second
 L third
 E difference
COLUMNS
 x cost -3 first 1
 x third 3 difference 1
 y cost -5 second 2
 y third 2 difference -1
 z difference -1
RHS
 rhs cost -4 first 4
 rhs second 12 third 18
RANGES
 range third 10
BOUNDS
 FR bound z
ENDATA
