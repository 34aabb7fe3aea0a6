from django.dispatch import Signal

# Sent inside the copy's transaction with `source` and `target` (courses) and `user`, so that
# each app copies its own things.
course_copied = Signal()
