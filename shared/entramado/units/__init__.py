"""Units. Inside the services every quantity is a float in N, mm, s and rad (so stress is MPa).

`symbols` knows the size of each unit, `kinds` how each kind of quantity is shown, and `typed`
reads what engineers type.
"""
