"""The audit of Chen and Hall's paper. Its public interface is the `sn3dm` command."""

__version__ = "1.0.0"
