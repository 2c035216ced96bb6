-- The commands of a buffer that spelllsp checks. The server does the work.
local server = require("spelllsp.server")

local M = {}

local DIALECTS = { "any", "en-US", "en-GB", "en-GB-oxendict", "en-CA", "en-AU" }

local function with_state(run)
  local uri, client = server.uri(), server.client()
  server.execute("describe", { uri }, function(state)
    if state then
      run(state, uri, client)
    end
  end)
end

--- For this session. A project's own file wins, and the user is told when it does.
local function set(client, values)
  client.settings = vim.tbl_deep_extend("force", client.settings or {}, { spelllsp = values })
  client:notify("workspace/didChangeConfiguration", { settings = client.settings })
end

local function pause()
  with_state(function(state, uri)
    server.execute("setPaused", { uri, not state.paused })
    server.notify(state.paused and "checking this buffer again." or "paused for this buffer.")
  end)
end

local function autocorrect()
  with_state(function(state, _, client)
    if state.format == "data" then
      return server.notify("code and data are never autocorrected.")
    end
    local wanted = not state.autocorrect
    set(client, state.isSource and { autocorrectComments = wanted } or { autocorrect = wanted })
    local unless = wanted and vim.list_contains(state.setByFile, "autocorrect") and ", if the project's file allows"
    server.notify(("autocorrect%s is %s%s."):format(
      state.isSource and " in comments" or "",
      wanted and "on" or "off",
      unless or ""
    ))
  end)
end

local function dialect(command)
  with_state(function(state, _, client)
    if command.args == "" then
      server.notify("the dialect is " .. state.dialect .. ".")
    elseif vim.list_contains(state.setByFile, "dialect") then
      server.notify(vim.uri_to_fname(state.settingsFile) .. " sets the dialect, and wins.", vim.log.levels.WARN)
    else
      set(client, { dialect = command.args })
    end
  end)
end

local function workspace(command)
  if command.bang then
    return server.execute("clearWorkspace", {})
  end
  local client = server.client()
  server.execute("checkWorkspace", {}, function(summary)
    for _, problem in ipairs(summary.problems) do
      server.notify(problem, vim.log.levels.WARN)
    end
    server.notify(("findings: %d; files checked: %d."):format(summary.findings, summary.files))
    vim.diagnostic.setqflist({ namespace = vim.lsp.diagnostic.get_namespace(client.id), title = "spelllsp" })
  end)
end

local function one_of(choices)
  return function(typed)
    return vim.tbl_filter(function(choice)
      return vim.startswith(choice, typed)
    end, choices)
  end
end

function M.create(buffer)
  local function create(name, run, options)
    vim.api.nvim_buf_create_user_command(buffer, "Spelllsp" .. name, run, options)
  end
  create("FixAll", require("spelllsp").fix_all, { desc = "Fix every certain misspelling" })
  create("Pause", pause, { desc = "Pause or resume checking this buffer" })
  create("Autocorrect", autocorrect, { desc = "Turn autocorrect off or on" })
  create("Dialect", dialect, { desc = "Show or choose the dialect", nargs = "?", complete = one_of(DIALECTS) })
  create("Workspace", workspace, { desc = "Check the whole workspace; with !, forget that check", bang = true })
  create("AddWords", function()
    server.execute("addUnknownWords", { server.uri() })
  end, { desc = "Add this buffer's unknown words to the project dictionary" })
  create("WordList", function(command)
    server.execute("openWordList", { server.uri(), command.args == "" and "project" or command.args })
  end, { desc = "Open a word list", nargs = "?", complete = one_of({ "project", "user" }) })
end

return M
