-- Mark an autocorrected word for a moment, so that no word changes unseen.
local M = {}

local SHOWN_MS = 2000
local namespace = vim.api.nvim_create_namespace("spelllsp.corrected")

function M.show(corrected, client)
  local buffer = vim.uri_to_bufnr(corrected.uri)
  if not (client and vim.api.nvim_buf_is_loaded(buffer)) then
    return
  end
  local row, column, end_row, end_column = require("spelllsp.server").span(buffer, corrected.range, client)
  local exists, text = pcall(vim.api.nvim_buf_get_text, buffer, row, column, end_row, end_column, {})
  if not exists or table.concat(text, "\n") ~= corrected.fix then
    return
  end
  vim.api.nvim_set_hl(0, "SpelllspCorrected", { link = "DiffAdd", default = true })
  local style = { end_row = end_row, end_col = end_column, hl_group = "SpelllspCorrected" }
  local mark = vim.api.nvim_buf_set_extmark(buffer, namespace, row, column, style)
  vim.defer_fn(function()
    if vim.api.nvim_buf_is_valid(buffer) then
      vim.api.nvim_buf_del_extmark(buffer, namespace, mark)
    end
  end, SHOWN_MS)
end

return M
