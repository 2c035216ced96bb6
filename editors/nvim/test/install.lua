-- A newcomer: the plugin has been cloned as a package, and there is no server yet.
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")

vim.fn.writefile({ "We recieved it." }, "doc.md")
vim.cmd.edit("doc.md")
t.told("the server is not installed. Run :SpelllspInstall.")

local path = vim.env.PATH
vim.env.PATH = "/nowhere"
vim.cmd.SpelllspInstall()
t.told("It needs Python 3.11 or later, or uv, on PATH.")
vim.env.PATH = path

vim.cmd.SpelllspInstall()
t.told("the server is installed.")
t.expect("underline", { "recieved" }, t.underlined())
local command = vim.lsp.get_clients()[1].config.cmd[1]
assert(vim.startswith(command, vim.fn.stdpath("data")), command)
t.keys("A Open teh door.<Esc>")
t.expect("autocorrect", "We recieved it. Open the door.", t.lines(1))
vim.cmd.help("spelllsp")
print("all passed")
