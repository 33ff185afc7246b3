// These also run under Lua 5.1 and LuaJIT, from test/languages/lua.test.ts.
const FINALIZED = `local function finalized(action)
  local object = newproxy and newproxy(true) or setmetatable({}, { __gc = action })
  getmetatable(object).__gc = action
  return object
end`;
const STRICT = 'setmetatable(_G, { __index = function(_, name) error(name, 0) end })';
const WAIT = 'print("READY") io.stdout:flush() if jit then jit.off() end while true do end';

export default {
  needs: ['lua'],
  file: 'script.lua',
  stock: (path) => ['lua', path],
  differences: {
    searcher: "`require` looks in the script's folder last, through an extra searcher.",
    interrupt: 'An uncaught Ctrl-C ends the script by that signal, not with status 1.',
  },
  programs: {
    'it is the main chunk, and a module is not': {
      code: 'print(pcall(debug.getlocal, 4, 1) and "library" or "main", debug.getinfo(3), (require("mine")))',
      files: { 'mine.lua': 'return pcall(debug.getlocal, 4, 1) and "library" or "main"' },
      prints: 'main\tnil\tlibrary\n',
    },
    'its source is arg[0]': {
      code: 'print(debug.getinfo(1, "S").source == "@" .. arg[0], arg[0], #arg, select("#", ...), ...)',
      args: ['-e', '', '--'],
    },
    'it starts its interpreter again': {
      code: `print(arg[-2], io.popen(arg[-1] .. " -e 'io.write(_VERSION)'"):read("*a"))`,
    },
    'options, in arg and in effect': {
      code: '-- shebang-run: -e x=1 -lmine\nprint(x, y, arg[-3], arg[-2], arg[-1], arg[-5])',
      files: { 'mine.lua': 'y = 2' },
      stock: (path) => ['lua', '-e', 'x=1', '-lmine', path],
    },
    'a hook that an option has set stays': {
      code: '-- shebang-run: -lcover\nlocal a = 1\nprint(last)',
      files: { 'cover.lua': 'debug.sethook(function(_, line) last = line end, "l")' },
      stock: (path) => ['lua', '-lcover', path],
      prints: '4\n',
    },
    LUA_INIT: { code: 'print(word)', env: { LUA_INIT: 'word = "init"' }, prints: 'init\n' },
    'strict globals from an option': {
      code: '-- shebang-run: -l strict\nprint(pcall(function() return typo end))',
      files: { 'strict.lua': STRICT },
      stock: (path) => ['lua', '-l', 'strict', path],
    },
    'strict globals from LUA_INIT': { code: 'print(pcall(function() return typo end))', env: { LUA_INIT: STRICT } },
    'its own package.path wins': {
      code: 'package.path = "vendor/?.lua;" .. package.path\nprint(require("mine"))',
      files: { 'vendor/mine.lua': 'return "vendor"', 'mine.lua': 'return "beside"' },
      prints: /^vendor/,
    },
    'a missing module': { code: 'print(pcall(require, "no.such"))' },
    'it does not find itself as a module': {
      file: 'bin/optional.lua',
      code: 'print((pcall(require, "optional")))',
      prints: 'false\n',
    },
    'a module beside it': {
      file: 'bin/script.lua',
      code: 'print((pcall(require, "mine")))',
      files: { 'bin/mine/init.lua': '' },
      differs: { because: 'searcher', stdout: 'true\n' },
    },
    'strict globals, then a typo': {
      code: `setmetatable(_G, { __index = function(_, name) error("undeclared " .. name, 2) end, __newindex = error })
print("before")
prnit("after")`,
      status: 1,
      complains: /script\.lua:4: undeclared prnit/,
    },
    'the standard library is taken away, then an error': {
      code: `local fail = error print("before")
getmetatable("").__index = nil
for name in pairs(_G) do if name ~= "_G" and name ~= "debug" then _G[name] = nil end end
fail("boom")`,
      status: 1,
      complains: /script\.lua:5: boom/,
    },
    'an error that reads like Ctrl-C': {
      code: 'print("before") error("interrupted!")',
      status: 1,
      complains: /script\.lua:2: interrupted!/,
    },
    'an error from its own hook': {
      code: 'print("before") if jit then jit.off() end debug.sethook(function() debug.sethook() error("too slow") end, "", 100) while true do end',
      status: 1,
      complains: /too slow/,
    },
    'an error that is an object': {
      code: 'print("before") error(setmetatable({}, { __tostring = function() return "custom" end }))',
      status: 1,
    },
    'caught errors and tracebacks': {
      code: 'print(xpcall(function() local t = nil; return t.x end, function(message) return (debug.traceback(message):gsub("0x%x+", "")) end))',
    },
    'finalizers run after an error': {
      code: `${FINALIZED}\nkept = finalized(function() print("finalized") end)\nerror("boom")`,
      status: 1,
      prints: 'finalized\n',
    },
    'what it returns is ignored, and os.exit is not': {
      code: 'io.write("unflushed") if ... then os.exit(3) end return 5',
      args: ['x'],
      status: 3,
    },
    'it catches Ctrl-C': {
      code: `print((pcall(function() ${WAIT} end))) error("later")`,
      signal: 'SIGINT',
      status: 1,
      prints: 'READY\nfalse\n',
    },
    'finalizers run after Ctrl-C': {
      code: `${FINALIZED}\nkept = finalized(function() print("finalized") end)\n${WAIT}`,
      signal: 'SIGINT',
      status: 1,
      prints: 'READY\nfinalized\n',
      differs: { because: 'interrupt', status: 130 },
    },
    'it is not in a coroutine': {
      code: 'print(select(2, coroutine.running()), pcall(coroutine.yield))',
    },
    'child processes and stdin': {
      code: 'print(io.read("*n"), io.popen("env | grep -c ^LUA"):read("*l"), os.execute("exit 3"))',
      input: '12\n',
    },
    'what a script can see': {
      code: `local function keys(value)
  local names = {}
  for name in pairs(value) do if type(name) == "string" and name ~= "_HOOKKEY" then names[#names + 1] = name end end
  table.sort(names)
  return table.concat(names, " ")
end
local depth = 0
while debug.getinfo(depth + 1) do depth = depth + 1 end
print(keys(_G), keys(package.loaded), keys(package.preload), keys(debug.getregistry()), keys(string), keys(debug))
print(package.path, package.cpath, getmetatable(_G), depth, debug.gethook())
for _, value in pairs({ require, debug.traceback, os.exit, error }) do print(debug.getinfo(value, "S").what) end`,
    },
  },
};
