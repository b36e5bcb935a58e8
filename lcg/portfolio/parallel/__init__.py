"""Several workers on one problem: in threads, in lockstep, or on a cluster."""
