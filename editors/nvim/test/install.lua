-- A newcomer: the plugin has been cloned as a package, and there is no server yet.
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")

vim.fn.writefile({ "We recieved it." }, "doc.md")
vim.cmd.edit("doc.md")
t.told("the server is not installed. Run :SpelllspInstall.")

local path = vim.env.PATH
vim.env.PATH = "/nowhere"
-- Both ways of building must fail aloud.
local root = vim.fs.dirname(vim.api.nvim_get_runtime_file("build.lua", false)[1])
for _, build in ipairs({ vim.cmd.SpelllspInstall, loadfile(root .. "/build.lua") }) do
  local is_built, failure = pcall(build)
  assert(not is_built and failure:find("It needs Python 3.14 or later, or uv, on PATH."), failure)
end
vim.env.PATH = path

vim.cmd.SpelllspInstall()
t.told("the server is installed.")
t.expect("underline", { "recieved" }, t.underlined())
local command = vim.lsp.get_clients()[1].config.cmd[1]
assert(vim.startswith(command, vim.fn.stdpath("data")), command)
t.keys("A Open teh door.<Esc>")
t.expect("autocorrect", "We recieved it. Open the door.", t.lines(1))
local imported = vim.system({ vim.fs.dirname(command) .. "/python", "-I", "-c", "import onnxruntime" }):wait()
assert(imported.code == 0, "the deep reader's runtime is missing")
vim.cmd.help("spelllsp")
print("all passed")
