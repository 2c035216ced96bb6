-- Plugin managers load a repository from its root. The Neovim plugin itself is in editors/nvim.
if vim.fn.has("nvim-0.11") == 0 then
  return vim.notify("spelllsp needs Neovim 0.11 or later.", vim.log.levels.WARN)
end

local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local plugin = vim.fs.joinpath(root, "editors", "nvim")
vim.opt.runtimepath:append(plugin)
dofile(vim.fs.joinpath(plugin, "plugin", "spelllsp.lua"))
if vim.g.spelllsp_enable == false then
  return
elseif vim.v.vim_did_enter == 1 and vim.lsp.is_enabled then
  -- Loaded late, the server would start at once, and so before setup() has given its options.
  vim.schedule(function()
    vim.lsp.enable("spelllsp")
  end)
else
  vim.lsp.enable("spelllsp")
end
