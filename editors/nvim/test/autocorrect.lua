-- Autocorrect while typing, undoing it, and repeating it.
local t = dofile(vim.fs.dirname(arg[0]) .. "/steps.lua")
t.start()

local function fresh(name)
  t.edit(name, { "We like Zorblax a lot.", "" })
  t.expect("first check", { "Zorblax" }, t.underlined())
  t.keys("G")
end

local function highlighted()
  local marks = vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace("spelllsp.corrected"), 0, -1, { details = true })
  return vim.tbl_map(function(mark)
    return vim.api.nvim_buf_get_text(0, mark[2], mark[3], mark[4].end_row, mark[4].end_col, {})[1]
  end, marks)
end

fresh("typing.md")
t.keys("oCafé 😀 opens teh door becuase<CR>it is `in teh code` now.<Esc>")
t.expect("autocorrect", "Café 😀 opens the door because\nit is `in teh code` now.", t.lines(3, 4))
t.expect("highlight", true, function()
  return vim.list_contains(highlighted(), "because")
end)
t.expect("highlight fades", {}, highlighted)
t.choose("because", 'Change back to "becuase"')
t.expect("change back", "Café 😀 opens the door becuase", t.lines(3))

fresh("undo.md")
t.keys("oWe have recieved <Esc>")
t.keys("u")
t.expect("undo", "We have recieved ", t.lines(3))
t.keys("A<BS> it.<Esc>")
t.expect("left alone", "We have recieved it.", t.lines(3))

fresh("sentence.md")
t.keys("oWe have recieved it.<Esc>")
t.keys("uuu")
t.expect("undo the sentence", "We like Zorblax a lot.\n", t.lines(1, "$"))
t.keys("GoWe have recieved it.<Esc>")
t.expect("corrected again", "We have received it.", t.lines(3))

-- What is replayed is right as soon as the command ends, with no waiting.
local function replays(name, typed, wanted)
  fresh(name)
  for _, keys in ipairs(typed) do
    t.keys(keys)
  end
  assert(t.lines(3, "$")() == wanted, name .. ": got " .. t.lines(3, "$")())
end
local OPEN = "Open teh door becuase<CR>it is hot.<CR><Esc>"
local OPENED = "Open the door because\nit is hot.\n"
replays("dot.md", { "o" .. OPEN, "." }, OPENED .. "\n" .. OPENED)
t.keys("u")
t.expect("a repeat is one undo step", OPENED, t.lines(3, "$"))
replays("count.md", { "o<Esc>3iOpen teh door. <Esc>" }, ("Open the door. "):rep(3))
replays("lines.md", { "2o" .. OPEN }, OPENED .. "\n" .. OPENED)
replays("macro.md", { "qqo" .. OPEN .. "q", "@q" }, OPENED .. "\n" .. OPENED)
replays("word.md", { "oWe got on Monday.<CR>They got on Friday.<Esc>", "3G0wciwrecieved it<Esc>", "4G0w." },
  "We received it on Monday.\nThey received it on Friday.")
replays("code.md", { "o```<CR>```<CR><Esc>", "oOpen teh door.<Esc>", "3G." }, "```\nOpen teh door.\n```\n\nOpen the door.")

fresh("address.md")
t.keys("oOur site is at restaurent.fr for now. We have recieved. So<Esc>")
t.expect("an address stays", "Our site is at restaurent.fr for now. We have received. So", t.lines(3))

fresh("scrolled.md")
vim.cmd("2split")
t.keys("4oWe have recieved it.<Esc>")
t.expect("out of sight", "We have recieved it.\nWe have received it.\nWe have received it.", t.lines(4, "$"))
vim.cmd.close()

fresh("COMMIT_EDITMSG")
t.keys("oWe have recieved it.<Esc>")
vim.cmd.SpelllspAutocorrect()
t.told("autocorrect in commit messages is on")
t.expect("turned on", true, function()
  return vim.b.spelllsp_autocorrects
end)
t.keys("A Open teh door.<Esc>")
t.expect("a commit message", "We have recieved it. Open the door.", t.lines(3))

t.edit("a.py", { "# We like Zorblax a lot." })
t.expect("first check", { "Zorblax" }, t.underlined())
assert(vim.diagnostic.get(0)[1].severity == vim.diagnostic.severity.HINT)
t.keys("A Open teh door.<Esc>")
vim.cmd.SpelllspAutocorrect()
t.expect("turned on", true, function()
  return vim.b.spelllsp_autocorrects
end)
t.keys("A We have recieved it.<Esc>")
t.expect("comments", "# We like Zorblax a lot. Open teh door. We have received it.", t.lines(1))
print("all passed")
