"""The encoding of a Model in OPB. A proof must trust this code, so it shares none with the solver."""
