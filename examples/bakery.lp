\ How many trays of each to bake, with flour in kilograms and the oven in hours.
Maximize
 profit: 10.35 bread + 14.2 cake + 6.75 rolls - 20
Subject To
 flour: 2.5 bread + 1.2 cake + 1.75 rolls <= 30
 oven: 0.6 bread + 1.1 cake + 0.25 rolls <= 8
Bounds
 2 <= bread <= 10
General
 bread cake rolls
End
