-- The top-level rule file. The host calls PortrayalMain, which runs one rule for each feature.
--
-- A rule is a function(feature, draw, settings): it reads the feature (feature.lua) and the context
-- parameters (settings.lua), and says what to draw (drawing.lua). Nothing is kept from one feature to
-- the next, so the host may portray any of them again, in any order.

require('scripting')
local Drawing = require('drawing')
local Feature = require('feature')
local Settings = require('settings')
local overlays = require('other_products')
local simple = require('simple')
local warnings = require('warnings')

local rules = {}
for _, topic in ipairs({
    require('depths'), require('hazards'), require('seabed'), require('land'), require('landmarks'),
    require('ports'), require('marks'), require('lights'), require('signals'), require('routes'),
    require('areas'), require('metadata'), require('coverages'), warnings,
}) do
    for featureType, rule in pairs(topic) do
        rules[featureType] = rule
    end
end

local fallback = simple { group = 'unknown', symbol = 'UNKNOWN', line = 'UNKNOWN_LINE', centre = 'UNKNOWN' }

local function limitToDates(feature, draw)
    for _, code in ipairs({ 'fixedDateRange', 'periodicDateRange' }) do
        for _, range in ipairs(feature:children(code)) do
            draw:during(range:text('dateStart'), range:text('dateEnd'))
        end
    end
end

-- Other products use some of the chart's type codes, but lie over the chart and must not pass for it.
local chartProducts = { [''] = true, ['S-101'] = true, ['S-102'] = true, ['S-104'] = true, ['S-111'] = true }

local function portray(feature, settings, overlay)
    local rule = overlay and (warnings[feature.code] or overlay) or rules[feature.code] or
        error('there is no rule for ' .. feature.code, 0)
    local draw = Drawing.new()
    local scale = feature:number('scaleMinimum')
    if scale and scale >= 1 and not settings.IgnoreScaleMinimum then
        draw:add(('ScaleMinimum:%.0f'):format(scale))
    end
    limitToDates(feature, draw)
    rule(feature, draw, settings)
    return draw
end

function PortrayalMain(featureIDs)
    local product = HostGetDatasetProduct and HostGetDatasetProduct() or ''
    local overlay = not chartProducts[product] and overlays.ruleFor(HostGetFeatureIDs())
    for _, id in ipairs(featureIDs or HostGetFeatureIDs()) do
        local feature = Feature.new(id)
        local settings = Settings.observe()
        local succeeded, draw = pcall(portray, feature, settings, overlay)
        if not succeeded then
            HostDebuggerEntry('trace', ('Error: %s. Default symbology for %s.'):format(tostring(draw), id))
            draw = Drawing.new()
            fallback(feature, draw, settings)
        end
        if not HostPortrayalEmit(id, draw:instructions(), Settings.observed(settings)) then
            return false
        end
    end
    return true
end
