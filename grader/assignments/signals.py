from django.dispatch import Signal

# Sent with `paper_ids`, inside the transaction that changed those papers' totals.
totals_changed = Signal()
