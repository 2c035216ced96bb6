-- Writing a page in English and German, which is installed.
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")
t.start()

t.edit("doc.md", { "We did not recieve your letter.", "", "Wir werden so bald wie möglcih antworten." })
t.expect("English alone", { "recieve" }, t.underlined())

vim.ui.select = function(items, options, chosen)
  assert(options.format_item(items[1]) == "[ ] de: German", options.format_item(items[1]))
  chosen(items[1])
end
vim.cmd.SpelllspLanguages()
t.told("checking en, de.")
t.expect("both", { "recieve", "möglcih" }, t.underlined())

t.keys("Go<CR>Das ist eine sehr lange Strase in der Stadt.<Esc>")
t.expect("as typed", { "recieve", "möglcih", "Strase" }, t.underlined())

vim.cmd("SpelllspLanguages de")
t.expect("German alone", { "möglcih", "Strase" }, t.underlined())
print("all passed")
