-- The ways into an install, with a stand-in for uv that runs whatever the step says.
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")
local install = require("spelllsp") and require("spelllsp.install")

vim.fn.mkdir("bin")
vim.env.PATH = vim.fn.getcwd() .. "/bin"
local function uv_does(script)
  vim.fn.writefile({ "#!/bin/sh", "PATH=/usr/bin:/bin", '[ "$1" = venv ] && exit', script }, "bin/uv")
  vim.fn.setfperm("bin/uv", "rwx------")
end

-- What lazy.nvim does with build.lua: resume it in a coroutine, and log what it yields.
package.loaded["lazy.async"] = { running = coroutine.running, sleep = coroutine.yield }
local function build()
  local task, log = coroutine.create(loadfile(vim.env.ROOT .. "/build.lua")), {}
  while coroutine.status(task) ~= "dead" do
    local is_well, said = coroutine.resume(task)
    if type(said) ~= "number" then
      table.insert(log, not is_well and "FAILED " .. said or type(said) == "table" and said.msg or said)
    end
    vim.wait(10)
  end
  assert(not install.is_running(), "the build ended before the install")
  return table.concat(log, "\n")
end
local function logs(script, wanted)
  uv_does(script)
  local log = build()
  assert(log:match(wanted), log)
end

vim.ui.select = function(_, options, chosen)
  assert(options.prompt == "spelllsp: the server is not installed.", options.prompt)
  chosen(nil, 1)
end
vim.api.nvim_list_uis = function()
  return { {} }
end
uv_does("echo No space left >&2; exit 1")
vim.cmd.edit("doc.md")
t.told("No space left")

logs("echo Collecting numpy; sleep 2", "Collecting numpy\nthe server is installed%.")
logs("echo No space left >&2; exit 1", "FAILED the server was not installed.*No space left")
logs('case "$*" in *deep*) echo No onnxruntime; exit 1; esac', "installed. The deep reader is left out")

local environment = require("spelllsp.environment")
vim.lsp.config("spelllsp", { cmd = { environment.server() } })
vim.fn.writefile({}, environment.home() .. "/unfinished")
assert(require("spelllsp").problem() == "the server's last install did not finish.")
print("all passed")
