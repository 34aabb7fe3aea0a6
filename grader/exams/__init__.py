"""Paper exams: printed papers out, answers back in bulk."""
