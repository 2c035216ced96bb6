-- The commands of a buffer that spelllsp checks. The server does the work.
local deep = require("spelllsp.deep")
local server = require("spelllsp.server")

local M = {}

local DIALECTS = { "any", "en-US", "en-GB", "en-GB-oxendict", "en-CA", "en-AU" }
local CODE_PARTS = { "strings", "identifiers" }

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

local function file_wins(state, what)
  server.notify(("%s %s, and wins."):format(vim.uri_to_fname(state.settingsFile), what), vim.log.levels.WARN)
end

local function toggled(list, item)
  local others = vim.tbl_filter(function(each)
    return each ~= item
  end, list)
  return #others < #list and others or vim.list_extend(others, { item })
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
    local setting, where = "autocorrect", ""
    if state.isCommit then
      setting, where = "autocorrectCommits", " in commit messages"
    elseif state.isSource then
      setting, where = "autocorrectComments", " in comments"
    end
    set(client, { [setting] = wanted })
    local unless = wanted and vim.list_contains(state.setByFile, "autocorrect") and ", if the project's file allows"
    server.notify(("autocorrect%s is %s%s."):format(where, wanted and "on" or "off", unless or ""))
  end)
end

local function dialect(command)
  with_state(function(state, _, client)
    if command.args == "" then
      server.notify("the dialect is " .. state.dialect .. ".")
    elseif vim.list_contains(state.setByFile, "dialect") then
      file_wins(state, "sets the dialect")
    else
      set(client, { dialect = command.args })
    end
  end)
end

local function choose_language(state, listed, chosen)
  local names = vim.tbl_extend("keep", { en = "English" }, state.installedLanguages or {})
  local codes = vim.fn.uniq(vim.fn.sort(vim.list_extend(vim.tbl_keys(names), listed)))
  local options = {
    prompt = "Turn a language on or off (`spelllsp install de` adds one)",
    format_item = function(each)
      return ("[%s] %s: %s"):format(vim.list_contains(listed, each) and "x" or " ", each, names[each] or "not installed")
    end,
  }
  vim.ui.select(codes, options, function(each)
    if each then
      chosen(toggled(listed, each))
    end
  end)
end

local function languages(command)
  with_state(function(state, _, client)
    local function chosen(codes)
      codes = #codes > 0 and codes or { "en" }
      set(client, { languages = codes })
      server.notify("checking " .. table.concat(codes, ", ") .. ".")
    end
    if vim.list_contains(state.setByFile, "languages") then
      file_wins(state, "sets the languages to " .. table.concat(state.languages, ", "))
    elseif #command.fargs > 0 then
      chosen(command.fargs)
    else
      choose_language(state, state.languages or { "en" }, chosen)
    end
  end)
end

local function code(command)
  with_state(function(state, _, client)
    -- The server may not have asked for our last change yet.
    local chosen = not vim.list_contains(state.setByFile, "code") and vim.tbl_get(client.settings, "spelllsp", "code")
    local parts = chosen or state.code or {}
    if #command.fargs > 0 and vim.list_contains(state.setByFile, "code") then
      return file_wins(state, "sets `code`")
    end
    for _, part in ipairs(command.fargs) do
      if not vim.list_contains(CODE_PARTS, part) then
        return server.notify(("%s is not one of %s."):format(part, table.concat(CODE_PARTS, ", ")), vim.log.levels.ERROR)
      end
      parts = toggled(parts, part)
    end
    if #command.fargs > 0 then
      parts = #parts > 0 and parts or { "comments" }
      set(client, { code = parts })
    end
    server.notify("in code, checking " .. table.concat(parts, ", ") .. ".")
  end)
end

local function jump(direction)
  return function(command)
    local client = server.client()
    if client then
      server.jump(client, direction * command.count)
    end
  end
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
  create("Languages", languages, { desc = "Choose the languages to check", nargs = "*" })
  create("Dialect", dialect, { desc = "Show or choose the dialect", nargs = "?", complete = one_of(DIALECTS) })
  create("Code", code, { desc = "Turn strings or identifiers on or off", nargs = "*", complete = one_of(CODE_PARTS) })
  create("Deep", deep.switch, { desc = "Turn the deep reader on or off", nargs = "?", complete = one_of(deep.WORDS) })
  create("Depth", function()
    with_state(deep.choose)
  end, { desc = "Choose how much the deep reader reads" })
  create("Next", jump(1), { desc = "Go to the next finding", count = 1 })
  create("Previous", jump(-1), { desc = "Go to the previous finding", count = 1 })
  create("Workspace", function(command)
    require("spelllsp.workspace")[command.bang and "clear" or "check"]()
  end, { desc = "Check the whole workspace; with !, forget that check", bang = true })
  create("Skipped", function()
    require("spelllsp.workspace").list_skipped()
  end, { desc = "List the files that the workspace check skipped" })
  create("AddWords", function()
    server.execute("addUnknownWords", { server.uri() })
  end, { desc = "Add this buffer's unknown words to the project dictionary" })
  create("WordList", function(command)
    server.execute("openWordList", { server.uri(), command.args == "" and "project" or command.args })
  end, { desc = "Open a word list", nargs = "?", complete = one_of({ "project", "user" }) })
end

return M
