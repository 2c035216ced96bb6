-- Talking to the server about the current buffer.
local M = {}

function M.client(buffer)
  return vim.lsp.get_clients({ name = "spelllsp", bufnr = buffer or 0 })[1]
end

function M.notify(message, level)
  vim.notify("spelllsp: " .. message, level or vim.log.levels.INFO)
end

--- Run one of the server's commands. `done` gets its result.
function M.execute(command, arguments, done)
  local client = M.client()
  if not client then
    return M.notify("not running in this buffer; see :checkhealth spelllsp", vim.log.levels.WARN)
  end
  local params = { command = "spelllsp." .. command, arguments = arguments }
  client:request("workspace/executeCommand", params, function(failure, result)
    if failure then
      M.notify(failure.message, vim.log.levels.ERROR)
    elseif done then
      done(result)
    end
  end, vim.api.nvim_get_current_buf())
end

function M.uri()
  return vim.uri_from_bufnr(0)
end

--- An LSP range as Neovim counts: first row, first byte, last row, last byte.
function M.span(buffer, range, client)
  local function byte(position)
    local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1]
    return vim.str_byteindex(line or "", client.offset_encoding, position.character, false)
  end
  return range.start.line, byte(range.start), range["end"].line, byte(range["end"])
end

return M
