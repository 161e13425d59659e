"""The charts and tables of one model's own marts. `<model>.py` is found by the model's name.

It may define any of these, each of which takes the marts and returns a list of blocks: `doses`,
`total_effect`, `trust`, `seasons`, `region_rankings`, and `one_region`, which also takes the menu
of regions. `methods_terms` returns pairs that fill the braces in its methods paragraph.
"""
