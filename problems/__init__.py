"""The bank: families of problems, and the worksheets they turn a given into."""
