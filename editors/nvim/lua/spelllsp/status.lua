-- What the server says of each buffer, and its progress.
local server = require("spelllsp.server")

local M = {}

local STATES = {
  checking = "checking",
  paused = "paused",
  excluded = "left out",
  failed = "not checked",
  notEnglish = "other language",
}
local DEEP_STATES = { installing = "installing the deep reader", reading = "reading" }

local told = {}

--- A settings file's diagnostics are seen only by someone who has it open.
local function note_faults(buffer, faults)
  vim.b[buffer].spelllsp_faults = faults
  local is_new = false
  for _, fault in ipairs(faults) do
    is_new, told[fault] = is_new or not told[fault], true
  end
  if is_new and vim.bo.filetype ~= "toml" then
    server.notify("a setting is wrong; see :checkhealth spelllsp", vim.log.levels.WARN)
  end
end

--- What is wrong with the settings of any buffer.
function M.faults()
  local faults = {}
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    for _, fault in ipairs(server.client(buffer) and vim.b[buffer].spelllsp_faults or {}) do
      faults[fault] = true
    end
  end
  return vim.fn.sort(vim.tbl_keys(faults))
end

--- Ask about a buffer, since its settings or its state may have changed.
function M.learn(client, buffer)
  local params = { command = "spelllsp.describe", arguments = { vim.uri_from_bufnr(buffer) } }
  client:request("workspace/executeCommand", params, function(_, described)
    if described and vim.api.nvim_buf_is_valid(buffer) then
      vim.b[buffer].spelllsp_autocorrects = described.autocorrect
      note_faults(buffer, described.settingsFaults or {})
      M.changed(buffer, described)
    end
  end, buffer)
end

function M.changed(buffer, states)
  vim.b[buffer].spelllsp_state = { state = states.state, deep = states.deep }
  vim.cmd.redrawstatus({ bang = true })
end

--- For a status line: empty where spelllsp is not running.
function M.text(buffer)
  local client = server.client(buffer)
  if not client then
    return ""
  end
  local states = vim.b[buffer].spelllsp_state or { state = "checking" }
  local count = #vim.diagnostic.get(buffer, { namespace = server.namespaces(client) })
  local parts = { count > 0 and tostring(count) or nil }
  parts[#parts + 1] = STATES[states.state] or DEEP_STATES[states.deep] or (count == 0 and "ok" or nil)
  parts[#parts + 1] = next(vim.b[buffer].spelllsp_faults or {}) and "wrong settings"
  return "Spelling: " .. table.concat(parts, ", ")
end

--- Neovim itself shows no progress.
function M.progressed(value)
  if value.kind == "end" then
    return server.show_progress()
  end
  server.show_progress(value.title:lower() .. (value.message and ": " .. value.message or ""))
end

return M
