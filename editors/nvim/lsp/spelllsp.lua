-- Turn it on with vim.lsp.enable("spelllsp"); change it with vim.lsp.config("spelllsp", {...}).
return {
  cmd = { "spelllsp-server" },
  filetypes = { "markdown", "markdown.mdx", "mdx", "text", "gitcommit" },
  root_markers = { ".git", "spelllsp.toml", ".spelllsp-words.txt" },
  before_init = function(params)
    -- A client that pulls but cannot be told to pull again would keep stale underlines.
    if not vim.tbl_get(params.capabilities, "workspace", "diagnostics", "refreshSupport") then
      params.capabilities.textDocument.diagnostic = nil
    end
  end,
}
