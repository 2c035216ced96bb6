-- The workspace check, in the quickfix list.
local server = require("spelllsp.server")

local M = {}

local TITLE = "spelllsp"
local skipped = {}

function M.check()
  local client = server.client()
  server.execute("checkWorkspace", {}, function(report)
    skipped = {}
    for _, problem in ipairs(report.problems) do
      table.insert(skipped, { text = problem })
    end
    for _, file in ipairs(report.skipped or {}) do
      table.insert(skipped, { filename = vim.uri_to_fname(file.uri), lnum = 1, text = file.why })
    end
    vim.diagnostic.setqflist({ namespace = server.namespaces(client), title = TITLE })
    local summary = report.summary or ("findings: %d; files checked: %d."):format(report.findings, report.files)
    vim.cmd.redraw()
    server.notify(summary .. (#skipped > 0 and " See :SpelllspSkipped." or ""))
  end)
end

function M.clear()
  server.execute("clearWorkspace", {})
end

function M.list_skipped()
  if #skipped == 0 then
    return server.notify("no workspace check has skipped anything.")
  end
  vim.fn.setqflist({}, " ", { title = "spelllsp skipped", items = skipped })
  vim.cmd.copen()
end

--- The server drops a renamed or deleted file's findings, but the list is a copy of them.
function M.drop_missing()
  if vim.fn.getqflist({ title = 0 }).title ~= TITLE then
    return
  end
  local items = vim.fn.getqflist()
  local kept = vim.tbl_filter(function(item)
    local is_open = vim.api.nvim_buf_is_loaded(item.bufnr)
    return is_open or (vim.api.nvim_buf_is_valid(item.bufnr) and vim.uv.fs_stat(vim.api.nvim_buf_get_name(item.bufnr)))
  end, items)
  if #kept < #items then
    vim.schedule(function() -- the list may be in use, by the jump that entered this buffer
      vim.fn.setqflist({}, "r", { title = TITLE, items = kept })
    end)
  end
end

return M
