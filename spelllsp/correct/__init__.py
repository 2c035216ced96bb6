"""From blocks of prose to findings. Start at `engine`."""
