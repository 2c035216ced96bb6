-- Vim's spelling keys, for spelllsp's findings. See :help spelllsp-keys.
local server = require("spelllsp.server")

local M = {}

local function jump(direction)
  return function(client, count)
    server.jump(client, direction * math.max(count, 1))
  end
end

--- Calls `done` with spelllsp's quick fixes at the cursor, and no other server's.
local function with_actions(client, done)
  local params = vim.lsp.util.make_range_params(0, client.offset_encoding)
  params.context = { diagnostics = {}, only = { "quickfix" } }
  client:request("textDocument/codeAction", params, function(_, actions)
    done(actions or {})
  end, vim.api.nvim_get_current_buf())
end

local function suggest(client, count)
  local function apply(action)
    if action and action.edit then
      vim.lsp.util.apply_workspace_edit(action.edit, client.offset_encoding)
    elseif action then
      client:exec_cmd(action.command)
    end
  end
  with_actions(client, function(actions)
    local fixes = vim.tbl_filter(function(action)
      return action.edit or action.command.command == "spelllsp.changeBack"
    end, actions)
    if #fixes < math.max(count, 1) then
      server.notify(#fixes == 0 and "no corrections here." or ("only %d corrections here."):format(#fixes))
    elseif count > 0 then
      apply(fixes[count])
    else
      local function title(action)
        return action.title
      end
      vim.ui.select(fixes, { prompt = "Corrections:", format_item = title }, apply)
    end
  end)
end

--- The selection, or else the word at the cursor with its apostrophes.
local function chosen_words()
  local mode = vim.fn.mode()
  if mode ~= "n" then
    local lines = vim.fn.getregion(vim.fn.getpos("v"), vim.fn.getpos("."), { type = mode })
    vim.api.nvim_feedkeys(vim.keycode("<Esc>"), "in", false)
    return vim.trim((table.concat(lines, " "):gsub("%s+", " ")))
  end
  local line, cursor = vim.fn.getline("."), vim.fn.col(".") - 1
  local words = vim.fn.matchstrlist({ line }, [=[\v[[:lower:][:upper:]]+%(['’][[:lower:][:upper:]]+)*]=])
  local word = vim.iter(words):find(function(each)
    return cursor < each.byteidx + #each.text
  end)
  return word and word.text or ""
end

--- Run the first quick fix whose command matches.
local function accept(client, command)
  with_actions(client, function(actions)
    local entry = vim.iter(actions):find(function(action)
      return action.command and action.command.command:match(command)
    end)
    if entry then
      client:exec_cmd(entry.command)
      server.notify(entry.title .. ".")
    else
      server.notify(#actions == 0 and "nothing is marked here." or "a new entry would not accept this.")
    end
  end)
end

local function good(client)
  if vim.fn.mode() ~= "n" then
    return server.execute("addToProjectDictionary", { server.uri(), chosen_words() })
  end
  accept(client, "^spelllsp%.addTo")
end

local function good_here(client)
  accept(client, "^spelllsp%.acceptInFile")
end

local function wrong()
  local word = chosen_words()
  if word ~= "" then
    server.execute("forbidWord", { server.uri(), word })
  end
end

local KEYS = {
  { "]s", { "n", "x" }, jump(1), "Next spelling finding" },
  { "[s", { "n", "x" }, jump(-1), "Previous spelling finding" },
  { "z=", { "n" }, suggest, "Spelling corrections" },
  { "zg", { "n", "x" }, good, "Accept this word" },
  { "zG", { "n" }, good_here, "Accept this word in this file" },
  { "zw", { "n", "x" }, wrong, "Forbid this word" },
}

local function is_mapped(buffer, key, mode)
  return vim.api.nvim_buf_call(buffer, function()
    return not vim.tbl_isempty(vim.fn.maparg(key, mode, false, true))
  end)
end

function M.map(buffer)
  for _, row in ipairs(KEYS) do
    local key, modes, run, description = unpack(row)
    local function pressed()
      local client, count = server.client(), vim.v.count
      if client and not vim.wo.spell then
        return run(client, count)
      end
      -- With 'spell' on, the key is Vim's own.
      vim.api.nvim_feedkeys((count > 0 and count or "") .. key, "in", false)
    end
    for _, mode in ipairs(modes) do
      if not is_mapped(buffer, key, mode) then
        vim.keymap.set(mode, key, pressed, { buffer = buffer, desc = description })
      end
    end
  end
end

return M
