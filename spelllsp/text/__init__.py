"""A format (Markdown, plain text, commit message) -> blocks of prose with source offsets."""
