-- Depths are written with a symbol for each digit: text may give way to other text, and a depth must not.

local advance = 1.4
local tenthsScale = 0.76

-- Centres a depth on the current position. Tenths are written small and low, and only down to 31 m; a
-- height that dries is underlined. What is left out never makes the water look deeper.
return function(draw, depth, isShoal)
    local tenths = math.abs(math.floor(depth * 10 + 1e-6))
    local whole = ('%.0f'):format(math.floor(tenths / 10))
    local fraction = tenths < 310 and tenths % 10 or 0
    local digit = isShoal and 'PointInstruction:DIGIT_BOLD_' or 'PointInstruction:DIGIT_'
    local x = -(#whole - 1 + (fraction > 0 and tenthsScale or 0)) * advance / 2

    for index = 1, #whole do
        draw:add(('LocalOffset:%.2f,0;%s%s'):format(x, digit, whole:sub(index, index)))
        if depth < 0 then
            draw:add('PointInstruction:DIGIT_UNDERLINE')
        end
        x = x + advance
    end
    if fraction > 0 then
        draw:add(('LocalOffset:%.2f,-0.75;ScaleFactor:%g;%s%d'):format(x - 0.2, tenthsScale, digit, fraction))
        draw:add('ScaleFactor:1')
    end
end
