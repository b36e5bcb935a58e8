"""The comparisons that the papers make, as configurations of pylcg. The last of each is the baseline."""

from itertools import product

# Gange, Berg, Demirović and Stuckey, Core-Guided and Core-Boosted Search for CP (2020), section 4.
CORE_GUIDED_CP = [
    *(
        f"{strategy}-{reformulation}-{weights}=pylcg -f --lp off --strategy {strategy} "
        f"--reformulation {reformulation} --weights {weights}"
        for strategy, reformulation, weights in product(
            ("boost", "core"), ("variable", "slice"), ("split", "eliminate")
        )
    ),
    "bnb=pylcg -f --lp off --strategy bnb",
]

# Devriendt et al., Cutting to the Core of Pseudo-Boolean Optimization (2021), Table 1.
CORE_GUIDED_PB = [
    "hybrid=pylcg --lp off",
    "clausal-cores=pylcg --lp off --core-form shortest",
    "non-lazy=pylcg --lp off --counters sum",
    "core-guided=pylcg --lp off --strategy core",
    "boosted=pylcg --lp off --strategy boost",
    "linear-search=pylcg --lp off --strategy bnb",
]

# Devriendt, Gleixner and Nordström, Learn to Relax (2021), section 4.
LP_IN_PB = [
    "lp=pylcg --lp on --no-lp-branching --no-cover-cuts --no-gomory-cuts --no-learnt-cuts",
    "lp-gomory=pylcg --lp on --no-lp-branching --no-cover-cuts --no-learnt-cuts",
    "lp-learnt=pylcg --lp on --no-lp-branching --no-cover-cuts --no-gomory-cuts",
    "no-lp=pylcg --lp off",
]

COMPARISONS = {"core-guided-cp": CORE_GUIDED_CP, "core-guided-pb": CORE_GUIDED_PB, "lp-in-pb": LP_IN_PB}
