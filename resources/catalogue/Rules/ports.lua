-- Harbour works, structures in and over the water, cables and pipelines.

local simple = require('simple')

local rules = {}

local function structure(symbol, line)
    return simple {
        group = 'structures', level = 'structure', symbol = symbol, line = line or 'QUAY', outline = 'STRUCTURE_EDGE',
        fill = 'STRUCTURE', fillLevel = 'structure', name = 'feature', alert = 'NavHazard',
    }
end

local dryWorks = structure('DOLPHIN')
local coveredWorks = simple {
    group = 'structures', level = 'structure', symbol = 'OBSTRUCTION_DRYING', line = 'COAST_SOFT', fill = 'DRYING',
    alert = 'NavHazard',
}
local byWaterLevel = { [3] = coveredWorks, [4] = coveredWorks, [5] = coveredWorks }

function rules.ShorelineConstruction(feature, draw, settings)
    local isIncomplete = feature:number('condition')
    local rule = isIncomplete and coveredWorks or feature:choose('waterLevelEffect', byWaterLevel) or dryWorks
    rule(feature, draw, settings)
end

rules.Causeway = rules.ShorelineConstruction
rules.Dam, rules.Pontoon, rules.FloatingDock, rules.Dolphin = dryWorks, dryWorks, dryWorks, dryWorks
rules.MooringWarpingFacility, rules.PylonBridgeSupport = dryWorks, dryWorks
rules.Pile = structure('PILE', 'STAKES')
rules.Hulk = structure('HULK')
rules.Gate = structure('GATE')
rules.OffshorePlatform = structure('PLATFORM')
rules.Bollard = simple { group = 'harbours', symbol = 'PILE' }
rules.Gridiron = simple { group = 'harbours', symbol = 'FOUL', line = 'LIMIT', note = 'Gridiron' }
rules.DryDock = simple { group = 'structures', line = 'STRUCTURE_EDGE', fill = 'STRUCTURE', name = 'feature' }
rules.DockArea = simple { group = 'depthAreas', line = 'BANK', fill = 'SHOAL', fillLevel = 'tint', name = 'water' }
rules.LockBasin = rules.DockArea
rules.Checkpoint = simple { group = 'harbours', symbol = 'STATION', centre = 'STATION', note = 'Checkpoint' }
rules.SmallCraftFacility = simple { group = 'harbours', symbol = 'MARINA', centre = 'MARINA', name = 'area' }

local function facility(symbol)
    return simple { group = 'harbours', symbol = symbol, centre = symbol, name = 'area' }
end
local facilities = {
    [1] = facility('FERRY'), [3] = facility('FERRY'), [4] = facility('FISH'), [5] = facility('MARINA'),
}
local otherFacility = facility('HARBOUR')

function rules.HarbourFacility(feature, draw, settings)
    local rule = feature:choose('categoryOfHarbourFacility', facilities) or otherFacility
    rule(feature, draw, settings)
end

function rules.Berth(feature, draw, settings)
    draw:into('harbours', 'landmark')
    draw:symbol('BERTH')
    draw:text(feature:name(settings), 'signal', 'beside')
end

function rules.DistanceMark(feature, draw)
    local distance = feature:nested('measuredDistanceValue', 'waterwayDistance')
    draw:into('harbours', 'detail')
    draw:symbol('BERTH')
    draw:text(distance and ('%g'):format(distance), 'signal', 'beside')
end

-- What passes overhead is labelled with its least clearance.
local function overhead(line, fill)
    return function(feature, draw)
        draw:into('overhead', 'structure')
        if feature:primitive() == 'point' then
            draw:symbol('DOLPHIN')
        elseif feature:primitive() == 'area' then
            draw:fill(fill or 'STRUCTURE', 0.3)
            draw:line('STRUCTURE_EDGE')
        elseif feature:primitive() == 'line' then
            draw:line(line)
        end
        draw:alert('NavHazard')
        local clearance = feature:nested('verticalClearanceSafe', 'verticalClearanceValue')
            or feature:nested('verticalClearanceFixed', 'verticalClearanceValue')
            or feature:nested('verticalClearanceClosed', 'verticalClearanceValue')
        draw:text(clearance and ('Clr %gm'):format(clearance), 'note', 'upperRight')
    end
end

rules.Bridge = overhead('BRIDGE')
rules.SpanFixed, rules.SpanOpening = rules.Bridge, rules.Bridge
rules.StructureOverNavigableWater = overhead('BRIDGE', 'BUILDING')
rules.CableOverhead = overhead('OVERHEAD')
rules.PipelineOverhead, rules.Conveyor = rules.CableOverhead, rules.CableOverhead

rules.CableSubmarine = simple { group = 'cables', level = 'limit', line = 'CABLE' }
rules.PipelineSubmarineOnLand = simple { group = 'cables', level = 'limit', symbol = 'BERTH', line = 'PIPELINE' }
rules.CableArea = simple { group = 'cables', level = 'limit', line = 'RESTRICTED', name = 'area', note = 'Cables' }
rules.SubmarinePipelineArea = simple {
    group = 'cables', level = 'limit', symbol = 'CAUTION', line = 'RESTRICTED', name = 'area', note = 'Pipelines',
}

return rules
