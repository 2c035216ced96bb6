"""What the writer sees and does: one place for each feature. `server` routes their messages."""
