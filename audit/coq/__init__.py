"""The Coq proof as a second witness: which claims it shares, and whether it is about the code under audit."""
