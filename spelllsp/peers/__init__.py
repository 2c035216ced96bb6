"""What a project told its other checkers, in comments and in their settings.

It only ever takes findings away, and none of their code is run. Each tool has a module with a
`PEER`, which `tools` lists. `comments` and `settings` hold what the modules fill in.
"""
