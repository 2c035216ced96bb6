-- lazy.nvim runs this when it installs or updates the Neovim plugin, before it loads it.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
vim.opt.runtimepath:append(vim.fs.joinpath(root, "editors", "nvim"))
require("spelllsp.install").build()
