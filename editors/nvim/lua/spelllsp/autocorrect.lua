-- On-type formatting, which Neovim 0.11 lacks. Each step is queued ahead of the keys still to
-- come, so a fix lands before the next letter however fast the writer types.
local M = {}

local TIMEOUT_MS = 250
local pending

local function client()
  return vim.lsp.get_clients({ name = "spelllsp", bufnr = 0 })[1]
end

local function run_next(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "in", false)
end

local function after(key)
  local server = client()
  local triggers = server and server.server_capabilities.documentOnTypeFormattingProvider
  if not triggers or vim.fn.mode() ~= "i" or vim.o.paste then
    return
  end
  if key == triggers.firstTriggerCharacter or vim.list_contains(triggers.moreTriggerCharacter, key) then
    run_next(("<Cmd>lua require('spelllsp.autocorrect').ask(%d)<CR>"):format(key:byte()))
  end
end

function M.ask(byte)
  local server = client()
  if not server then
    return
  end
  local params = vim.lsp.util.make_position_params(0, server.offset_encoding)
  params.ch = string.char(byte)
  params.options = { tabSize = vim.bo.tabstop, insertSpaces = vim.bo.expandtab }
  -- Given 0 for the buffer, Neovim does not send its pending changes first.
  local buffer = vim.api.nvim_get_current_buf()
  local reply = server:request_sync("textDocument/onTypeFormatting", params, TIMEOUT_MS, buffer)
  if reply and reply.result and reply.result[1] then
    pending = { edit = reply.result[1], encoding = server.offset_encoding }
    -- The fix is an undo step of its own.
    run_next("<C-g>u<Cmd>lua require('spelllsp.autocorrect').apply()<CR><C-g>u")
  end
end

function M.apply()
  local range = pending.edit.range
  local row = range.start.line
  local line = vim.api.nvim_buf_get_lines(0, row, row + 1, true)[1]
  local function byte(position)
    return vim.str_byteindex(line, pending.encoding, position.character, false)
  end
  vim.api.nvim_buf_set_text(0, row, byte(range.start), row, byte(range["end"]), { pending.edit.newText })
end

function M.enable()
  vim.api.nvim_create_autocmd("InsertCharPre", {
    group = vim.api.nvim_create_augroup("spelllsp.autocorrect", {}),
    callback = function()
      after(vim.v.char)
    end,
  })
  -- Enter inserts no character.
  vim.on_key(function(key)
    if key == "\r" or key == "\n" then
      after("\n")
    end
  end, vim.api.nvim_create_namespace("spelllsp.autocorrect"))
end

return M
