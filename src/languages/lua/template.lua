for _, name in ipairs(#arg > 0 and arg or { "world" }) do
  print("Hello, " .. name .. "!")
end
