-- Soundings, contours, depth areas and the seabed.

local s = S101
local land, water, depthAreas = s.land, s.water, s.depthAreas
local contours, dredged, swept = any 'DepthContour', area 'DredgedArea', area 'SweptArea'
local soundings = any 'Sounding':spots()
local lineFeatures = features:of 'curve'

local function least(f) return f:number 'depthRangeMinimumValue' end
local function most(f) return f:number 'depthRangeMaximumValue' end
local function valueOf(contour) return contour:number 'valueOfDepthContour' end

-- Isolated: all around it is water that is deeper (`sign` is 1) or shallower (-1).
local function isolation(sign)
    return remembered(function(f)
        local neighbours = least(f) and not f:follows(s.coverage) and f:find('follows', s.skin) or {}
        return #neighbours > 0 and not some(neighbours, function(other)
            return not least(other) or (least(other) - least(f)) * sign < 0
                or least(other) == least(f) and ((most(other) or 0) - (most(f) or 0)) * sign <= 0
        end)
    end)
end
local isIsolatedShallow, isIsolatedDeep = isolation(1), isolation(-1)

check('101_1197', 'A sounding equals the least depth of its area', 'Move the contour to take the sounding in.',
    soundings,
    function(spot)
        return spot:overlaps(depthAreas, function(f) return spot.depth == least(f) and not isIsolatedShallow(f) end)
    end)

check('101_1198', 'A sounding is shoaler than its area', 'Draw a contour around it, or correct the depth.', soundings,
    function(spot)
        return spot.depth and spot:overlaps(s.surveyed, function(f) return spot.depth < (least(f) or spot.depth) end)
    end)

local firstAt = {}

check('101_1201', 'Two soundings have the same position', 'Keep the shoaler one.', s.soundings:spots(), function(spot)
    local column = firstAt[spot.x] or {}
    firstAt[spot.x], column[spot.y] = column, column[spot.y] or spot
    return column[spot.y] ~= spot and column[spot.y].owner:label() .. ' already has one there'
end)

check('101_1409', 'A sounding is not in the water', 'Delete it, or correct the area under it.', s.soundings:spots(),
    mustLieOn(water))

check('101_1202', 'A dredged area gives the same depth twice', 'Remove depthRangeMaximumValue.', any 'DredgedArea',
    function(f) return most(f) and most(f) == least(f) end)

check('101_1203', 'A line runs along the edge of a dredged area', 'Delete the line there, unless it really lies so.',
    dredged, mustNot('follows', features:of 'curve':except(s.meta
        + any 'Coastline ShorelineConstruction Lake River Canal DockArea LockBasin')))

check('101_1204', 'A contour inside a dredged area is shoaler than it', 'Correct the contour or the dredged depth.',
    contours, function(f)
        return valueOf(f) and f:overlaps(dredged, function(other) return valueOf(f) < (least(other) or -math.huge) end)
    end)

check('101_1219', 'A contour inside a depth area is outside its range',
    'Correct the contour, or split the area along it.',
    contours, function(f)
        return valueOf(f) and f:overlaps(depthAreas, function(other)
            return least(other) and most(other) and (valueOf(f) < least(other) or valueOf(f) > most(other))
        end)
    end)

check('101_1205', 'A swept area lies outside charted depths', 'Cut it to the depth and dredged areas.', swept,
    mustLieOn(s.surveyed))

check('101_1206', 'A swept area and its quality disagree on the depth',
    'Make the greatest depth of the quality area the swept depth.', swept, function(f)
        return f:equals(area 'QualityOfBathymetricData', function(zone)
            -- The layer below the swept depth has the same outline.
            return least(f) ~= most(zone) and not (least(zone) and least(f) and least(zone) >= least(f))
        end)
    end)

check('101_1207', 'Swept areas overlap', 'Keep the deeper one where they do.', swept,
    function(f) return f:overlapsAmong(swept) end)

