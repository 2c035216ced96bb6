-- setup(), and the deep reader's offer and levels. The server has a tiny reader, which dislikes "wall".
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")
require("spelllsp").setup({ cmd = vim.json.decode(vim.env.SERVER), keys = true, words = { "Zorblax" } })

local questions, wanted = {}, "Download"
vim.ui.select = function(items, options, chosen)
  table.insert(questions, options.prompt)
  chosen(vim.iter(items):find(function(item)
    return options.format_item(item):find(wanted, 1, true)
  end))
end
function vim.api.nvim_list_uis()
  return { {} }
end

local function depth()
  local params = { command = "spelllsp.describe", arguments = { vim.uri_from_bufnr(0) } }
  return require("spelllsp.server").client():request_sync("workspace/executeCommand", params, 60000).result.depth
end

t.edit("doc.md", { "Our wall is high, says Zorblax to Qwertix." })
assert(vim.fn.maparg("z=", "n") ~= "", "the keys are not mapped")
t.told("the deep reader is on, for doubtful sentences.")
assert(questions[1]:find("MB, from Hugging Face?", 1, true), questions[1])
t.expect("quick mode", "quick", depth)

wanted = "[ ] Read every sentence"
vim.cmd.SpelllspDepth()
t.told("the deep reader is on.")
t.expect("its finding, and the settings", { "wall", "Qwertix" }, t.underlined())
vim.cmd.SpelllspDeep()
t.expect("toggled off", { "Qwertix" }, t.underlined())
for _, each in ipairs({ { "quick", "quick" }, { "off", false }, { "on", true } }) do
  vim.cmd.SpelllspDeep(each[1])
  t.expect(each[1], each[2], depth)
end
assert(#questions == 2, vim.inspect(questions))
print("all passed")
