- id: spelllsp
  name: spelllsp
  description: Check the spelling of Markdown. Add --fix to args to apply the certain fixes.
  entry: spelllsp check --install
  language: python
  files: (?i)\.(md|markdown|mdown|mkd|mkdn|mkdown|mdwn|mdtxt|mdtext|qmd|rmd|rmarkdown|jmd|livemd|myst|mdx)$
  require_serial: true # it uses all cores itself
- id: spelllsp-all
  name: spelllsp (all formats)
  description: Check the spelling of every kind of document, and of the comments in source code.
  entry: spelllsp check --install --skip-data
  language: python
  types: [text]
  require_serial: true
- id: spelllsp-commit-msg
  name: spelllsp (commit message)
  description: Check the spelling of the commit message.
  entry: spelllsp check --install --no-cache
  language: python
  stages: [commit-msg]
