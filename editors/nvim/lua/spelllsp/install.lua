-- Build the server from this plugin's own clone: as a build step, by command, or when it is missed.
local environment = require("spelllsp.environment")
local server = require("spelllsp.server")

local M = {}

local POLL_MS, LINES_SHOWN = 100, 12
-- Their packages are not built for every system, and the rest works without them.
local EXTRAS = {
  { name = "deep", package = "onnxruntime", note = " The deep reader is left out, since ONNX Runtime could not be installed. It needs Python 3.14 for now: see :help :SpelllspInstall." },
  { name = "hunspell", package = "chunspell", note = " It checks English alone, since Hunspell could not be installed." },
}
local clone = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h")
local job -- the latest install: its last `line` of output, `is_done`, and any `failure` or `note`
local has_offered = false

local function marker()
  return vim.fs.joinpath(environment.home(), "unfinished")
end

function M.is_running()
  return job ~= nil and not job.is_done
end

--- Whether Neovim was quit during an install, which may have left half a server.
function M.was_interrupted()
  return not M.is_running() and vim.uv.fs_stat(marker()) ~= nil
end

--- In a coroutine. Returns what went wrong, if anything did.
local function run(command)
  local thread, output = coroutine.running(), ""
  local function heard(_, data)
    output = output .. (data or "")
    job.line = vim.trim(data or ""):match("[^\r\n]+$") or job.line
  end
  -- Not in the user's project, whose own settings for pip or uv would apply.
  local options = { cwd = environment.home(), text = true, stdout = heard, stderr = heard }
  local process = vim.system(command, options, vim.schedule_wrap(function(done)
    coroutine.resume(thread, done)
  end))
  local on_quit = vim.api.nvim_create_autocmd("VimLeavePre", {
    callback = function()
      thread = coroutine.create(function() end) -- no further step is to start
      process:kill("sigterm")
    end,
  })
  local done = coroutine.yield()
  vim.api.nvim_del_autocmd(on_quit)
  if done.code ~= 0 or done.signal ~= 0 then
    local lines = vim.split(vim.trim(output), "\n")
    local last = table.concat(lines, "\n", math.max(1, #lines - LINES_SHOWN + 1))
    return ("`%s` failed:\n%s"):format(table.concat(command, " "), last)
  end
end

local function install_package(extras)
  local names = vim.tbl_map(function(extra)
    return extra.name
  end, extras)
  local failure = run(environment.installation(clone .. (#names > 0 and "[" .. table.concat(names, ",") .. "]" or "")))
  for at, extra in ipairs(failure and extras or {}) do
    if failure:find(extra.package) then
      job.note = (job.note or "") .. extra.note
      table.remove(extras, at)
      return install_package(extras)
    end
  end
  return failure
end

local function create(commands)
  local failure
  for _, command in ipairs(commands) do
    failure = run(command)
    if not failure then
      break
    end
  end
  return failure
end

local function steps(creations)
  vim.fn.mkdir(environment.home(), "p")
  vim.fn.writefile({}, marker())
  local failure = creations and create(creations) or install_package(vim.deepcopy(EXTRAS))
  vim.fn.delete(marker())
  return failure
end

local function start()
  if M.is_running() then
    return
  end
  job = { line = "starting", is_done = true }
  local is_usable = environment.is_usable()
  local creations = not is_usable and environment.creations()
  if not vim.uv.fs_stat(vim.fs.joinpath(clone, "pyproject.toml")) then
    job.failure = "This plugin is not inside a clone of spelllsp, so there is nothing to build."
  elseif not (is_usable or creations) then
    job.failure = "It needs Python 3.14 or later, or uv, on PATH. Install one and run :SpelllspInstall again."
  else
    job.is_done = false
    coroutine.wrap(function()
      job.failure = select(2, pcall(steps, creations))
      job.is_done = true
      if not job.failure then
        server.restart()
      end
    end)()
  end
end

local function outcome()
  if job.failure then
    return "the server was not installed. " .. job.failure, vim.log.levels.ERROR
  end
  return "the server is installed." .. (job.note or ""), job.note and vim.log.levels.WARN or vim.log.levels.INFO
end

local function show_line()
  if job.shown ~= job.line then
    job.shown = job.line
    server.show_progress("installing the server: " .. job.line)
  end
end

local function follow_in_background()
  if job.is_done then
    return server.notify(outcome())
  end
  show_line()
  vim.defer_fn(follow_in_background, POLL_MS)
end

--- Install, and wait, as a script or a plugin manager needs. Returns what went wrong, if anything.
function M.run()
  start()
  while not job.is_done do
    show_line()
    local _, why = vim.wait(POLL_MS, function()
      return job.is_done
    end)
    if why == -2 then -- CTRL-C
      return follow_in_background()
    end
  end
  if job.failure then
    return "spelllsp: " .. outcome()
  end
  server.notify(outcome())
end

--- As lazy.nvim's build step: a coroutine, whose yields it shows and whose errors fail the build.
function M.build()
  local has_tasks, tasks = pcall(require, "lazy.async")
  if not (has_tasks and tasks.running and tasks.running()) then
    local failure = M.run()
    return failure and error(failure, 0)
  end
  start()
  while not job.is_done do
    if job.shown ~= job.line then
      job.shown = job.line
      coroutine.yield(job.line)
    end
    tasks.sleep(POLL_MS)
  end
  local message, level = outcome()
  if job.failure then
    error(message, 0)
  end
  coroutine.yield({ msg = message, level = level })
end

--- Once in a session. `problem` is why it is needed.
function M.offer(problem)
  if has_offered or M.is_running() then
    return
  end
  has_offered = true
  if #vim.api.nvim_list_uis() == 0 or job then -- nobody to ask, or it has just failed
    return server.notify(problem .. " Run :SpelllspInstall.", vim.log.levels.WARN)
  end
  local choices = { "Install it now (a minute, in the background)", "Later, with :SpelllspInstall" }
  vim.ui.select(choices, { prompt = "spelllsp: " .. problem }, function(_, chosen)
    if chosen == 1 then
      start()
      follow_in_background()
    end
  end)
end

return M
