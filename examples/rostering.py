"""Makes a week's roster. The wishes cannot all be met, so it says which of them clash, and gives one up."""

import lcg

STAFF = ["Anna", "Ben", "Chloe", "David"]
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
OFF, DAY, NIGHT = range(3)

model = lcg.Model()
shifts = model.int_vars((len(STAFF), len(DAYS)), OFF, NIGHT)
anna, ben, chloe, david = shifts

rules = {}
for name, day in zip(DAYS, shifts.T, strict=True):
    rules[f"{name} has a day shift and a night shift"] = (lcg.count(day, DAY) >= 1) & (
        lcg.count(day, NIGHT) == 1
    )
for name, week in zip(STAFF, shifts, strict=True):
    rules[f"{name} works at most five days"] = lcg.count(week, OFF) >= 2
    rules[f"{name} has no day shift after a night"] = lcg.all_of((week[:-1] != NIGHT) | (week[1:] != DAY))
rules |= {
    "Anna wants no nights": lcg.all_of(anna != NIGHT),
    "Ben wants the weekend off": lcg.all_of(ben[5:] == OFF),
    "Chloe wants Saturday off": chloe[5] == OFF,
    "David wants Friday night": david[4] == NIGHT,
    "David wants Saturday by day or off": david[5] != NIGHT,
}
names = {rule: name for name, rule in rules.items()}

solver = lcg.Solver(model)
while clash := solver.minimal_core(rules.values()):
    print("These cannot all hold:", *(names[rule] for rule in clash), sep="\n  ")
    print("Giving up:", names[clash[-1]], end="\n\n")
    del rules[names[clash[-1]]]

print(" " * 5, *DAYS)
for name, week in zip(STAFF, solver.result[shifts], strict=True):
    print(f"{name:5}", *(f"{'-DN'[shift]:>3}" for shift in week))
