"""An audit as files. Nothing here holds a time or a machine's name, so two runs give the same bytes."""
