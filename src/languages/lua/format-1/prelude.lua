-- Runs a Lua script. Started as: lua OPTION... THIS SOURCE ARG...

local path = os.getenv("SHEBANG_RUN_SCRIPT")
local directory = path:match("^(.*)/")
local source = table.remove(arg, 1)
arg[0] = os.getenv("SHEBANG_RUN_NAME")

local function exists(name)
  local file = io.open(name)
  return file and file:close()
end

-- A searcher rather than package.path, which cannot hold a folder with ; or ? in its name.
table.insert(package.searchers or package.loaders, 2, function(module)
  local base = directory .. "/" .. module:gsub("%.", "/")
  for _, file in ipairs({ base .. ".lua", base .. "/init.lua" }) do
    if exists(file) then
      return assert(loadfile(file)), file
    end
  end
end)

local function compile(text)
  return (loadstring or load)(text, "@" .. path)
end

local function fail(message)
  -- Lua turns Ctrl-C into an error, and has restored the default action by now.
  if message:find("^[^\n]*interrupted!") then
    -- Not `kill $PPID`: if a second signal ends Lua before the shell starts, the shell's parent is process 1.
    local shell = io.popen("echo $PPID")
    local pid = shell:read("*l")
    shell:close()
    io.popen("kill -INT " .. pid .. " 2>/dev/null"):close()
  end
  -- Lua cuts a long path short.
  local shortPath = debug.getinfo(compile(""), "S").short_src
  io.stdout:flush()
  io.stderr:write((message:gsub(shortPath:gsub("%p", "%%%0"), (path:gsub("%%", "%%%%")))), "\n")
  os.exit(1)
end

local function withTraceback(problem)
  return (debug.traceback(tostring(problem), 2):gsub("\n[^\n]*'xpcall'.*", ""))
end

local file = assert(io.open(source, "rb"))
local script, syntaxError = compile((file:read("*a"):gsub("^#![^\n]*", "")))
file:close()
if not script then
  fail(syntaxError)
end
local succeeded, problem = xpcall(function()
  return script((table.unpack or unpack)(arg))
end, withTraceback)
if not succeeded then
  fail(problem)
end
