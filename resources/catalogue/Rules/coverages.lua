-- Grids: depths (S-102), water levels (S-104) and surface currents (S-111). Each value takes the first
-- lookup entry that it falls in; the labels make the legend.

local rules = {}

-- Everything below `upper` that no earlier entry took; with no `upper`, the rest.
local function lookup(draw, label, lower, upper)
    local closure = not lower and 'ltSemiInterval' or not upper and 'geSemiInterval' or 'geLtInterval'
    draw:add(('LookupEntry:%s,%s,%s,%s'):format(EncodeDEFString(label), lower or '', upper or '', closure))
end

local function rangeLabel(lower, upper, unit)
    if not lower then
        return ('Below %g %s'):format(upper, unit)
    end
    return upper and ('%g to %g %s'):format(lower, upper, unit) or ('%g %s or more'):format(lower, unit)
end

-- Each band is a colour and its upper limit. One that the limit before it has overtaken is left out.
local function drawBands(draw, attribute, bands, transparency)
    local lower
    for _, band in ipairs(bands) do
        local colour, upper = band[1], band[2]
        if not lower or not upper or upper > lower then
            draw:add('CoverageColor:' .. colour .. ',' .. transparency)
            lookup(draw, rangeLabel(lower, upper, 'm'), lower, upper)
            lower = upper
        end
    end
    draw:add('CoverageFill:' .. attribute)
end

function rules.BathymetryCoverage(_, draw, settings)
    local safety = settings.SafetyContour
    local bands = { { 'DRYING', 0 }, { 'SHOAL', safety }, { 'DEEP' } }
    if settings.FourShades then
        bands = {
            { 'DRYING', 0 }, { 'SHOAL', math.min(settings.ShallowContour, safety) }, { 'SHALLOW', safety },
            { 'MEDIUM', settings.DeepContour }, { 'DEEP' },
        }
    end
    draw:into('bathymetry', 'grid')
    drawBands(draw, 'depth', bands, 0)
end

function rules.WaterLevel(_, draw)
    draw:into('waterLevels', 'tint')
    drawBands(draw, 'waterLevelHeight', {
        { 'SCALE1', 0 }, { 'SCALE2', 0.25 }, { 'SCALE3', 0.5 }, { 'SCALE4', 1 }, { 'SCALE5', 2 }, { 'SCALE6' },
    }, 0.45)
end

local speedLimits = { 0.5, 1, 2, 3, 5 } -- knots

function rules.SurfaceCurrent(_, draw)
    draw:into('currents', 'landmark')
    for band = 1, #speedLimits + 1 do
        local lower, upper = speedLimits[band - 1], speedLimits[band]
        draw:add(('SymbolAnnotation:CURRENT_%d,surfaceCurrentDirection,,GeographicCRS,0,1,1'):format(band))
        lookup(draw, rangeLabel(lower, upper, 'kn'), lower, upper)
    end
    draw:add('CoverageFill:surfaceCurrentSpeed')
end

-- The survey records behind an S-102 grid have no picture of their own.
function rules.QualityOfBathymetryCoverage(_, draw)
    draw:into('bathymetry', 'grid')
    draw:add('NullInstruction')
end

return rules
