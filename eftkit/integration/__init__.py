"""Heavy fields and their removal at tree level."""
