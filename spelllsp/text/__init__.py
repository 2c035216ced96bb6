"""A file in some format -> blocks of prose with source offsets. Start at `formats`."""
