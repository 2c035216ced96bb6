"""What the server keeps between messages: documents, projects and checks. Start at `session`."""
