-- What the scripts beside this one share. tests/editors/test_neovim.py runs each in an empty project.
local M = {}

function M.expect(step, wanted, actual)
  vim.wait(60000, function()
    return vim.deep_equal(actual(), wanted)
  end, 10)
  assert(vim.deep_equal(actual(), wanted), step .. ": got " .. vim.inspect(actual()))
end

function M.underlined(buffer)
  return function()
    return vim.tbl_map(function(d)
      local exists, text = pcall(vim.api.nvim_buf_get_text, d.bufnr, d.lnum, d.col, d.end_lnum, d.end_col, {})
      return exists and table.concat(text, "\n")
    end, vim.diagnostic.get(buffer or 0))
  end
end

function M.lines(first, last)
  return function()
    return table.concat(vim.fn.getline(first, last or first), "\n")
  end
end

function M.file(name)
  return function()
    return vim.fn.filereadable(name) == 1 and vim.fn.readfile(name)
  end
end

function M.keys(typed)
  vim.api.nvim_feedkeys(vim.keycode(typed), "tx", false)
end

function M.choose(word, title)
  vim.fn.search(word, "w")
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title == title
    end,
  })
end

--- Open a new file, and wait until the server has said what it does there.
function M.edit(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd.edit(name)
  M.expect("attach to " .. name, true, function()
    return vim.b.spelllsp_autocorrects ~= nil
  end)
  return vim.api.nvim_get_current_buf()
end

local messages = {}
function vim.notify(message)
  table.insert(messages, message)
end

function M.told(text)
  M.expect("told " .. text, text, function()
    local all = table.concat(messages, "\n")
    return all:find(text, 1, true) and text or all
  end)
end

function M.start()
  vim.cmd.runtime("plugin/spelllsp.lua")
  vim.lsp.enable("spelllsp")
end

return M
