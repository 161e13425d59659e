"""What one model says of marts of its own. Files are found by the model's name; all are optional.

`<model>.counts.sql` runs first, and must hold all that adds to what is hidden. `<model>.shown.sql`
runs last. `<model>.py` may define `beside_answer(marts)`, which returns blocks, and
`summary(marts)`, which returns sections.
"""
