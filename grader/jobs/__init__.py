"""Background work: queues, long jobs with progress and files, and the sweep."""
