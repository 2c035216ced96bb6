-- setup(), and turning the deep reader on and off. The server has a tiny reader, which dislikes "wall".
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")
require("spelllsp").setup({ cmd = vim.json.decode(vim.env.SERVER), keys = true, words = { "Zorblax" } })

t.edit("doc.md", { "Our wall is high, says Zorblax to Qwertix." })
t.expect("the settings", { "Qwertix" }, t.underlined())
assert(vim.fn.maparg("z=", "n") ~= "", "the keys are not mapped")

vim.ui.select = function(items, options, chosen)
  assert(options.prompt:find("MB, from Hugging Face?", 1, true), options.prompt)
  chosen(items[1])
end
vim.cmd.SpelllspDeep()
t.told("the deep reader is on.")
t.expect("its finding", { "wall", "Qwertix" }, t.underlined())
vim.cmd.SpelllspDeep("off")
t.expect("off", { "Qwertix" }, t.underlined())
print("all passed")
