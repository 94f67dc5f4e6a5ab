-- mandelbrot.bas in Lua. Prints the milliseconds of its quickest frame.
local screen = {}
for i = 1, 64000 do screen[i] = 0 end

local function frame()
  for py = 0, 199 do
    for px = 0, 319 do
      local cr, ci, zr, zi, n = px * 0.01 - 2.2, py * 0.01 - 1.0, 0.0, 0.0, 0
      for k = 1, 32 do
        if zr * zr + zi * zi < 4.0 then
          zr, zi, n = zr * zr - zi * zi + cr, 2.0 * zr * zi + ci, k
        end
      end
      screen[py * 320 + px + 1] = n
    end
  end
end

local best = math.huge
for _ = 1, 10 do
  local began = os.clock()
  frame()
  best = math.min(best, os.clock() - began)
end
print(best * 1000)
