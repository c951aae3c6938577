"""What the paper says, as data, and the reader that takes it from the LaTeX source."""
