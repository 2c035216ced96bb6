-- How much the deep reader reads. The server asks before any download, and remembers the choice.
local server = require("spelllsp.server")

local M = {}

M.WORDS = { "quick", "on", "off" }
local LEVELS = {
  quick = { depth = "quick", label = "Read only the doubtful sentences" },
  on = { depth = true, label = "Read every sentence" },
  off = { depth = false, label = "Turn the deep reader off" },
}

function M.switch(command)
  local level = LEVELS[command.args]
  if not level and command.args ~= "" then
    return server.notify(":SpelllspDeep takes quick, on or off.", vim.log.levels.ERROR)
  end
  server.execute("switchDeepReader", { server.uri(), level and level.depth })
end

function M.choose(state, uri)
  local options = {
    prompt = "The deep reader",
    format_item = function(word)
      return ("[%s] %s"):format(LEVELS[word].depth == state.depth and "x" or " ", LEVELS[word].label)
    end,
  }
  vim.ui.select(M.WORDS, options, function(word)
    if word then
      server.execute("switchDeepReader", { uri, LEVELS[word].depth })
    end
  end)
end

--- The server cues this once for each user.
function M.offer(client)
  if #vim.api.nvim_list_uis() == 0 then -- nobody to ask
    return server.notify(":SpelllspDeep quick finds more wrong words.")
  end
  client:request("workspace/executeCommand", { command = "spelllsp.switchDeepReader", arguments = { "", "quick" } })
end

return M
