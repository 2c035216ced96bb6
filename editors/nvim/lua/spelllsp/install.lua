-- :SpelllspInstall builds the server from this plugin's own clone, into Neovim's data folder.
local notify = require("spelllsp.server").notify

local M = {}

local IS_WINDOWS = vim.fn.has("win32") == 1
local PYTHONS = { "python3", "python", "python3.14", "python3.13", "python3.12", "python3.11", "py" }
local LONGEST_MS = 30 * 60 * 1000
local clone = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h")

M.is_running = false

local function home()
  return vim.fs.joinpath(vim.fn.stdpath("data"), "spelllsp")
end

local function program(name)
  return vim.fs.joinpath(home(), "venv", IS_WINDOWS and "Scripts" or "bin", name .. (IS_WINDOWS and ".exe" or ""))
end

--- Where the server is once it has been installed.
function M.server()
  return program("spelllsp-server")
end

local function is_recent(python)
  local test = { python, "-I", "-c", "import sys; sys.exit(sys.version_info < (3, 11))" }
  return vim.fn.executable(python) == 1 and vim.system(test):wait().code == 0
end

--- The commands to run, or nil if there is nothing to run them with.
local function steps()
  local venv = vim.fs.joinpath(home(), "venv")
  -- An environment that works is kept, so that a failed update leaves the old server.
  local exists = is_recent(program("python"))
  if vim.fn.executable("uv") == 1 then
    local create = { "uv", "venv", "--quiet", "--allow-existing", "--python", ">=3.11", venv }
    local install = { "uv", "pip", "install", "--quiet", "--python", venv, "--reinstall-package", "spelllsp", clone }
    return exists and { install } or { create, install }
  end
  local install = { program("python"), "-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", clone }
  if exists and vim.fn.executable(program("pip")) == 1 then
    return { install }
  end
  local python = vim.iter(PYTHONS):find(is_recent)
  return python and { { python, "-I", "-m", "venv", "--clear", venv }, install }
end

local function restart()
  vim.lsp.config("spelllsp", {}) -- makes Neovim read lsp/spelllsp.lua again
  if not require("spelllsp").is_enabled() then
    return
  end
  for _, client in ipairs(vim.lsp.get_clients({ name = "spelllsp" })) do
    client:stop()
  end
  vim.lsp.enable("spelllsp")
end

local function finish(failure)
  M.is_running = false
  if failure then
    return notify("the server was not installed. " .. failure, vim.log.levels.ERROR)
  end
  notify("the server is installed.")
  restart()
end

local function run(commands)
  local command = table.remove(commands, 1)
  if not command then
    return finish()
  end
  local function ended(done)
    if done.code == 0 then
      return run(commands)
    end
    local lines = vim.split(vim.trim((done.stdout or "") .. (done.stderr or "")), "\n")
    local output = table.concat(lines, "\n", math.max(1, #lines - 10))
    finish(("`%s` failed:\n%s"):format(table.concat(command, " "), output))
  end
  -- Not in the user's project, whose own settings for pip or uv would apply.
  local started, problem = pcall(vim.system, command, { cwd = home(), text = true }, vim.schedule_wrap(ended))
  if not started then
    finish(problem)
  end
end

function M.run()
  if M.is_running then
    return notify("the server is being installed already.")
  end
  if not vim.uv.fs_stat(vim.fs.joinpath(clone, "pyproject.toml")) then
    return finish("This plugin is not inside a clone of spelllsp, so there is nothing to build.")
  end
  local commands = steps()
  if not commands then
    return finish("It needs Python 3.11 or later, or uv, on PATH. Install one and run :SpelllspInstall again.")
  end
  local made, problem = pcall(vim.fn.mkdir, home(), "p")
  if not made then
    return finish(problem)
  end
  M.is_running = true
  notify("installing the server, which takes a minute...")
  run(commands)
  if #vim.api.nvim_list_uis() == 0 then -- a script would quit before the end
    vim.wait(LONGEST_MS, function()
      return not M.is_running
    end, 100)
  end
end

return M
