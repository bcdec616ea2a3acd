local function depth(left)
  if left == 0 then return 0 end
  return depth(left - 1) + 1
end

local mode = #arg > 0 and 3 or tonumber(io.read())
assert(mode ~= 3)
while mode == 4 do end
local kept, block = {}, ("x"):rep(65536)
for i = 1, (mode == 5 or mode == 6) and 10000 or 0 do
  kept[mode == 5 and i or i % 512] = i .. block
end
print(mode == 8 and io.read() .. " größe ✓" or mode == 7 and depth(100000) or mode)
