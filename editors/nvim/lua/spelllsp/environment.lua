-- The server's own Python environment in Neovim's data folder, and the commands that make it.
local M = {}

local IS_WINDOWS = vim.fn.has("win32") == 1
local PYTHONS = { "python3", "python", "python3.14", "python3.13", "python3.12", "python3.11", "py" }

function M.home()
  return vim.fs.joinpath(vim.fn.stdpath("data"), "spelllsp")
end

local function venv()
  return vim.fs.joinpath(M.home(), "venv")
end

local function program(name)
  return vim.fs.joinpath(venv(), IS_WINDOWS and "Scripts" or "bin", name .. (IS_WINDOWS and ".exe" or ""))
end

--- Where the server is once it has been installed.
function M.server()
  return program("spelllsp-server")
end

local function has(name)
  return vim.fn.executable(name) == 1
end

local function is_recent(python)
  local test = { python, "-I", "-c", "import sys; sys.exit(sys.version_info < (3, 11))" }
  return has(python) and vim.system(test):wait().code == 0
end

--- One that works is kept, so that a failed update leaves the old server.
function M.is_usable()
  return is_recent(program("python")) and (has("uv") or has(program("pip")))
end

--- The command that makes it, or nil if there is nothing to make it with.
function M.creation()
  if has("uv") then
    return { "uv", "venv", "--allow-existing", "--python", ">=3.11", venv() }
  end
  local python = vim.iter(PYTHONS):find(is_recent)
  return python and { python, "-I", "-m", "venv", "--clear", venv() }
end

function M.installation(requirement)
  if has("uv") then
    return { "uv", "pip", "install", "--python", venv(), "--reinstall-package", "spelllsp", requirement }
  end
  local plain = { "--disable-pip-version-check", "--no-input", "--progress-bar", "off" }
  return vim.list_extend({ program("python"), "-I", "-u", "-m", "pip", "install", requirement }, plain)
end

return M
