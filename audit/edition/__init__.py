"""What one version of the paper says, as data, and the bundled version 1.0."""
