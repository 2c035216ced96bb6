"""From blocks of prose to findings: `propose`, `weigh`, `decide`. Start at `engine`."""
