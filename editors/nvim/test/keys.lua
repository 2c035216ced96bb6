-- Vim's spelling keys.
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")
vim.g.spelllsp_keys = true
t.start()

t.edit("doc.md", { "So we recieved a note from Zorblax today.", "", "It is much faster then the old one, and isn't slow." })
t.expect("underline", { "recieved", "Zorblax", "then" }, t.underlined())
local another_tool = vim.api.nvim_create_namespace("another tool")
vim.diagnostic.set(another_tool, 0, { { lnum = 0, col = 3, message = "not spelling" } })

local function lands(keys, word)
  t.keys(keys)
  assert(vim.fn.expand("<cword>") == word, keys .. " went to " .. vim.fn.expand("<cword>"))
end
lands("]s", "recieved")
lands("2]s", "then")
lands("]s", "recieved")
lands("[s", "then")
vim.diagnostic.reset(another_tool)

t.keys("zg")
t.expect("zg on a real word", { "recieved", "Zorblax" }, t.underlined())
t.keys("[szg")
t.expect("zg", { "recieved" }, t.underlined())
t.keys("[s1z=")
t.expect("1z=", "So we received a note from Zorblax today.", t.lines(1))

t.keys("u")
t.expect("undone", { "recieved" }, t.underlined())
vim.ui.select = function(items, options, chosen)
  assert(options.format_item(items[1]) == 'Change to "received"')
  chosen(items[1])
end
t.keys("gg0]sz=")
t.expect("z=", {}, t.underlined())

t.keys("/isn<CR>zw")
t.expect("zw", { "isn't" }, t.underlined())
t.keys("gg0/a note<CR>vezg")
t.expect("entries", { "faster then the", "Zorblax", "!isn't", "a note" }, t.file(".spelllsp-words.txt"))

t.edit("here.md", { "We like Vrembly a lot." })
t.expect("underline", { "Vrembly" }, t.underlined())
t.keys("]szG")
t.expect("zG", {}, t.underlined())
assert(t.lines(1, "$")():find("spelllsp: words Vrembly"), t.lines(1, "$")())

vim.keymap.set("n", "zg", "<Cmd>let g:mine = 1<CR>")
t.edit("mine.md", { "We like Qwertix a lot." })
t.keys("zg")
assert(vim.g.mine == 1 and vim.fn.maparg("zw", "n") ~= "", "the user's mapping was replaced")

vim.wo.spell = true
vim.bo.spellfile = "own.utf-8.add"
t.keys("2wzw")
t.expect("Vim's own with 'spell'", { "Qwertix/!" }, t.file("own.utf-8.add"))
print("all passed")
