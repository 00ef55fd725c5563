"""Jobs. A job is a stored request, which a worker makes again and whose answer it stores.

So every POST can be a job, and its result is the direct answer. The table is the truth: the queue
only wakes a worker sooner, and losing it loses nothing.
"""
