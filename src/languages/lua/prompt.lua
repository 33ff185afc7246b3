-- Runs a script and returns, however it ends: lua OPTION... -i THIS SOURCE ARG...

local source, directory = table.remove(arg, 1), os.getenv("SHEBANG_RUN_DIRECTORY")
arg[0] = os.getenv("SHEBANG_RUN_NAME")
package.path = package.path .. ";" .. directory .. "/?.lua;" .. directory .. "/?/init.lua"

local exit, exited, isRunning = os.exit, {}, true
function os.exit(...)
  if isRunning then
    error(exited)
  end
  exit(...)
end

local arguments = { select(2, ...) }
xpcall(function()
  assert(loadfile(source))((table.unpack or unpack)(arguments))
end, function(problem)
  io.stderr:write(problem == exited and "The script has exited." or debug.traceback(tostring(problem), 2), "\n")
end)
isRunning = false
