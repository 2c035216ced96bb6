-- The server's own Python environment in Neovim's data folder, and the commands that make it.
local M = {}

local IS_WINDOWS = vim.fn.has("win32") == 1
local OLDEST = "3.14" -- and the best, since the deep reader's ONNX Runtime is built for no later one
local PYTHONS = { "python" .. OLDEST, "python3", "python", "python3.15", "py" }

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

--- Its `version` and real `path`, if it is recent enough. A shim may mean another in another folder.
local function recent(python)
  local code = "import sys; print('%d.%d' % sys.version_info[:2], sys.executable)"
  local answer = has(python) and vim.system({ python, "-I", "-X", "utf8", "-c", code }, { text = true }):wait().stdout
  local version, path = (answer or ""):match("^(%d+%.%d+) ([^\n]+)")
  return version and vim.version.ge(version, OLDEST) and { version = version, path = path } or nil
end

local function best_python()
  local first
  for _, name in ipairs(PYTHONS) do
    local python = recent(name)
    if python and python.version == OLDEST then
      return python
    end
    first = first or python
  end
  return first
end

--- One that works is kept, so that a failed update leaves the old server.
function M.is_usable()
  return recent(program("python")) ~= nil and (has("uv") or has(program("pip")))
end

--- The commands that can make it, the best first, or nil if there is nothing to make it with.
function M.creations()
  if has("uv") then -- which may be unable to download a Python
    return vim.tbl_map(function(request)
      return { "uv", "venv", "--allow-existing", "--python", request, venv() }
    end, { OLDEST, ">=" .. OLDEST })
  end
  local python = best_python()
  return python and { { python.path, "-I", "-m", "venv", "--clear", venv() } }
end

function M.installation(requirement)
  if has("uv") then
    return { "uv", "pip", "install", "--python", venv(), "--reinstall-package", "spelllsp", requirement }
  end
  local plain = { "--disable-pip-version-check", "--no-input", "--progress-bar", "off" }
  return vim.list_extend({ program("python"), "-I", "-u", "-m", "pip", "install", requirement }, plain)
end

return M
