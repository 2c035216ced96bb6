local M = {}

function M.check()
  local health = vim.health
  health.start("spelllsp")
  if vim.fn.has("nvim-0.11") == 0 then
    return health.error("Neovim 0.11 or later is needed")
  end

  local command = vim.lsp.config.spelllsp.cmd
  local problem, needs_install = require("spelllsp").problem()
  if problem then
    health.error(problem, needs_install and "Run :SpelllspInstall." or nil)
  elseif type(command) == "table" then
    local done = vim.system(vim.list_extend(vim.deepcopy(command), { "--version" })):wait(10000)
    if done.code == 0 then
      health.ok(vim.trim(done.stdout) .. " at " .. vim.fn.exepath(command[1]))
    else
      health.error(command[1] .. " does not start: " .. vim.trim(done.stderr or ""))
    end
  end

  for _, fault in ipairs(require("spelllsp.status").faults()) do
    health.error(fault)
  end

  local clients = vim.lsp.get_clients({ name = "spelllsp" })
  for _, client in ipairs(clients) do
    health.ok("running in " .. (client.root_dir or "a single file"))
  end
  if not require("spelllsp.server").is_enabled() then
    health.info('Not turned on. Call vim.lsp.enable("spelllsp").')
  elseif #clients == 0 then
    health.info("Not running. It starts when you open a file that it checks.")
  end
end

return M
