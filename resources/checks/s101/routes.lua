-- Tracks, routeing measures and regulated areas.

local s = S101
local tracks, navigationLines = any 'RecommendedTrack', any 'NavigationLine'
local centrelines, deepCentrelines = any 'RecommendedRouteCentreline', any 'DeepWaterRouteCentreline'
local rangeSystems = any 'RangeSystem'

local function orientationOf(f)
    return f:number(f.attributes.orientation and 'orientation.orientationValue' or 'orientationValue')
end

-- A test of the orientation against the bearing from the start of each line to its end, as a rhumb line or a geodesic.
local function strays(degrees, orReciprocal)
    return function(f)
        local orientation = f.primitive == 'curve' and orientationOf(f)
        return orientation and some(f:lines(), function(vertices)
            local rhumb, metres, geodesic = courses(vertices[1], vertices[#vertices])
            return metres > 1 and angleBetween(rhumb, orientation, orReciprocal) > degrees
                and angleBetween(geodesic, orientation, orReciprocal) > degrees
                and string.format('its orientation is %s°, but it runs at %.1f°', orientation, rhumb)
        end)
    end
end

local correctBearing = 'Correct the orientation, or the direction of the line.'

check('101_1279', 'A navigation line does not run along its orientation', correctBearing, navigationLines,
    strays(5, true))

for _, row in ipairs {
    { '101_1286', '101_1287', tracks, 'recommended track', 3 },
    { '101_1293', '101_1294', centrelines, 'recommended route', 5 },
    { '101_1295', '101_1296', deepCentrelines, 'deep water route', 5 },
} do
    check(row[1], 'A one-way ' .. row[4] .. ' does not run along its orientation', correctBearing,
        row[3]:with('trafficFlow', 1, 2, 3), strays(row[5], false))
    check(row[2], 'A two-way ' .. row[4] .. ' does not run along its orientation', correctBearing,
        row[3]:with('trafficFlow', 4), strays(5, true))
end

local function differ(a, b, degrees)
    local first, second = orientationOf(a), orientationOf(b)
    return first and second and angleBetween(first, second, true) > degrees
end

check('101_1280', 'A navigation line and its track differ in orientation', 'Make them equal or reciprocal.',
    navigationLines, function(f) return f:follows(tracks, function(track) return differ(f, track, 1e-6) end) end)

local leadingLines = navigationLines:with('categoryOfNavigationLine', 3)
local markedTracks = tracks:where(function(f) return f:isTrue 'basedOnFixedMarks' end)

check('101_1281', 'A leading line bears no track that is based on fixed marks',
    'Add the RecommendedTrack along it, or correct its category.', leadingLines,
    function(f) return not f:follows(markedTracks) end)

check('101_1282', 'A track that is based on fixed marks has no leading line',
    'Add the NavigationLine along it, or correct basedOnFixedMarks.', markedTracks,
    function(f) return not f:follows(leadingLines) end)

local function systemsOf(f) return f:linked('RangeSystemAggregation', rangeSystems) end

check('101_1283', 'A track or a navigation line belongs to no range system',
    'Aggregate it with its marks in a RangeSystem.',
    tracks + navigationLines,
    function(f)
        return not f:isFalse 'basedOnFixedMarks' and not f:isLinked 'RangeSystemAggregation'
            and 'it has no RangeSystemAggregation'
    end)

check('101_1284', 'A navigation line and its track are not in one range system',
    'Aggregate both in the same RangeSystem.',
    navigationLines, function(f)
        return f:follows(tracks, function(track)
            return not some(systemsOf(f), function(system)
                return some(systemsOf(track), function(other) return other == system end)
            end)
        end)
    end)

check('101_1285', 'A line that follows fixed marks is not straight', 'Straighten it, or split it where it turns.',
    (markedTracks + navigationLines):of 'curve', function(f)
        local tolerance = math.max(1, 0.0003 * (s.scaleAt(f) or 0))
        return some(f:lines(), function(vertices)
            local rhumb, _, geodesic = courses(vertices[1], vertices[#vertices])
            return some(vertices, function(vertex)
                local toRhumb, metres, toGeodesic = courses(vertices[1], vertex)
                local angle = math.min(angleBetween(toRhumb, rhumb), angleBetween(toGeodesic, geodesic), 90)
                local offset = metres * math.sin(math.rad(angle))
                return offset > tolerance and { x = vertex.x, y = vertex.y, isComplete = true,
                    text = string.format('a vertex lies %.0f m off the straight line', offset) }
            end)
        end)
    end)

local impassable = line 'LandArea Pontoon Hulk FloatingDock' + area 'LandArea Pontoon Hulk FloatingDock'
    + having 'waterLevelEffect':with('waterLevelEffect', 1, 2)

check('101_1288', 'A recommended track meets something that cannot be sailed over', 'End the track before it.', tracks,
    mustNot('meets', impassable))

check('101_1289', 'The track and the navigation line of a range system differ in orientation',
    'Make them equal or reciprocal.', rangeSystems, function(f)
        local lines, own = f:linked(nil, navigationLines), f:linked(nil, tracks)
        return #lines == 1 and #own == 1 and differ(lines[1], own[1], 3) and string.format('%s has %s°, and %s has %s°',
            own[1]:label(), orientationOf(own[1]), lines[1]:label(), orientationOf(lines[1]))
    end)

check('101_1290', 'A measured distance is not grouped into range systems',
    'Aggregate each transit line with its beacons, and those systems with the track.',
    s.beacons:with('categoryOfSpecialPurposeMark', 17)
        + navigationLines:where(function(f) return f:has 'measuredDistance' end),
    function(f)
        local isTrack = navigationLines:holds(f)
        return not some(systemsOf(f), function(system)
            if isTrack then return system:isLinked(nil, rangeSystems) end
            return system:isLinked(nil, navigationLines) and some(systemsOf(system), function(whole)
                return whole:isLinked(nil, navigationLines) or whole:isLinked(nil, tracks)
            end)
        end) and (isTrack and 'the track is in no RangeSystem with those of the transits'
            or 'the beacon is in no RangeSystem that has a transit line and is aggregated with the track')
    end)

for _, row in ipairs {
    { '101_1033', 'RangeSystem', 'RangeSystemAggregation' }, { '101_1034', 'ArchipelagicSeaLane', 'ASLAggregation' },
    { '101_1035', 'Bridge', 'BridgeAggregation' }, { '101_1036', 'DeepWaterRoute', 'DeepWaterRouteAggregation' },
    { '101_1037', 'FairwaySystem', 'FairwayAggregation' }, { '101_1038', 'TwoWayRoute', 'TwoWayRouteAggregation' },
    { '101_1039', 'TrafficSeparationScheme', 'TrafficSeparationSchemeAggregation' },
} do
    check(row[1], 'The features of one ' .. row[3] .. ' differ in scale minimum', 'Give them all the same one.',
        any(row[2]), function(f)
            local first = f:known 'scaleMinimum' and f
            return some(s.membersOf(f, row[3]), function(member)
                local scale = member:number 'scaleMinimum'
                first = first or scale and member
                return scale and scale ~= first:number 'scaleMinimum' and string.format('%s has %s, and %s has %s',
                    first:label(), first:text 'scaleMinimum', member:label(), scale)
            end)
        end)
end

check('101_1291', 'A fairway in a system has a draught limit of its own', 'Put the limit on the FairwaySystem.',
    any 'Fairway', function(f) return f:has 'maximumPermittedDraught' and f:isLinked(nil, any 'FairwaySystem') end)

check('101_1292', 'A fairway system has fewer than two fairways', 'Aggregate its fairways, or delete it.',
    any 'FairwaySystem', function(f) return #f:linked('FairwayAggregation', any 'Fairway') < 2 end)

check('101_1297', 'A part of a deep water route has a name of its own', 'Put the name on the DeepWaterRoute.',
    any 'DeepWaterRoutePart DeepWaterRouteCentreline',
    function(f) return f:has 'featureName.name' and f:isLinked 'DeepWaterRouteAggregation' end)

check('101_1298', 'A deep water route lies outside charted depths', 'Cut it to the depth and dredged areas.',
    any 'DeepWaterRoutePart', mustLieOn(s.surveyed))

check('101_1299', 'A precautionary area in a scheme says itself whether IMO adopted it',
    'Put iMOAdopted on the TrafficSeparationScheme.', any 'PrecautionaryArea',
    function(f) return f:has 'iMOAdopted' and f:isLinked 'TrafficSeparationSchemeAggregation' end)

local separations, boundaries = any 'SeparationZoneOrLine', any 'TrafficSeparationSchemeBoundary'
local lanes, roundabouts = any 'TrafficSeparationSchemeLanePart', any 'TrafficSeparationSchemeRoundabout'
local inshore, crossings = any 'InshoreTrafficZone', any 'TrafficSeparationSchemeCrossing'
local trafficAreas = lanes + roundabouts
local separated = trafficAreas + inshore

check('101_1300', 'A separation zone or line separates no traffic',
    'Let it share its edges with the lanes, zones or roundabout on its sides.', separations, function(f)
        local laneCount = #f:find('follows', lanes)
        return not (f:follows(roundabouts) or laneCount > 1 or #f:find('follows', any 'DeepWaterRoutePart') > 1
            or laneCount > 0 and f:follows(inshore))
    end)

check('101_1301', 'A boundary of a scheme bounds no lane or roundabout', 'Let it share their outer edge.', boundaries,
    function(f)
        return not some(f:edges(), function(edge)
            return edge:follows(trafficAreas) and edge:sides(trafficAreas) < 2
        end)
    end)

check('101_1302', 'A boundary of a scheme runs along a separation zone or line', 'Delete it there.', boundaries:edges(),
    function(edge) return edge:follows(separated) and edge:follows(separations) end)

local crossingLanes = lanes + any 'TwoWayRoutePart'

check('101_1303', 'A crossing joins fewer than four lanes', 'Encode a junction as a lane part without orientation.',
    crossings, function(f)
        local count = #f:find('meets', crossingLanes)
        return count < 4 and 'it touches ' .. count
    end)

check('101_1304', 'A crossing overlaps a separation zone or line', 'Cut the one out of the other.', crossings,
    mustNot('overlaps', separations))

check('101_1305', 'A roundabout overlaps a separation zone or line', 'Cut the one out of the other.', roundabouts,
    mustNot('overlaps', separations))

check('101_1307', 'The territorial sea overlaps an exclusive economic zone', 'Start the zone at the limit of the sea.',
    any 'TerritorialSeaArea', mustNot('overlaps', any 'ExclusiveEconomicZone'))

check('101_1308', 'An anchorage lies where anchoring is prohibited', 'Cut it out of the restricted area.',
    any 'AnchorageArea', mustNot('overlaps', having 'restriction':with('restriction', 1)))

check('101_1309', 'A reported anchorage is drawn as an area', 'Draw it as a point.', area 'AnchorageArea',
    function(f) return f:is('categoryOfAnchorage', 15) end)

check('101_1310', 'A dumping ground is not in a depth area or an unsurveyed area', 'Correct it, or the area under it.',
    any 'DumpingGround', mustLieOn(area 'DepthArea UnsurveyedArea'))

check('101_1314', 'An area of pollution regulations does not say what they are',
    'Add information, or associate a NauticalInformation.', any 'MarinePollutionRegulationsArea', function(f)
        return not f:has 'information'
            and not some(f:linked(nil, any 'NauticalInformation'), function(note) return note:has 'information' end)
    end)

check('101_1316', 'A restricted area does not say what is restricted',
    'Give restriction a value, or use a CautionArea.',
    any 'RestrictedArea', function(f) return f:unknown 'restriction' end)
