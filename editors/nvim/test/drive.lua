-- What a writer does, in real Neovim. tests/test_neovim.py runs it in an empty project.
vim.cmd.runtime("plugin/spelllsp.lua")
vim.lsp.enable("spelllsp")

local function expect(step, wanted, actual)
  vim.wait(60000, function()
    return vim.deep_equal(actual(), wanted)
  end, 10)
  assert(vim.deep_equal(actual(), wanted), step .. ": got " .. vim.inspect(actual()))
end

local function underlined(buffer)
  return function()
    return vim.tbl_map(function(d)
      return vim.api.nvim_buf_get_text(d.bufnr, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
    end, vim.diagnostic.get(buffer))
  end
end

local function lines(first, last)
  return function()
    return table.concat(vim.fn.getline(first, last or first), "\n")
  end
end

local function keys(typed)
  vim.api.nvim_feedkeys(vim.keycode(typed), "tx", false)
end

local function choose(word, title)
  vim.fn.search(word, "w")
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title == title
    end,
  })
end

vim.fn.writefile({ "We like Zorblax a lot." }, "other.md")
vim.cmd.edit("other.md")
local other = vim.api.nvim_get_current_buf()
vim.fn.writefile({
  "Café 😀 is much faster then the old one.",
  "",
  "We recieved a note from Zorblax and will answer it tomorow morning.",
  "",
}, "doc.md")
vim.cmd.edit("doc.md")
expect("underline", { "then", "recieved", "Zorblax", "tomorow" }, underlined(0))

choose("then", 'Change to "than"')
expect("quick fix", "Café 😀 is much faster than the old one.", lines(1))

expect("other buffer", { "Zorblax" }, underlined(other))
choose("Zorblax", 'Add "Zorblax" to the project dictionary')
expect("add to dictionary", { "recieved", "tomorow" }, underlined(0))
expect("other buffer cleared", {}, underlined(other))
assert(vim.deep_equal(vim.fn.readfile(".spelllsp-words.txt"), { "Zorblax" }))

vim.cmd.SpelllspFixAll()
expect("fix all", "We received a note from Zorblax and will answer it tomorrow morning.", lines(3))

keys("GoCafé 😀 opens teh door becuase<CR>it is `in teh code` now.<Esc>")
expect("autocorrect", "Café 😀 opens the door because\nit is `in teh code` now.", lines(5, 6))

keys("o<CR>We have recieved <Esc>")
expect("autocorrect", "We have received ", lines(8))
keys("u")
expect("undo", "We have recieved ", lines(8))
keys("A<BS> it.<Esc>")
expect("left alone", "We have recieved it.", lines(8))

vim.cmd("checkhealth spelllsp")
expect("health", true, function()
  return lines(1, "$")():find("OK spelllsp%-server") ~= nil
end)
print("all passed")
