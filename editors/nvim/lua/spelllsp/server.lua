-- Talking to the server about the current buffer.
local M = {}

function M.client(buffer)
  return vim.lsp.get_clients({ name = "spelllsp", bufnr = buffer or 0 })[1]
end

function M.notify(message, level)
  vim.notify("spelllsp: " .. message, level or vim.log.levels.INFO)
end

--- On one line, which the next replaces, and not over what the user is typing there. Nil clears it.
function M.show_progress(message)
  if #vim.api.nvim_list_uis() == 0 then
    return message and io.stderr:write("spelllsp: ", message, "\n")
  elseif not vim.fn.mode():match("^[cr]") then
    local line = message and vim.fn.strcharpart("spelllsp: " .. message, 0, vim.v.echospace) or ""
    vim.cmd.redraw()
    vim.api.nvim_echo({ { line } }, false, {})
  end
end

--- In a coroutine. A question that came while the user was typing would swallow their keys.
function M.wait_for_normal_mode()
  local thread = coroutine.running()
  while vim.fn.mode(true) ~= "n" do
    vim.defer_fn(function()
      coroutine.resume(thread)
    end, 200)
    coroutine.yield()
  end
end

function M.is_enabled()
  -- The first releases of 0.11 cannot say.
  return not vim.lsp.is_enabled or vim.lsp.is_enabled("spelllsp")
end

function M.restart()
  vim.lsp.config("spelllsp", {}) -- makes Neovim read lsp/spelllsp.lua again
  if vim.g.loaded_spelllsp and M.is_enabled() then
    for _, client in ipairs(vim.lsp.get_clients({ name = "spelllsp" })) do
      client:stop()
    end
    vim.lsp.enable("spelllsp")
  end
end

--- Of its diagnostics, pushed and pulled. Neovim 0.11 finds the identifier itself, and 0.12 must be told.
function M.namespaces(client)
  local identifier = vim.tbl_get(client.server_capabilities, "diagnosticProvider", "identifier")
  return { vim.lsp.diagnostic.get_namespace(client.id), vim.lsp.diagnostic.get_namespace(client.id, true, identifier) }
end

--- Go to the `count`th next finding, or if that is negative, the previous one.
function M.jump(client, count)
  vim.diagnostic.jump({ count = count, namespace = M.namespaces(client), wrap = vim.o.wrapscan })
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
