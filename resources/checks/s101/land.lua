-- The coast, the land and what stands on it.

local s = S101
local coastlines, land, water = any 'Coastline', s.land, s.water
local coastEdges = coastlines:edges()
local putOnLand = 'Extend the land under it, or move it onto the land.'

check('101_1108', 'A coastline does not bound the land', 'Make it share the edge of a LandArea.', coastEdges,
    function(edge) return not edge:follows(any 'LandArea') and 'it runs along no LandArea' end)

check('101_1109', 'A coastline lies inland', 'Delete it there.', coastEdges, function(edge)
    return edge:overlaps(land) or edge:sides(land) == 2
        and edge:follows(any 'ShorelineConstruction DryDock', function(other) return not s.isUnfinished(other) end)
end)

check('101_1172', 'A coastline has finished land on both sides',
    'Delete it there, or give the new land its condition.', coastEdges, function(edge)
        local sides = edge:sides(land) == 2 and edge:find('follows', land) or {}
        return #sides > 1 and not some(sides, s.isUnfinished) and edge:follows(land)
    end)

check('101_1110', 'A shore line bounds inland water', 'Delete it there: such water is its own boundary.',
    s.shoreLines:edges(), function(edge)
        local hit = edge:follows(any 'River Canal Lake DockArea DryDock LockBasin')
        return hit and not edge:follows(water) and hit
    end)

check('101_1111', 'A coastline and a shoreline construction run together', 'Delete the coastline there.', coastlines,
    mustNot('follows', line 'ShorelineConstruction'))

check('101_1112', 'A coastline bounds a dry shoreline construction',
    'Draw that edge as a ShorelineConstruction, or correct its water level.', coastlines, function(f)
        return f:follows(area 'ShorelineConstruction', function(other)
            return (other:is('waterLevelEffect', 1, 2) or not other:has 'waterLevelEffect') and other:coveredBy(land)
        end)
    end)

local function regions(category) return any 'LandRegion':with('categoryOfLandRegion', category) end
local marshes = regions(2)

check('101_1113', 'The coast of a marsh is not an approximate marshy shore',
    'Set categoryOfCoastline to 8, and give the curve the horizontal quality 4.', coastEdges, function(edge)
        local hit = edge:follows(marshes)
        return hit and not (edge.owner:is('categoryOfCoastline', 8) and s.isApproximate(edge)) and hit
    end)

local function coastAlong(kind, attribute, value)
    return function(f) return not f:is(attribute, value) and f:follows(kind) end
end

check('101_1115', 'The coast of a glacier is not marked as such', 'Set categoryOfCoastline to 6.', coastlines,
    coastAlong(any 'IceArea':with('categoryOfIce', 5), 'categoryOfCoastline', 6))

check('101_1128', 'The coast of a salt pan is not flat', 'Set categoryOfCoastline to 2.', coastlines,
    coastAlong(regions(15), 'categoryOfCoastline', 2))

check('101_1129', 'The coast of a lava flow is not of lava', 'Set natureOfSurface to 11.', coastlines,
    coastAlong(regions(14), 'natureOfSurface', 11))

check('101_1114', 'A cliff top runs along the coastline', 'Delete it there, and make the coastline a steep coast.',
    any 'SlopeTopline':with('categoryOfSlope', 6), mustNot('follows', coastlines))

local landBoundaries = line 'Coastline ShorelineConstruction Gate Dam'
    + area 'Gate Dam River Tunnel DryDock Canal Lake LockBasin DockArea LandArea'
    + any 'Causeway ShorelineConstruction Dolphin Wreck Obstruction PylonBridgeSupport':where(function(f)
        -- A dolphin has no water level in edition 2.0: it is always dry.
        return f.primitive ~= 'point' and (f:is('waterLevelEffect', 1, 2, 6) or f.code == 'Dolphin')
    end)

check('101_1116', 'An edge of the land has no coastline', 'Add a Coastline or a ShorelineConstruction along it.',
    land:edges(), function(edge)
        return not edge:follows(landBoundaries) and not s.isOnLimit(edge) and 'nothing that bounds land runs along it'
    end)

check('101_1117', 'An islet lies on the land', 'Delete it, or add the lake, river or canal around it.',
    point 'LandArea' + line 'LandArea',
    function(f) return f:outside(area 'Canal Lake River') and f:coveredBy(land) end)

local function sharesName(f, other, withLanguage)
    return some(f:each 'featureName', function(name)
        return name:known 'name' and some(other:each 'featureName', function(theirs)
            return theirs:text 'name' == name:text 'name'
                and (not withLanguage or theirs:text 'language' == name:text 'language')
        end)
    end)
end

check('101_1118', 'A group of islands has the name of one of them', 'Keep the name on the group or on the island.',
    any 'IslandGroup', function(f)
        return some(f:linked(nil, any 'LandArea'), function(island) return sharesName(f, island) and island end)
    end)

check('101_1131', 'A land region has the name of the land under it', 'Keep the name on one of them.', any 'LandRegion',
    function(f)
        return f:has 'featureName' and f:overlaps(any 'LandArea', function(other) return sharesName(f, other, true) end)
    end)

