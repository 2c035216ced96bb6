-- On-type formatting, which Neovim 0.11 lacks. Each step is queued ahead of the keys still to
-- come, so a fix lands before the next letter however fast the writer types.
--
-- What `.` or a count replays comes ahead even of those steps. They then run once Insert mode has
-- ended, and the server answers with the fixes of all the words that were finished meanwhile.
local server = require("spelllsp.server")

local M = {}

local TIMEOUT_MS = 250
local pending, last_asked

local function run_next(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "in", false)
end

local function after(key)
  -- Where autocorrect is off, as in code, no key waits for the server.
  local client = vim.b.spelllsp_autocorrects ~= false and server.client()
  local triggers = client and client.server_capabilities.documentOnTypeFormattingProvider
  if not triggers or vim.fn.mode() ~= "i" or vim.o.paste then
    return
  end
  if key == triggers.firstTriggerCharacter or vim.list_contains(triggers.moreTriggerCharacter, key) then
    run_next(("<Cmd>lua require('spelllsp.autocorrect').ask(%d)<CR>"):format(key:byte()))
  end
end

local function edits_for(client, buffer, key, is_typing)
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  if not is_typing then -- leaving Insert mode has moved the cursor back
    params.position.character = params.position.character + 1
  end
  params.ch = key
  params.options = { tabSize = vim.bo.tabstop, insertSpaces = vim.bo.expandtab }
  -- Given 0 for the buffer, Neovim does not send its pending changes first.
  local reply = client:request_sync("textDocument/onTypeFormatting", params, TIMEOUT_MS, buffer)
  -- A fix that fell behind, or was replayed, may have scrolled away. Its word keeps an underline.
  return vim.tbl_filter(function(edit)
    return edit.range.start.line + 1 >= vim.fn.line("w0")
  end, reply and reply.result or {})
end

function M.ask(byte)
  local client, buffer, tick = server.client(), vim.api.nvim_get_current_buf(), vim.b.changedtick
  if not client or vim.deep_equal(last_asked, { buffer, tick }) then
    return
  end
  last_asked = { buffer, tick }
  local is_typing = vim.fn.mode() == "i"
  local edits = edits_for(client, buffer, string.char(byte), is_typing)
  if #edits == 0 or tick ~= vim.b.changedtick then
    return
  end
  pending = { edits = edits, client = client }
  if is_typing then -- the fix is an undo step of its own
    run_next("<C-g>u<Cmd>lua require('spelllsp.autocorrect').apply()<CR><C-g>u")
  else
    M.apply()
  end
end

function M.apply()
  for edit in vim.iter(pending.edits):rev() do
    local row, column, end_row, end_column = server.span(0, edit.range, pending.client)
    vim.api.nvim_buf_set_text(0, row, column, end_row, end_column, vim.split(edit.newText, "\r?\n"))
  end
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
