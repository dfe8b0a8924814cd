-- One plain look for any product that has no rules here: outlines and markers in a colour of their own, which
-- leave the chart beneath readable.

local styles = require('styles')

local overlays = {}

styles.text.overlay = { group = 'featureNames', level = 'text', colour = 'OVERLAY', size = 8 }

-- More features of one type than this would bury the chart under the name of their type.
local mostLabelled = 12

-- 'Pilot boarding place' for PilotBoardingPlace, and 'Virtual AIS aid' for VirtualAISAid.
local function inWords(code)
    local spaced = code:gsub('(%l)(%u)', '%1 %2'):gsub('(%u)(%u%l)', '%1 %2')
    return (spaced:gsub(' %u%l', string.lower))
end

-- One feature may have points, lines and areas. `looks` names a symbol or a line style for each.
function overlays.outline(feature, draw, looks)
    local has = {}
    for _, spatial in ipairs(feature:spatials()) do
        has[spatial.type] = true
    end
    if has.Surface or has.Curve or has.CompositeCurve then
        draw:line(has.Surface and looks.area or looks.line)
    end
    if looks.point and (has.Point or has.MultiPoint) then
        draw:symbol(looks.point)
    end
end

-- The rule for a dataset with these features.
function overlays.ruleFor(featureIDs)
    local counts = {}
    for _, id in ipairs(featureIDs) do
        local code = HostFeatureGetCode(id)
        counts[code] = (counts[code] or 0) + 1
    end
    return function(feature, draw, settings)
        local primitive = feature:primitive()
        draw:into('overlays', primitive == 'point' and 'mark' or 'route')
        if not primitive then
            return draw:add('NullInstruction')
        end
        overlays.outline(feature, draw, { point = 'OVERLAY_POINT', line = 'OVERLAY_LINE', area = 'OVERLAY_LIMIT' })
        local label = feature:name(settings) or counts[feature.code] <= mostLabelled and inWords(feature.code)
        draw:text(label, 'overlay', primitive == 'point' and 'right' or primitive == 'line' and 'above' or 'centre')
    end
end

return overlays