check('101_1119', 'A height contour leaves the land', putOnLand, line 'LandElevation', mustLieOn(land))

check('101_1120', 'A spot height is not on land', putOnLand, point 'LandElevation',
    mustLieOn(any 'LandArea' + any 'Wreck':with('waterLevelEffect', 1, 2)))

for id, type in pairs { ['101_1121'] = 'River', ['101_1127'] = 'Lake', ['101_1180'] = 'Canal',
    ['101_1191'] = 'DockArea', ['101_1193'] = 'LockBasin' } do
    check(id, 'A ' .. type .. ' is repeated as a named water area',
        'Put the name on the ' .. type .. ', and delete the named water area.', any(type),
        mustNot('equals', any 'SeaAreaNamedWaterArea'))
end

check('101_1122', 'Inland water is not on land', putOnLand, any 'River Canal Lake', mustLieOn(land))

check('101_1123', 'Rapids or a waterfall are away from any water', 'Add the River, or move the feature onto it.',
    any 'Rapids Waterfall', function(f) return not f:meets(water) and f:outside(any 'River') end)

check('101_1124', 'Rapids are neither on land nor in unsurveyed water', 'Correct the area under them.', any 'Rapids',
    mustLieOn(any 'LandArea UnsurveyedArea'))

check('101_1125', 'A waterfall is not on land', putOnLand, any 'Waterfall', mustLieOn(any 'LandArea'))
check('101_1126', 'A waterfall is not on a river', 'Add the River, or move the waterfall onto it.', any 'Waterfall',
    mustLieOn(any 'River'))

check('101_1130', 'A land region is away from the land', putOnLand, any 'LandRegion',
    function(f) return not f:meets(any 'LandArea') and f:outside(any 'LandArea') end)

check('101_1133', 'Ice lies on something other than land, a depth area or an unsurveyed area',
    'Correct the area under it.', any 'IceArea', mustLieOn(area 'LandArea UnsurveyedArea DepthArea'))

check('101_1134', 'Sloping ground is not on land', putOnLand, any 'SlopingGround', mustLieOn(land))
check('101_1135', 'The top of a slope is not on land', putOnLand, any 'SlopeTopline', mustLieOn(land))

check('101_1136', 'A tideway leaves the ground that dries', 'Cut it at the edge of the intertidal area.', any 'Tideway',
    mustLieOn(s.intertidal))

check('101_1137', 'A built-up area is not on land', putOnLand, any 'BuiltUpArea', mustLieOn(land + point 'LandArea'))

check('101_1138', 'Inland water overlaps a built-up area', 'Cut the water out of the BuiltUpArea.',
    area 'River LockBasin DockArea Lake Canal', mustNot('overlaps', area 'BuiltUpArea'))

-- One that only stands on the coastline is not in the water.
check('in-the-water 101_1140', 'A structure stands in the water, but does not say so',
    'Set inTheWater to true, or put land under it.',
    any 'Building BuiltUpArea Crane FortifiedStructure Landmark SiloTank WindTurbine', function(f)
        return not f:isTrue 'inTheWater' and (f:overlaps(water) or f:outside(land) and f:coveredBy(water))
    end)

check('101_1141', 'A building or a crane stands on nothing', 'Add the land or the structure that carries it.',
    any 'Building Crane', mustLieOn(any [[Bridge Coastline Dam Dolphin FloatingDock HarbourFacility LandArea
        OffshorePlatform Pile Pontoon PylonBridgeSupport ShorelineConstruction]]))

check('101_1161', 'An area that is always dry is not on land', putOnLand,
    having 'waterLevelEffect':of 'surface':with('waterLevelEffect', 2), mustLieOn(land))

check('101_1162', 'A tunnel over a canal that is not navigable has clearances', 'Remove the clearances.', any 'Tunnel',
    function(f)
        return (f:has 'horizontalClearanceFixed' or f:has 'verticalClearanceFixed') and f:covers(any 'Canal')
    end)

check('101_1163', 'A landmark is wingless, but no windmill', 'Correct its condition or its category.', any 'Landmark',
    function(f) return f:is('condition', 4) and not f:is('categoryOfLandmark', 18) end)

check('101_1165', 'A bridge or a dam as a landmark is not a point on land', 'Use the type Bridge or Dam instead.',
    any 'Landmark', function(f)
        return f:is('categoryOfLandmark', 26, 27)
            and (f.primitive ~= 'point' and { text = 'it is not a point' } or f:coveredBy(water))
    end)

local turbines = any 'WindTurbine'

check('101_1167', 'A wind turbine off the land has an elevation', 'Remove elevation.', turbines,
    function(f) return f:has 'elevation' and f:outside(any 'LandArea') end)

check('101_1169', 'A floating wind turbine has a height', 'Give its verticalLength instead.', turbines,
    function(f) return f:isTrue 'inTheWater' and f:is('waterLevelEffect', 7) and f:has 'height' end)

check('101_1170', 'A fixed wind turbine in the water has a vertical length', 'Give its height instead.', turbines,
    function(f) return f:isTrue 'inTheWater' and not f:is('waterLevelEffect', 7) and f:has 'verticalLength' end)
