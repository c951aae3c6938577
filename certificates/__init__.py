"""An exact checker for the audit's certificates, on the standard library: `python -m certificates DIR`."""
