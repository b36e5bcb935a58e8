from lcg.loading.loader import Loader
from lcg.proof.justification.claims import Claim
from lcg.proof.proof import Proof

def constraint_claim(proof: Proof, poster: Loader, number: int, sign: int) -> Claim: ...
