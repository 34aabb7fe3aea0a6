"""PDFs: feedback sheets and the worked control work."""