local drying = s.surveyed:where(function(f) return (most(f) or 1) <= 0 end)
local wet = s.surveyed:where(function(f) return (least(f) or -1) >= 0 end) + area 'UnsurveyedArea'
local lowWaterLines = any 'Dam Gate ShorelineConstruction LandArea' + contours:with('valueOfDepthContour', 0)

check('101_1208', 'The low water line along a drying seabed has no contour', 'Add the contour of 0 m.',
    area 'SeabedArea':with('waterLevelEffect', 4):edges(),
    function(edge) return edge:follows(drying) and not edge:follows(lowWaterLines) and edge:follows(wet) end)

check('101_1209', 'Depth contours cross', 'Redraw one of them.', contours,
    function(f) return f:hits('crosses', contours, function(other) return other.index > f.index end) end)

check('101_1210', 'A depth contour runs over land', 'End it at the coast.', contours, mustNot('overlaps', land))

check('101_1211', 'A depth contour does not divide two areas', 'Split the depth area along it, or delete it there.',
    contours:edges(), function(edge)
        return #edge:find('follows', s.skin) < 2 and not edge:overlaps(area 'UnsurveyedArea DredgedArea')
            and (edge:overlaps(s.skin) or 'it has an area of the skin of the earth on one side at most')
    end)

check('101_1212', 'A line closes a depth area along the limit of the data', 'Delete the line there.',
    depthAreas:where(mustNot('follows', s.coverage)):edges(),
    function(edge) return edge:follows(s.coverage) and edge:follows(lineFeatures) end)

check('101_1214', 'A contour disagrees with the depth areas on its sides',
    'Make it the greatest depth of the shoaler area.', contours:edges(), function(edge)
        local sides = edge:find('follows', depthAreas)
        if #sides ~= 2 or not (most(sides[1]) and most(sides[2]) and valueOf(edge.owner)) then return end
        local shoaler = most(sides[1]) <= most(sides[2]) and sides[1] or sides[2]
        return valueOf(edge.owner) ~= most(shoaler) and shoaler
    end)

check('101_1215', 'A depth area has no range', 'Give it the depths of the contours that bound it.', depthAreas,
    function(f) return least(f) and least(f) == most(f) and not isIsolatedShallow(f) end)

local levels = remembered(function()
    local found = { isContour = {}, shallowest = math.huge, deepest = -math.huge }
    for _, contour in ipairs(contours:list()) do
        local value = valueOf(contour)
        if value then found.isContour[value], found.shallowest = true, math.min(found.shallowest, value) end
    end
    for _, f in ipairs(depthAreas:list()) do found.deepest = math.max(found.deepest, most(f) or -math.huge) end
    return found
end)

local function startsOffContours(f)
    return least(f) and not levels().isContour[least(f)] and least(f) >= levels().shallowest
end

local function endsOffContours(f) return most(f) and not levels().isContour[most(f)] and most(f) ~= levels().deepest end

-- `choose` is math.min or math.max.
local function extremeSounding(f, choose)
    local extreme
    for _, group in ipairs(f:find('overlaps', any 'Sounding')) do
        for _, spot in ipairs(group:spots()) do
            if spot.depth and spot:overlaps(depthAreas, function(other) return other == f end) then
                extreme = choose(extreme or spot.depth, spot.depth)
            end
        end
    end
    return extreme
end

check('101_1213', 'The least depth of an area is that of no contour', 'Take the value of the contour that bounds it.',
    depthAreas, function(f) return startsOffContours(f) and not isIsolatedShallow(f) end)

check('101_1216', 'The greatest depth of an area is that of no contour',
    'Take the value of the contour that bounds it.',
    depthAreas, function(f) return endsOffContours(f) and not isIsolatedDeep(f) end)

check('101_1217', 'The least depth of a shoal is that of no contour, nor its shoalest sounding',
    'Take one of those two values.', depthAreas,
    function(f) return startsOffContours(f) and isIsolatedShallow(f) and least(f) ~= extremeSounding(f, math.min) end)

