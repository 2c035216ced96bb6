-- Underlines, quick fixes, word lists, commands, file types and help.
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")
t.start()

local other = t.edit("other.md", { "We like Zorblax a lot." })
t.edit("doc.md", {
  "Café 😀 is much faster then the old one.",
  "",
  "We recieved a note from Zorblax and will keep it untill the morning.",
})
t.expect("underline", { "then", "recieved", "Zorblax", "untill" }, t.underlined())
assert(vim.fn.maparg("z=", "n") == "", "Vim's keys are mapped unasked")

t.choose("then", 'Change to "than"')
t.expect("quick fix", "Café 😀 is much faster than the old one.", t.lines(1))

t.expect("other buffer", { "Zorblax" }, t.underlined(other))
t.choose("Zorblax", 'Add "Zorblax" to the project dictionary')
t.expect("add to dictionary", { "recieved", "untill" }, t.underlined())
t.expect("other buffer cleared", {}, t.underlined(other))
t.expect("word list", { "Zorblax" }, t.file(".spelllsp-words.txt"))

vim.cmd.SpelllspPause()
t.expect("pause", {}, t.underlined())
vim.cmd.SpelllspPause()
t.expect("resume", { "recieved", "untill" }, t.underlined())

vim.cmd.SpelllspFixAll()
t.expect("fix all", "We received a note from Zorblax and will keep it until the morning.", t.lines(3))

t.edit("names.md", { "We like the color of Qwertix a lot." })
vim.cmd.SpelllspAddWords()
t.expect("add words", { "Zorblax", "Qwertix" }, t.file(".spelllsp-words.txt"))
vim.cmd.SpelllspDialect("en-GB")
t.expect("dialect", { "color" }, t.underlined())

vim.fn.writefile({ "We recieved it." }, "closed.md")
vim.cmd.SpelllspWorkspace()
t.expect("workspace", true, function()
  return vim.iter(vim.fn.getqflist()):any(function(item)
    return vim.endswith(vim.fn.bufname(item.bufnr), "closed.md")
  end)
end)
vim.cmd.cclose()

vim.cmd.SpelllspWordList()
t.expect("open the word list", "Zorblax\nQwertix", t.lines(1, "$"))

for name, text in pairs(vim.json.decode(vim.env.SAMPLES)) do
  t.edit(name, vim.split(text, "\n"))
  t.expect(name, { "recieved" }, t.underlined())
end

vim.cmd.help("spelllsp")
assert(vim.endswith(vim.api.nvim_buf_get_name(0), "spelllsp.txt"))

vim.cmd("checkhealth spelllsp")
t.expect("health", true, function()
  return t.lines(1, "$")():find("OK spelllsp%-server") ~= nil
end)
print("all passed")
