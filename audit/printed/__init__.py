"""What the paper prints, held against what the real code computes: examples, tables, formulas and slips."""
