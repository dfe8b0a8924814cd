-- Grids: depths (S-102), water levels (S-104) and surface currents (S-111). Each value takes the first
-- lookup entry that it falls in; the labels make the legend.

local rules = {}

-- From `lower` up to but not including `upper`; either may be nil.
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

-- Each band is a colour, its upper limit, and perhaps a colour to fade into. A band that the limit before
-- it has overtaken is left out.
local function drawBands(draw, attribute, bands, transparency)
    local lower
    for _, band in ipairs(bands) do
        local colour, upper, fade = band[1], band[2], band[3]
        if not lower or not upper or upper > lower then
            local ramp = fade and (',%s,%g'):format(fade, transparency) or ''
            draw:add(('CoverageColor:%s,%g%s'):format(colour, transparency, ramp))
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
    draw:into('waterLevels', 'gridOverlay')
    drawBands(draw, 'waterLevelHeight', {
        { 'LEVEL1', 0 }, { 'LEVEL1', 1, 'LEVEL2' }, { 'LEVEL2', 2, 'LEVEL3' }, { 'LEVEL3', 3, 'LEVEL4' },
        { 'LEVEL4', 5, 'LEVEL5' }, { 'LEVEL5', 10, 'LEVEL6' }, { 'LEVEL6' },
    }, 0.4)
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
rules.QualityOfSurvey = rules.QualityOfBathymetryCoverage -- its name in S-102 2.2

return rules
