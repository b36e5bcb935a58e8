"""One solve on a Dask cluster. The client only checks and passes on what seats find."""
