local M = {}

function M.fix_all()
  vim.lsp.buf.code_action({
    context = { only = { "source.fixAll.spelllsp" }, diagnostics = {} },
    apply = true,
  })
end

-- Neovim watches no files on Linux, so the server is told when to look at its own.
local function look_at_files()
  for _, client in ipairs(vim.lsp.get_clients({ name = "spelllsp" })) do
    client:notify("workspace/didChangeWatchedFiles", { changes = {} })
  end
end

function M.attach(buffer)
  vim.api.nvim_buf_create_user_command(buffer, "SpelllspFixAll", M.fix_all, {
    desc = "Fix every certain misspelling",
  })
  vim.api.nvim_create_autocmd({ "BufWritePost", "BufEnter", "FocusGained" }, {
    group = vim.api.nvim_create_augroup("spelllsp.files", {}),
    callback = look_at_files,
  })
  require("spelllsp.autocorrect").enable()
end

return M
