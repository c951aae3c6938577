"""Part I: the symmetric stage, with the counting and the repair that Parts II and III reuse."""
