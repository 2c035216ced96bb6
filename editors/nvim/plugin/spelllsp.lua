-- An autocommand, and not on_attach, so that a user's own on_attach does not replace it.
vim.api.nvim_create_autocmd("LspAttach", {
  group = vim.api.nvim_create_augroup("spelllsp", {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "spelllsp" then
      require("spelllsp").attach(event.buf)
    end
  end,
})
