"""Integer programs in MPS and LP files. They are screened, read by HiGHS, and scaled to whole numbers."""
