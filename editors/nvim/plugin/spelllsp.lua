if vim.g.loaded_spelllsp then
  return
end
vim.g.loaded_spelllsp = true

local group = vim.api.nvim_create_augroup("spelllsp", {})

if not vim.filetype.match({ filename = "page.mdx" }) then
  vim.filetype.add({ extension = { mdx = "markdown.mdx" } })
end

vim.api.nvim_create_user_command("SpelllspInstall", function()
  local failure = require("spelllsp.install").run()
  if failure then -- as the command's own error, which fails a plugin manager's build
    vim.api.nvim_echo({ { failure } }, true, { err = true })
  end
end, { desc = "Install or update the spelllsp server in Neovim's data folder" })

-- An autocommand, and not on_attach, so that a user's own on_attach does not replace it.
vim.api.nvim_create_autocmd("LspAttach", {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "spelllsp" then
      require("spelllsp").attach(client, event.buf)
    end
  end,
})

vim.api.nvim_create_autocmd("LspProgress", {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "spelllsp" then
      require("spelllsp.status").progressed(event.data.params.value)
    end
  end,
})

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  -- Later, when the user's own configuration has had its say.
  callback = vim.schedule_wrap(function(event)
    require("spelllsp").opened(event.buf)
  end),
})
