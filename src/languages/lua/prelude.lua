-- Runs before a Lua script, which Lua then loads itself: lua OPTION... -e 'dofile(THIS)' -- NAME ARG...
-- Only a copy is loaded from here, to give it the script's name: lua OPTION... THIS COPY ARG...

local name, path = os.getenv("SHEBANG_RUN_NAME"), os.getenv("SHEBANG_RUN_SCRIPT")
local directory = os.getenv("SHEBANG_RUN_DIRECTORY")
local copy = ...

-- The script may replace or forbid any of these.
local assert, error, ipairs, loadfile, rawequal, type = assert, error, ipairs, loadfile, rawequal, type
local gethook, getinfo, sethook, traceback = debug.gethook, debug.getinfo, debug.sethook, debug.traceback
local gsub, open, popen, stdout = string.gsub, io.open, io.popen, io.stdout
-- Only Lua 5.1 has these two, and a strict _G from -l or LUA_INIT forbids asking for what it lacks.
local compile, newproxy = rawget(_G, "loadstring") or load, rawget(_G, "newproxy")

-- A searcher rather than package.path, which cannot hold a folder with ; or ? in its name.
table.insert(package.searchers or package.loaders, function(module)
  local base = directory .. "/" .. gsub(module, "%.", "/")
  for _, file in ipairs({ base .. ".lua", base .. "/init.lua" }) do
    local stream = file ~= path and open(file)
    if stream then
      stream:close()
      local chunk, problem = loadfile(file)
      return chunk or error(problem, 0), file
    end
  end
end)

-- Lua shortens a long file name in its messages, so the whole name is put back.
local shortName = getinfo(compile("", "@" .. name), "S").short_src
local function withWholeName(message)
  return (gsub(message, gsub(shortName, "%p", "%%%0"), (gsub(name, "%%", "%%%%"))))
end

local function orExit(chunk, problem)
  if not chunk then
    io.stderr:write("lua: ", (gsub(problem, "^%.%.%..-(:%d+:)", function(line) return name .. line end)), "\n")
    os.exit(1)
  end
  return chunk
end

-- Lua raises the error for Ctrl-C inside a hook that has removed itself. No hook is called while another runs, so a
-- test hook that is never called shows that the error is Ctrl-C.
local function isInterrupt(raiser)
  if gethook() or rawequal(raiser, error) or rawequal(raiser, assert) then
    return false
  end
  local isInHook = true
  sethook(function() isInHook = false end, "c")
  sethook()
  return isInHook
end

-- Finalizers run newest first, so this finalizer runs after all of the script's.
local isInterrupted = false
local function endByInterrupt()
  if isInterrupted then
    stdout:flush()
    -- Not `kill $PPID`: if a second signal ends Lua before the shell starts, the shell's parent is process 1.
    local shell = popen("echo $PPID")
    local pid = shell:read("*l")
    shell:close()
    popen("kill -INT " .. pid .. " 2>/dev/null"):close()
  end
end
local finalizer = newproxy and newproxy(true) or setmetatable({}, { __gc = endByInterrupt })
getmetatable(finalizer).__gc = endByInterrupt
debug.getregistry()[finalizer] = true

local function wrap(handler)
  return function(problem)
    isInterrupted = isInterrupt(getinfo(2, "f").func)
    if type(problem) ~= "string" then
      return handler(problem)
    end
    return withWholeName(traceback(problem, 2))
  end
end

-- Finds the message handler, which is the only C function in the interpreter's own frame. Our own pcall would deepen
-- the stack, and a script uses the stack's depth to tell whether it is the main program.
local function wrapMessageHandler(level)
  for slot = 1, math.huge do
    local isSlot, value = debug.getlocal(level, slot)
    if not isSlot then
      return
    elseif type(value) == "function" and getinfo(value, "S").what == "C" then
      debug.setlocal(level, slot, wrap(value))
      return
    end
  end
end

local function dropWordsBeforeName(count)
  local index = -1
  while arg[index] do
    arg[index] = arg[index - count]
    index = index - 1
  end
end

if copy then
  local stream = assert(open(copy, "rb"))
  local script = orExit(compile(gsub(stream:read("*a"), "^#[^\n]*", ""), "@" .. name))
  stream:close()
  table.remove(arg, 1)
  arg[0] = name
  wrapMessageHandler(3)
  return script(select(2, ...))
end

if shortName ~= name then
  orExit(loadfile(name))
end

local earlierHook = { gethook() }
if earlierHook[1] == nil or type(earlierHook[1]) == "function" then
  sethook(function()
    if getinfo(2, "S").what == "main" then
      sethook(earlierHook[1], earlierHook[2] or "", earlierHook[3])
      dropWordsBeforeName(3)
      wrapMessageHandler(4)
    end
  end, "c")
end
