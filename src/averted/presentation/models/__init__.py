"""What one model says of marts of its own. Files are found by the model's name; all are optional.

`<model>.counts.sql` runs before counts are hidden, and `<model>.shown.sql` after. `<model>.py` may
define `beside_answer(marts)`, which returns blocks, and `summary(marts)`, which returns sections.
"""
