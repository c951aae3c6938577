"""`python -m audit` is the `sn3dm` command."""

import sys

from audit.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
