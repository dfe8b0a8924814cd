-- Bridges, ports, cables and pipelines.

local s = S101
local land, water, bridges = s.land, s.water, any 'Bridge'
local spans = any 'SpanFixed SpanOpening'
local putOnLand = 'Extend the land under it, or move it onto the land.'
local putInWater = 'Move it into the water, or correct the area under it.'

local function isInBridge(f) return f:isLinked 'BridgeAggregation' end

check('101_1143', 'A pylon of a bridge is not a bridge tower or pier', 'Set categoryOfPylon to 4 or 5.',
    any 'PylonBridgeSupport', function(f) return not f:is('categoryOfPylon', 4, 5) and isInBridge(f) end)

check('101_1144', 'A bridge with an opening span does not say that it opens', 'Set openingBridge to true.', bridges,
    function(f) return not f:isTrue 'openingBridge' and f:isLinked(nil, any 'SpanOpening') end, s.recent)

check('101_1145', 'A bridge with only fixed spans does not say that it is fixed', 'Set openingBridge to false.',
    bridges,
    function(f)
        return not f:isFalse 'openingBridge' and not f:isLinked(nil, any 'SpanOpening')
            and f:isLinked(nil, any 'SpanFixed')
    end, s.recent)

check('101_1146', 'A bridge has neither geometry nor parts', 'Give it geometry, or aggregate its spans.',
    bridges:of 'none', function(f) return not isInBridge(f) end)

check('101_1147', 'A bridge over navigable water has no spans', 'Add its spans in a BridgeAggregation.', bridges,
    function(f) return not isInBridge(f) and f:overlaps(water) end)

check('101_1148', 'A bridge over no navigable water has parts', 'Encode it as a Bridge alone.', bridges,
    function(f) return not s.spansWater(f) and isInBridge(f) end)

check('101_1149', 'A bridge over no navigable water has no geometry', 'Give it a line or a surface.', bridges:of 'none',
    function(f) return not s.spansWater(f) end)

check('101_1153', 'A span belongs to no bridge', 'Add it to the BridgeAggregation of its bridge.', spans,
    function(f) return not isInBridge(f) end)

check('101_1154', 'A span is not over navigable water', 'Let the Bridge alone stand for that stretch.', spans,
    function(f) return not f:overlaps(water) and f:outside(water) end)

check('101_1156', 'An overhead cable has a vertical datum but no clearance', 'Add the clearance, or remove the datum.',
    any 'CableOverhead', function(f)
        return f:has 'verticalDatum' and not f:has 'verticalClearanceFixed' and not f:has 'verticalClearanceSafe'
    end)

local function isDisused(f) return f:is('status', 4) end

check('101_1158', 'A disused overhead pipeline has a purpose', 'Remove its category and its product.',
    any 'PipelineOverhead', function(f) return isDisused(f) and (f:has 'categoryOfPipelinePipe' or f:has 'product') end)

check('101_1275', 'A disused cable has a category', 'Remove categoryOfCable.', any 'CableSubmarine',
    function(f) return isDisused(f) and f:has 'categoryOfCable' end)

check('101_1277', 'A disused pipeline has a category', 'Remove categoryOfPipelinePipe.',
    any 'PipelineSubmarineOnLand SubmarinePipelineArea',
    function(f) return isDisused(f) and f:has 'categoryOfPipelinePipe' end)

check('101_1160', 'A dry pylon is not on land', putOnLand, any 'PylonBridgeSupport',
    function(f) return f:is('waterLevelEffect', 1, 2, 6) and f:outside(land) end)

check('101_1173', 'A floating structure is bounded by a shore line away from the land', 'Delete the line there.',
    area 'Pontoon Hulk FloatingDock':edges(), function(edge)
        return not edge:follows(land) and edge:follows(s.shoreLines)
    end)

check('101_1174', 'A line of piles is not a piling', 'Set categoryOfPile to 5.', line 'Pile',
    function(f) return not f:is('categoryOfPile', 5) end)

check('101_1175', 'A surface of piles is not an area of piles', 'Set categoryOfPile to 6.', area 'Pile',
    function(f) return not f:is('categoryOfPile', 6) end)

check('101_1176', 'A dyke is not on land', putOnLand, area 'Dyke', mustLieOn(land))
check('101_1183', 'A dam is not on land', putOnLand, area 'Dam', mustLieOn(land))
check('101_1186', 'A dry dock is not on land', putOnLand, any 'DryDock', mustLieOn(land))

local plainShore = line 'ShorelineConstruction':where(function(f)
    return not f:has 'categoryOfShorelineConstruction'
end)

local function lacksShoreBeside(kind)
    return function(edge)
        return edge:follows(any 'LandArea') and not edge:follows(plainShore) and edge:follows(kind)
    end
end

check('101_1177', 'The seaward edge of a dyke has no shoreline construction',
    'Add one without a category along it.', any 'Dyke':edges(), lacksShoreBeside(water))

check('101_1184', 'The seaward edge of a dam has no shoreline construction',
    'Add one without a category along it.', any 'Dam':edges(), lacksShoreBeside(s.depthAreas))

check('101_1178', 'A shoreline construction lies on something other than land, a depth area or an unsurveyed area',
    'Correct the area under it.', area 'ShorelineConstruction', mustLieOn(area 'LandArea DepthArea UnsurveyedArea'))

check('101_1179', 'A shoreline construction that the water covers is not in the water', putInWater,
    area 'ShorelineConstruction':with('waterLevelEffect', 3, 4, 5), mustLieOn(area 'DepthArea UnsurveyedArea'))

check('101_1181', 'A gate has a vertical datum but no clearance', 'Add the clearance, or remove the datum.', any 'Gate',
    function(f) return f:known 'verticalDatum' and not f:has 'verticalClearanceOpen.verticalClearanceValue' end)

check('101_1182', 'A gate with limited headroom has no clearance', 'Add verticalClearanceValue.',
    any 'Gate':instances 'verticalClearanceOpen',
    function(one) return one:isFalse 'verticalClearanceUnlimited' and not one:has 'verticalClearanceValue' end,
        s.recent)

for id, type in pairs { ['101_1187'] = 'DryDock', ['101_1188'] = 'FloatingDock', ['101_1192'] = 'DockArea' } do
    check(id, 'A ' .. type .. ' is bounded by a shore line', 'Delete the line there: the dock is its own boundary.',
        area(type), mustNot('follows', s.shoreLines))
end

check('101_1190', 'A pontoon is not in the water', putInWater, any 'Pontoon', mustLieOn(water))
check('101_1194', 'Turbulence is not in the water', putInWater, area 'WaterTurbulence', mustLieOn(water))

check('101_1274', 'A submarine cable runs over land', 'End it at the coast.', any 'CableSubmarine',
    mustNot('overlaps', land))

check('101_1276', 'A cable area lies over land', 'Cut it at the coast.', any 'CableArea', mustNot('overlaps', land))

-- One that only ends at the coast is not on land.
check('101_1278', 'A pipeline on land has a buried depth', 'Split it at the coast, and keep buriedDepth at sea.',
    any 'PipelineSubmarineOnLand', function(f) return f:known 'buriedDepth' and f:overlaps(land) end)

check('101_1360', 'A facility for small craft lies over the water',
    'Cut it to the land or the structure that it is on.',
    area 'SmallCraftFacility', mustLieOn(any 'LandArea ShorelineConstruction Hulk Pontoon'))
