"""Part II: defect stability, and the gap through the whole chain."""
