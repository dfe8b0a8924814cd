-- What several checks of S-101 need. Types and roles have the names of edition 2.0.

S101 = {}
local s = S101

local renamed = {
    BuoyNewDangerMarking = 'EmergencyWreckMarkingBuoy', MooringWarpingFacility = 'Dolphin',
    RestrictedAreaNavigational = 'RestrictedArea', RestrictedAreaRegulatory = 'RestrictedArea',
    TrafficSeparationLine = 'SeparationZoneOrLine', TrafficSeparationZone = 'SeparationZoneOrLine',
    supports = 'theEquipment', supportedBy = 'theStructure', consistsOf = 'theComponent', componentOf = 'theCollection',
    hasAuxiliary = 'theAuxiliaryFeature', auxiliaryTo = 'thePrimaryFeature',
}
local marks = 'Cardinal EmergencyWreckMarking Installation IsolatedDanger Lateral SafeWater SpecialPurposeGeneral'
for _, mark in ipairs(words(marks)) do
    renamed['Buoy' .. mark], renamed['Beacon' .. mark] = mark .. 'Buoy', mark .. 'Beacon'
end
Renamed['S-101'] = renamed

-- The option of a check whose attributes came with edition 1.2.
s.recent = { since = '1.2' }

function s.isRecent() return not thisDataset().edition:find('^1%.[01]') end

s.coverage = area 'DataCoverage'
s.meta = any [[DataCoverage LocalDirectionOfBuoyage NavigationalSystemOfMarks QualityOfBathymetricData
    QualityOfNonBathymetricData QualityOfSurvey SoundingDatum UpdateInformation VerticalDatumOfData]]
s.land = area 'LandArea'
s.depthAreas = area 'DepthArea'
s.surveyed = area 'DepthArea DredgedArea'
s.water = area 'DepthArea DredgedArea UnsurveyedArea'
s.skin = area 'DepthArea DredgedArea LandArea UnsurveyedArea'
s.soundings = any 'Sounding DepthNoBottomFound'
s.shoreLines = line 'Coastline ShorelineConstruction'
s.intertidal = s.depthAreas:where(function(f) return (f:number 'depthRangeMaximumValue' or 1) <= 0 end)
s.intertidal.label = 'intertidal DepthArea'

s.buoys = any [[LateralBuoy CardinalBuoy IsolatedDangerBuoy SafeWaterBuoy SpecialPurposeGeneralBuoy
    EmergencyWreckMarkingBuoy InstallationBuoy]]
s.beacons = any 'LateralBeacon CardinalBeacon IsolatedDangerBeacon SafeWaterBeacon SpecialPurposeGeneralBeacon'
s.lights = any 'LightAllAround LightSectored LightFogDetector LightAirObstruction'
s.structures = s.buoys + s.beacons + any [[Bridge Building CableOverhead Conveyor Crane Daymark Dolphin FishingFacility
    FloatingDock FortifiedStructure Hulk Landmark LightFloat LightVessel MooringBuoy OffshorePlatform Pile
    PipelineOverhead Pontoon PylonBridgeSupport ShorelineConstruction SiloTank SpanFixed SpanOpening
    StructureOverNavigableWater WindTurbine Wreck]]
s.equipment = s.lights + any [[Bollard Daymark DistanceMark FogSignal Helipad PhysicalAISAidToNavigation RadarReflector
    RadarTransponderBeacon Retroreflector SignalStationTraffic SignalStationWarning]]

-- Before edition 1.2, the maximum display scale was what is now the optimum.
function s.optimumScale(coverage)
    return coverage:number(coverage.attributes.optimumDisplayScale and 'optimumDisplayScale' or 'maximumDisplayScale')
end

-- The optimum scale where a feature or an edge lies; the largest, if there are several.
function s.scaleAt(place)
    local all, finest = s.coverage:list(), nil
    for _, coverage in ipairs(#all == 1 and all or place:find('meets', s.coverage)) do
        local scale = s.optimumScale(coverage)
        if scale and scale < (finest or math.huge) then finest = scale end
    end
    return finest
end

function s.isOnLimit(edge) return edge:sides(s.coverage) == 1 end

local function isStructureOf(entry, f)
    local other = entry.other
    if s.equipment:holds(f) ~= s.equipment:holds(other) then return s.equipment:holds(f) end
    if s.structures:holds(f) ~= s.structures:holds(other) then return s.structures:holds(other) end
    return entry.role == 'theStructure' or entry.ownRole == 'theEquipment'
end

-- The types tell which end is which where they can, since producers confuse the roles.
local function supportLinks(f, wantsStructures)
    return filter(f:linked 'StructureEquipment', function(other)
        return some(f.links, function(entry)
            return entry.other == other and entry.code == 'StructureEquipment'
                and isStructureOf(entry, f) == wantsStructures
        end)
    end)
end

function s.structuresOf(f) return supportLinks(f, true) end
function s.equipmentOf(f) return supportLinks(f, false) end

-- Without the collections of its own type that it is a part of.
function s.membersOf(collection, association)
    return filter(collection:linked(association), function(other)
        return other.type ~= collection.type or some(collection.links, function(entry)
            return entry.other == other and (entry.role == 'theComponent' or entry.ownRole == 'theCollection')
        end)
    end)
end

-- The SpatialQuality objects of a feature or a spatial record, and of the geometry of a feature.
function s.qualitiesOf(object)
    local qualities = object:linked(nil, any 'SpatialQuality')
    for _, record in ipairs(object.linkedGeometry) do
        for _, quality in ipairs(record:linked(nil, any 'SpatialQuality')) do qualities[#qualities + 1] = quality end
    end
    return qualities
end

-- Whether the curve of an edge, or a record that holds the curve, has an approximate position.
function s.isApproximate(edge)
    return some(edge.owner.linkedGeometry, function(record)
        return (record.id == edge.id or record.id:sub(1, 1) ~= 'C')
            and some(s.qualitiesOf(record), function(quality)
                return quality:is('qualityOfHorizontalMeasurement', 4)
            end)
    end)
end

-- All that may hold uncertainties for a feature: itself, its zones of confidence, and its spatial accuracies.
function s.accuraciesOf(f)
    local holders = f:each 'zoneOfConfidence'
    holders[#holders + 1] = f
    for _, quality in ipairs(s.qualitiesOf(f)) do
        for _, accuracy in ipairs(quality:each 'spatialAccuracy') do holders[#holders + 1] = accuracy end
    end
    return holders
end

function s.uncertaintyOf(f, attribute)
    return some(s.accuraciesOf(f), function(holder) return holder:number(attribute .. '.uncertaintyFixed') end)
end

s.clearances = { 'verticalClearanceClosed', 'verticalClearanceFixed', 'verticalClearanceOpen', 'verticalClearanceSafe' }

function s.hasKnownHeight(f)
    return f:known 'elevation' or f:known 'height'
        or some(s.clearances, function(clearance) return f:known(clearance .. '.verticalClearanceValue') end)
end

-- A bridge without geometry is where its parts are. One that closes off the charted water runs along its edge.
function s.spansWater(bridge)
    return some(bridge.primitive == 'none' and bridge:linked 'BridgeAggregation' or { bridge }, function(part)
        return part.primitive ~= 'none' and (part:overlaps(s.water) or part:coveredBy(s.water))
    end)
end

-- Under construction, under reclamation or planned.
function s.isUnfinished(f) return f:is('condition', 1, 3, 5) end
