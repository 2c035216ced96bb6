local server = require("spelllsp.server")

local M = {}

-- stylua: ignore
local NEOVIMS_OWN = {
  "cmd", "cmd_env", "filetypes", "root_markers", "root_dir", "capabilities", "handlers", "flags",
  "on_init", "on_attach", "on_exit", "init_options", "settings",
}

function M.fix_all()
  vim.lsp.buf.code_action({
    context = { only = { "source.fixAll.spelllsp" }, diagnostics = {} },
    apply = true,
  })
end

--- For a status line, such as "Spelling: 3" or "Spelling: other language".
function M.status(buffer)
  return require("spelllsp.status").text(buffer or 0)
end

--- It is optional. `options` has the plugin's `keys`, Neovim's own for a server, and our settings.
function M.setup(options)
  local config = { settings = {} }
  for name, value in pairs(options or {}) do
    if name == "keys" then
      vim.g.spelllsp_keys = value
    elseif vim.list_contains(NEOVIMS_OWN, name) then
      config = vim.tbl_deep_extend("force", config, { [name] = value })
    else
      config.settings = vim.tbl_deep_extend("force", config.settings, { spelllsp = { [name] = value } })
    end
  end
  config.settings = next(config.settings) and config.settings or nil
  vim.lsp.config("spelllsp", config)
  if next(options or {}) and vim.lsp.get_clients({ name = "spelllsp" })[1] then
    server.restart()
  end
end

--- Why the server cannot be trusted to run, if so, and whether an install would mend that.
function M.problem()
  local command = vim.lsp.config.spelllsp.cmd
  local program = type(command) == "table" and command[1]
  if program == require("spelllsp.environment").server() and require("spelllsp.install").was_interrupted() then
    return "the server's last install did not finish.", true
  elseif not program or vim.fn.executable(program) == 1 then
    return nil
  elseif program == "spelllsp-server" then
    return "the server is not installed.", true
  end
  return ("%s is not a program. Correct `cmd` in vim.lsp.config(), or remove it."):format(program), false
end

--- Neovim only logs a missing server, and takes a notebook for any other JSON file.
function M.opened(buffer)
  if not (server.is_enabled() and vim.api.nvim_buf_is_loaded(buffer)) or vim.bo[buffer].buftype ~= "" then
    return
  end
  local config = vim.lsp.config.spelllsp
  local is_notebook = vim.endswith(vim.api.nvim_buf_get_name(buffer), ".ipynb")
  if not vim.list_contains(config.filetypes or {}, is_notebook and "ipynb" or vim.bo[buffer].filetype) then
    return
  end
  local problem, needs_install = M.problem()
  if needs_install then
    require("spelllsp.install").offer(problem)
  elseif problem then
    vim.notify_once("spelllsp: " .. problem, vim.log.levels.WARN)
  elseif is_notebook and not server.client(buffer) then
    local root = vim.fs.root(buffer, config.root_markers or {})
    vim.lsp.start(vim.tbl_extend("force", config, { root_dir = root }), { bufnr = buffer })
  end
end

function M.reloaded(client)
  for buffer in pairs(client and client.attached_buffers or {}) do
    require("spelllsp.status").learn(client, buffer)
  end
end

-- Neovim watches no files on Linux, so the server is told when to look at its own.
local function look_at_files()
  for _, client in ipairs(vim.lsp.get_clients({ name = "spelllsp" })) do
    client:notify("workspace/didChangeWatchedFiles", { changes = {} })
  end
  require("spelllsp.workspace").drop_missing()
end

function M.attach(client, buffer)
  vim.api.nvim_create_autocmd({ "BufWritePost", "BufEnter", "FocusGained", "ShellCmdPost", "TermLeave" }, {
    group = vim.api.nvim_create_augroup("spelllsp.files", {}),
    callback = look_at_files,
  })
  require("spelllsp.commands").create(buffer)
  require("spelllsp.autocorrect").enable()
  if vim.g.spelllsp_keys == true or vim.g.spelllsp_keys == 1 then
    require("spelllsp.keys").map(buffer)
  end
  require("spelllsp.status").learn(client, buffer)
end

return M
