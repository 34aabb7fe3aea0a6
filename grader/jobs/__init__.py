"""Background work: queueing, progress, stored files and the sweep."""
