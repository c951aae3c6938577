"""Part I: from N3DM to its symmetric form. Parts II and III end with the same stage."""