check('101_1218', 'The greatest depth of a hole is that of no contour, nor its deepest sounding',
    'Take one of those two values.', depthAreas,
    function(f) return endsOffContours(f) and isIsolatedDeep(f) and most(f) ~= extremeSounding(f, math.max) end)

check('101_1311', 'A caution area follows a depth contour', 'Move its boundary off the contour.', area 'CautionArea',
    mustNot('follows', contours))

local function atLevel(primitive, ...) return having 'waterLevelEffect':of(primitive):with('waterLevelEffect', ...) end
local correctLevel = 'Correct waterLevelEffect, or the area under the feature.'

check('101_1220', 'An area that dries lies in water that does not', correctLevel, atLevel('surface', 4),
    function(f) return f:overlaps(depthAreas, function(other) return (least(other) or -1) >= 0 end) end)

check('101_1221', 'An area that is awash lies in deeper water', correctLevel, atLevel('surface', 5),
    function(f) return f:overlaps(depthAreas, function(other) return (least(other) or 0) > 0 end) end)

check('101_1393', 'A line that is always under water runs over land or drying ground', correctLevel,
    atLevel('curve', 3), mustNot('overlaps', land + s.intertidal))

check('101_1395', 'An area that is always under water lies over land or drying ground', correctLevel,
    atLevel('surface', 3), mustNot('overlaps', land + s.intertidal))

local alwaysWet = depthAreas:except(s.intertidal) + area 'DredgedArea UnsurveyedArea'
alwaysWet.label = 'water that never dries'
local islets = point 'LandArea' + line 'LandArea'

check('101_1394', 'A point that is always under water lies on land or drying ground', correctLevel, atLevel('point', 3),
    function(f) return f:outside(alwaysWet) or f:within(islets) end)

check('101_1396', 'An area that the water covers lies over land', correctLevel, atLevel('surface', 4, 5),
    mustNot('overlaps', land))

check('101_1397', 'A point that the water covers lies on land', correctLevel, atLevel('point', 4, 5),
    mustNot('within', any 'LandArea'))

check('101_1398', 'A line that the water covers runs over land', correctLevel, atLevel('curve', 4, 5),
    function(f) return f:overlaps(land) or f:coveredBy(land) end)

local seabeds = any 'SeabedArea'

check('101_1222', 'A line of seabed bounds an area of seabed', 'Delete the line there.', line 'SeabedArea',
    mustNot('follows', area 'SeabedArea'))

check('101_1223', 'Seabed lies on land', 'Cut it at the coast, or move it into the water.', seabeds,
    mustNot('overlaps', land))

check('101_1224', 'Rock lies above another layer of the seabed', 'Make the rock the lowest layer.', seabeds, function(f)
    local layers, lowest = f:each 'surfaceCharacteristics', 0
    for _, layer in ipairs(layers) do lowest = math.max(lowest, layer:number 'underlyingLayer' or 0) end
    return some(layers, function(layer)
        return layer:is('natureOfSurface', 9) and (layer:number 'underlyingLayer' or 0) < lowest
    end)
end)

local mayDry = depthAreas:where(function(f) return (least(f) or -1) < 0 end)

check('101_1225', 'Seabed on drying ground does not cover and uncover', 'Set waterLevelEffect to 4.', area 'SeabedArea',
    function(f) return not f:is('waterLevelEffect', 4) and f:coveredBy(mayDry) end)

-- By natureOfSurface, the qualifying terms up to 9 that go with it. The list is silent on the term 10 (hard).
local termsFor = {
    '56789', '567', '567', '12389', '89', '89', '89', '89', '89', [11] = '8', [14] = '46', [17] = '49', [18] = '89',
}

check('101_1226', 'A qualifying term does not suit the nature of the seabed', 'Correct one of the two.',
    seabeds:instances 'surfaceCharacteristics', function(layer)
        local terms = termsFor[layer:number 'natureOfSurface' or 0]
        return terms and some(layer:all 'natureOfSurfaceQualifyingTerms', function(term)
            return type(term) == 'string' and #term == 1 and not terms:find(term, 1, true)
        end)
    end)
