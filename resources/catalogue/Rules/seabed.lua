-- The sea and its bed: names, bottom samples, weed, streams and disturbed water.

local simple = require('simple')

local rules = {}

-- The international abbreviations, by natureOfSurface.
local natures = { 'M', 'Cy', 'Si', 'S', 'St', 'G', 'P', 'Cb', 'R', [11] = 'Lv', [14] = 'Co', [17] = 'Sh', [18] = 'Bo' }
local rocky = { R = true, Lv = true, Co = true, Bo = true }

function rules.SeabedArea(feature, draw)
    local parts = {}
    for _, surface in ipairs(feature:children('surfaceCharacteristics')) do
        parts[#parts + 1] = surface:choose('natureOfSurface', natures)
    end
    if feature:primitive() == 'area' and rocky[parts[1]] and feature:number('waterLevelEffect') == 4 then
        draw:into('seabed', 'tint')
        draw:pattern('LEDGE')
        draw:into('seabed', 'limit')
        draw:line('LEDGE_EDGE')
    else
        draw:into('seabed', 'detail')
        draw:add('NullInstruction')
        draw:text(parts[1] and table.concat(parts, '.'), 'note')
    end
end

local function stream(symbol)
    return function(feature, draw)
        local bearing = feature:orientation()
        local speed = feature:nested('speed', 'speedMaximum')
        draw:into('streams', 'detail')
        draw:symbol(bearing and symbol or 'TIDAL_STATION', { bearing = bearing })
        local liesAcross = bearing and math.abs(bearing % 180 - 90) < 45
        draw:text(speed and ('%gkn'):format(speed), 'note', liesAcross and 'above' or 'beside')
    end
end

local flood, ebb = stream('STREAM_FLOOD'), stream('STREAM_EBB')

function rules.TidalStreamFloodEbb(feature, draw)
    local rule = feature:number('categoryOfTidalStream') == 1 and flood or ebb
    rule(feature, draw)
end

rules.CurrentNonGravitational = stream('STREAM_CURRENT')
rules.TidalStreamPanelData = simple { group = 'streams', symbol = 'TIDAL_STATION', centre = 'TIDAL_STATION' }
rules.WaterTurbulence = simple { group = 'streams', symbol = 'OVERFALLS', line = 'LIMIT', centre = 'OVERFALLS' }
rules.Tideway = simple { group = 'streams', level = 'contour', line = 'CONTOUR', name = 'water' }

-- The middle of a shoal is where its least depth is written.
rules.SeaAreaNamedWaterArea = simple { group = 'seaAreas', name = 'water', place = 'over' }
rules.WeedKelp = simple { group = 'seabed', symbol = 'KELP', centre = 'KELP' }
rules.Seagrass = rules.WeedKelp
rules.Sandwave = simple { group = 'seabed', symbol = 'SANDWAVES', line = 'LIMIT', centre = 'SANDWAVES' }
rules.Spring = simple { group = 'seabed', symbol = 'SPRING' }
rules.DiscolouredWater = simple { group = 'seabed', symbol = 'OBSTRUCTION_DEEP', line = 'LIMIT', note = 'Discoloured' }

return rules
