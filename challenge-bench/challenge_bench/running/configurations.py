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
    "hybrid=pylcg --lp off --strategy hybrid",
    "clausal-cores=pylcg --lp off --strategy hybrid --core-form shortest",
    "non-lazy=pylcg --lp off --strategy hybrid --counters sum",
    "core-guided=pylcg --lp off --strategy core",
    "boosted=pylcg --lp off --strategy boost",
    "linear-search=pylcg --lp off --strategy bnb",
]

# Devriendt, Gleixner and Nordström, Learn to Relax (2021), section 4.
ASSISTING_LP = "pylcg --strategy hybrid --lp on --no-lp-branching --no-cover-cuts"
LP_IN_PB = [
    f"lp={ASSISTING_LP} --no-gomory-cuts --no-learnt-cuts",
    f"lp-gomory={ASSISTING_LP} --no-learnt-cuts",
    f"lp-learnt={ASSISTING_LP} --no-gomory-cuts",
    "no-lp=pylcg --strategy hybrid --lp off",
]

COMPARISONS = {"core-guided-cp": CORE_GUIDED_CP, "core-guided-pb": CORE_GUIDED_PB, "lp-in-pb": LP_IN_PB}
