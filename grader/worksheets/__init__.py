"""A worksheet as a page: the statement, the answer form, feedback and the solution."""
