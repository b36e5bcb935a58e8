"""The comparisons that the papers make, as configurations of pylcg. The last of each is the baseline."""

from itertools import product

# Gange, Berg, Demirović and Stuckey, Core-Guided and Core-Boosted Search for CP (2020), section 4.
CORE_GUIDED_CP = [
    *(
        f"{strategy}-{reformulation}-{weights}=pylcg -f --strategy {strategy} "
        f"--reformulation {reformulation} --weights {weights}"
        for strategy, reformulation, weights in product(
            ("boost", "core"), ("variable", "slice"), ("split", "eliminate")
        )
    ),
    "bnb=pylcg -f --strategy bnb",
]

# Devriendt et al., Cutting to the Core of Pseudo-Boolean Optimization (2021), Table 1.
CORE_GUIDED_PB = [
    "hybrid=pylcg",
    "clausal-cores=pylcg --core-form shortest",
    "non-lazy=pylcg --counters sum",
    "core-guided=pylcg --strategy core",
    "boosted=pylcg --strategy boost",
    "linear-search=pylcg --strategy bnb",
]

COMPARISONS = {"core-guided-cp": CORE_GUIDED_CP, "core-guided-pb": CORE_GUIDED_PB}
