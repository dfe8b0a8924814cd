-- Depth areas, the safety contour, contours and soundings.

local figures = require('figures')
local simple = require('simple')

local rules = {}

-- Water of unknown depth counts as shoal.
local function leastDepth(feature)
    return feature:number('depthRangeMinimumValue') or 0
end

local function shade(depth, settings)
    if depth < 0 then
        return 'DRYING'
    elseif depth < settings.SafetyContour then
        return settings.FourShades and depth >= settings.ShallowContour and 'SHALLOW' or 'SHOAL'
    end
    return settings.FourShades and depth < settings.DeepContour and 'MEDIUM' or 'DEEP'
end

local function isUnsafeWater(feature, settings)
    if feature.code == 'DepthArea' or feature.code == 'DredgedArea' then
        return leastDepth(feature) < settings.SafetyContour
    end
    return feature.code == 'UnsurveyedArea'
end

-- The safety contour is no feature: it is every edge between safe and unsafe water. So where the cell has
-- no contour of the chosen depth, the next deeper one takes its place.
local function drawSafetyContour(feature, draw, settings)
    local found = false
    for _, edge in ipairs(feature:edges()) do
        for _, neighbour in ipairs(feature:sharing(edge)) do
            if isUnsafeWater(neighbour, settings) then
                draw:add('SpatialReference:' .. edge)
                found = true
                break
            end
        end
    end
    if found then
        draw:into('safetyContour', 'safetyContour')
        draw:line('SAFETY_CONTOUR')
        draw:add('ClearGeometry')
    end
end

function rules.DepthArea(feature, draw, settings)
    local depth = leastDepth(feature)
    draw:into('depthAreas', 'ground')
    draw:fill(shade(depth, settings))
    if depth < 0 or depth < settings.SafetyContour then
        draw:alert('SafetyContour')
    else
        drawSafetyContour(feature, draw, settings)
    end
end

function rules.DredgedArea(feature, draw, settings)
    rules.DepthArea(feature, draw, settings)
    draw:into('dredgedAreas', 'tint')
    draw:pattern('DREDGED')
    draw:into('dredgedAreas', 'limit')
    draw:line('LIMIT')
    local depth = feature:number('depthRangeMinimumValue')
    draw:text(depth and ('Dredged to %gm'):format(depth), 'note')
end

function rules.DepthContour(feature, draw)
    local depth = feature:number('valueOfDepthContour')
    draw:into('contours', 'contour')
    draw:line(depth and depth <= 0 and 'DRYING_LINE' or 'CONTOUR')
    draw:text(depth and depth > 0 and ('%g'):format(depth) or nil, 'contour')
end

-- Calls `action` with the depth of each point, having made that point the place to draw at.
local function atEachDepth(feature, draw, action)
    for _, association in ipairs(feature:spatials()) do
        local spatial = HostGetSpatial(association.id)
        for _, point in ipairs(spatial and (spatial.points or { spatial }) or {}) do
            if point.z then
                draw:add('AugmentedPoint:GeographicCRS,' .. point.x .. ',' .. point.y)
                action(tonumber(point.z))
            end
        end
    end
end

local doubtful = { [3] = true, [4] = true, [8] = true, [9] = true }

function rules.Sounding(feature, draw, settings)
    local isDoubtful = feature:choose('qualityOfVerticalMeasurement', doubtful)
    draw:into('soundings', 'sounding')
    atEachDepth(feature, draw, function(depth)
        if isDoubtful then
            draw:add('LocalOffset:0,0')
            draw:symbol('DOUBTFUL')
        end
        figures(draw, depth, depth <= settings.SafetyDepth)
    end)
end

function rules.DepthNoBottomFound(feature, draw)
    draw:into('soundings', 'sounding')
    atEachDepth(feature, draw, function(depth)
        draw:add('LocalOffset:0,0')
        draw:symbol('NO_BOTTOM')
        figures(draw, depth, false)
    end)
end

function rules.SweptArea(feature, draw)
    local depth = feature:number('depthRangeMinimumValue')
    draw:into('dredgedAreas', 'limit')
    draw:line('LIMIT')
    draw:text(depth and ('Swept to %gm'):format(depth), 'note')
end

rules.UnsurveyedArea = simple {
    group = 'depthAreas', level = 'contour', fill = 'NODTA', fillLevel = 'ground', pattern = 'NODATA03',
    line = 'LIMIT', note = 'Unsurveyed', alert = 'SafetyContour',
}
rules.DepthDiscontinuity = simple { group = 'contours', level = 'contour', line = 'LIMIT' }

return rules
