- id: spelllsp
  name: spelllsp
  description: Check the spelling of Markdown. Add --fix to args to apply the certain fixes.
  entry: spelllsp check
  language: python
  files: (?i)\.(md|markdown|mdown|mkd|mdx)$
  require_serial: true # it uses all cores itself
