"""The encoding of a Model in OPB. A proof is worth no more than this code, so it shares none with the solver."""
