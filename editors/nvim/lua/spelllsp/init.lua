local server = require("spelllsp.server")

local M = {}

function M.fix_all()
  vim.lsp.buf.code_action({
    context = { only = { "source.fixAll.spelllsp" }, diagnostics = {} },
    apply = true,
  })
end

function M.is_enabled()
  -- The first releases of 0.11 cannot say.
  return not vim.lsp.is_enabled or vim.lsp.is_enabled("spelllsp")
end

--- What to do about a server that cannot be run, or nil if it can.
function M.missing()
  local command = vim.lsp.config.spelllsp.cmd
  if type(command) ~= "table" or vim.fn.executable(command[1]) == 1 then
    return nil
  elseif command[1] == "spelllsp-server" then
    return "the server is not installed. Run :SpelllspInstall."
  end
  return ("%s is not a program. Correct `cmd` in vim.lsp.config(), or remove it."):format(command[1])
end

--- Neovim only logs a missing server, and takes a notebook for any other JSON file.
function M.opened(buffer)
  if not (M.is_enabled() and vim.api.nvim_buf_is_loaded(buffer)) or vim.bo[buffer].buftype ~= "" then
    return
  end
  local config = vim.lsp.config.spelllsp
  local is_notebook = vim.endswith(vim.api.nvim_buf_get_name(buffer), ".ipynb")
  if not vim.list_contains(config.filetypes or {}, is_notebook and "ipynb" or vim.bo[buffer].filetype) then
    return
  end
  local advice = M.missing()
  if advice and not require("spelllsp.install").is_running then
    vim.notify_once("spelllsp: " .. advice, vim.log.levels.WARN)
  elseif is_notebook and not advice and not server.client(buffer) then
    local root = vim.fs.root(buffer, config.root_markers or {})
    vim.lsp.start(vim.tbl_extend("force", config, { root_dir = root }), { bufnr = buffer })
  end
end

local function learn_state(client, buffer)
  local params = { command = "spelllsp.describe", arguments = { vim.uri_from_bufnr(buffer) } }
  client:request("workspace/executeCommand", params, function(_, state)
    if state and vim.api.nvim_buf_is_valid(buffer) then
      vim.b[buffer].spelllsp_autocorrects = state.autocorrect
    end
  end, buffer)
end

function M.reloaded(client)
  for buffer in pairs(client and client.attached_buffers or {}) do
    learn_state(client, buffer)
  end
end

-- Neovim watches no files on Linux, so the server is told when to look at its own.
local function look_at_files()
  for _, client in ipairs(vim.lsp.get_clients({ name = "spelllsp" })) do
    client:notify("workspace/didChangeWatchedFiles", { changes = {} })
  end
end

function M.attach(client, buffer)
  vim.api.nvim_create_autocmd({ "BufWritePost", "BufEnter", "FocusGained" }, {
    group = vim.api.nvim_create_augroup("spelllsp.files", {}),
    callback = look_at_files,
  })
  require("spelllsp.commands").create(buffer)
  require("spelllsp.autocorrect").enable()
  if vim.g.spelllsp_keys == true or vim.g.spelllsp_keys == 1 then
    require("spelllsp.keys").map(buffer)
  end
  learn_state(client, buffer)
end

return M
