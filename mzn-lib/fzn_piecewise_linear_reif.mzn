% Empty, in place of the standard refusal: MiniZinc then reifies the predicate through pylcg_pieces_reif.
