"""What every page shares: the layout, the look, languages and error pages."""
