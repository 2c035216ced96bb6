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

t.expect("status", "Spelling: 4", require("spelllsp").status)
vim.cmd("2SpelllspNext")
assert(vim.fn.expand("<cword>") == "recieved")
vim.cmd("SpelllspPrevious")
assert(vim.fn.expand("<cword>") == "then")
t.told(":SpelllspDeep quick finds more wrong words.")

t.choose("then", 'Change to "than"')
t.expect("quick fix", "Café 😀 is much faster than the old one.", t.lines(1))

t.expect("other buffer", { "Zorblax" }, t.underlined(other))
t.choose("Zorblax", 'Add "Zorblax" to the project dictionary')
t.expect("add to dictionary", { "recieved", "untill" }, t.underlined())
t.expect("other buffer cleared", {}, t.underlined(other))
t.expect("word list", { "Zorblax" }, t.file(".spelllsp-words.txt"))

vim.cmd.SpelllspPause()
t.expect("pause", {}, t.underlined())
t.expect("status", "Spelling: paused", require("spelllsp").status)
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
t.edit("french.md", { "Nous avons reçu votre lettre, et nous vous répondrons dès que possible." })
t.expect("status", "Spelling: other language", require("spelllsp").status)
local function lists(name)
  return function()
    return vim.iter(vim.fn.getqflist()):any(function(item)
      return vim.endswith(vim.fn.bufname(item.bufnr), name)
    end)
  end
end
vim.cmd.SpelllspWorkspace()
t.expect("workspace", true, lists("closed.md"))
t.told("Skipped: 1 file in another language.")
vim.fn.delete("closed.md")
vim.cmd.cclose()
t.expect("deleted", false, lists("closed.md"))
vim.cmd.SpelllspSkipped()
t.expect("skipped", true, lists("french.md"))
vim.cmd.cclose()

vim.cmd.SpelllspCode("strings")
t.told("in code, checking comments, strings.")
vim.cmd.SpelllspCode("strings")
t.told("in code, checking comments.")

vim.cmd.SpelllspWordList()
t.expect("open the word list", "Zorblax\nQwertix", t.lines(1, "$"))

for name, text in pairs(vim.json.decode(vim.env.SAMPLES)) do
  t.edit(name, vim.split(text, "\n"))
  t.expect(name, { "recieved" }, t.underlined())
end

vim.fn.writefile({ 'dialect = "en-UK"' }, "spelllsp.toml")
t.edit("wrong.md", { "Thank you very" })
t.told("a setting is wrong")
t.expect("status", "Spelling: ok, wrong settings", require("spelllsp").status)

vim.cmd.help("spelllsp")
assert(vim.endswith(vim.api.nvim_buf_get_name(0), "spelllsp.txt"))

vim.cmd("checkhealth spelllsp")
t.expect("health", true, function()
  local report = t.lines(1, "$")()
  return report:find("OK spelllsp%-server") ~= nil and report:find('did you mean "en%-GB"') ~= nil
end)
print("all passed")
