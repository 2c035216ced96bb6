local M = {}

function M.check()
  local health = vim.health
  health.start("spelllsp")
  if vim.fn.has("nvim-0.11") == 0 then
    return health.error("Neovim 0.11 or later is needed")
  end

  local command = vim.lsp.config.spelllsp.cmd
  if type(command) == "table" and vim.fn.executable(command[1]) == 0 then
    health.error(command[1] .. " was not found", {
      "Install it with `pipx install .` in a clone of spelllsp.",
      'Or give its path: vim.lsp.config("spelllsp", { cmd = { "/path/to/spelllsp-server" } })',
    })
  elseif type(command) == "table" then
    local done = vim.system(vim.list_extend(vim.deepcopy(command), { "--version" })):wait(10000)
    if done.code == 0 then
      health.ok(vim.trim(done.stdout))
    else
      health.error(command[1] .. " does not start: " .. vim.trim(done.stderr or ""))
    end
  end

  local clients = vim.lsp.get_clients({ name = "spelllsp" })
  for _, client in ipairs(clients) do
    health.ok("running in " .. (client.root_dir or "a single file"))
  end
  if #clients == 0 then
    health.info('Not running. Call vim.lsp.enable("spelllsp") and open a Markdown or text file.')
  end
end

return M
