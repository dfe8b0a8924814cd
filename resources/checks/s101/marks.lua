-- Buoys, beacons and the equipment that they carry.

local s = S101
local carried = features:where(function(f) return #f.links > 0 and #s.structuresOf(f) > 0 end)

-- A test of equipment against each of its structures.
local function againstStructure(isWrong)
    return function(f) return some(s.structuresOf(f), function(structure) return isWrong(f, structure)
        and structure end) end
end

-- `sign` is -1 for a start that is too early, and 1 for an end that is too late. One fitting season is enough.
local function outlasts(date, sign)
    return againstStructure(function(f, structure)
        return some({ 'fixedDateRange.' .. date, 'periodicDateRange.' .. date }, function(path)
            return f:known(path) and structure:known(path) and some(f:all(path), function(own)
                return not some(structure:all(path), function(theirs)
                    return (compareDates(tostring(own), tostring(theirs)) or 0) * sign <= 0
                end)
            end)
        end)
    end)
end

check('101_1012', 'Equipment is there before its structure', 'Start it no earlier than the structure.', carried,
    outlasts('dateStart', -1))

check('101_1013', 'Equipment is there after its structure', 'End it no later than the structure.', carried,
    outlasts('dateEnd', 1))

for id, path in pairs { ['101_1014'] = 'fixedDateRange.dateStart', ['101_1015'] = 'periodicDateRange.dateStart',
    ['101_1016'] = 'fixedDateRange.dateEnd', ['101_1017'] = 'periodicDateRange.dateEnd' } do
    check(id, 'Equipment lacks the ' .. path .. ' of its structure', 'Copy the date to the equipment.', carried,
        againstStructure(function(f, structure) return not f:known(path) and structure:known(path) end))
end

check('101_1032', 'Equipment and its structure differ in scale minimum', 'Give both the same one.', carried,
    againstStructure(function(f, structure)
        local own, theirs = f:number 'scaleMinimum', structure:number 'scaleMinimum'
        return own and theirs and own ~= theirs
    end))

local aids = s.buoys + s.beacons + any 'LightFloat LightVessel'

check('101_1317', 'The parts of one aid to navigation do not share their point',
    'Put them all on the same point record.',
    s.equipment:of 'point', function(f)
        local function isApart(other) return other.primitive == 'point' and other.spatials[1] ~= f.spatials[1] end
        return some(s.structuresOf(f), function(other)
            return isApart(other)
                and 'it is on ' .. f.spatials[1] .. ', and ' .. other:label() .. ' on ' .. other.spatials[1]
        end) or f:equals(aids, function(other) return isApart(other) and 'but on another point record' end)
    end)

local footings = s.structures + any 'Coastline LandArea' + any 'Dam':with('categoryOfDam', 3)

local function isPhysical(f) return f.type ~= 'DistanceMark' or not f:isFalse 'distanceMarkVisible' end

check('101_1318', 'Equipment in the water has nothing to stand on', 'Add its structure, and associate the two.',
    any [[DistanceMark FogSignal LightAllAround LightFogDetector PhysicalAISAidToNavigation RadarTransponderBeacon
        Retroreflector SignalStationTraffic SignalStationWarning]], function(f)
        return isPhysical(f) and not some(s.structuresOf(f), function(other) return s.structures:holds(other) end)
            and f:outside(footings) and f:coveredBy(s.water)
    end)

check('101_1378', 'Equipment is associated with no structure', 'Associate it by StructureEquipment.',
    s.equipment:except(any 'Bollard Daymark Helipad'), function(f)
        return isPhysical(f) and not f:isLinked 'StructureEquipment' and 'it has no StructureEquipment association'
    end)

check('101_1319', 'Equipment repeats the name of its structure', 'Keep the name on the structure only.', carried,
    againstStructure(function(f, structure)
        return some(f:all 'featureName.name', function(name)
            return name ~= '' and some(structure:all 'featureName.name', function(theirs) return theirs == name end)
        end)
    end))

local dry = any 'FloatingDock Hulk LandArea Pontoon' + any 'ShorelineConstruction':with('waterLevelEffect', 2)

check('101_1343', 'A floating aid lies on dry ground', 'Move it into the water.', s.buoys
    + any 'LightVessel LightFloat',
    mustNot('within', dry))

local daymarks = any 'Daymark'

check('101_1355', 'A daymark has nothing to stand on', 'Add its structure, and associate the two.', daymarks,
    function(f)
    return #s.structuresOf(f) == 0 and f:outside(any [[Bridge Coastline Dam Dolphin Hulk FloatingDock LandArea
        OffshorePlatform Pile Pontoon PylonBridgeSupport ShorelineConstruction UnderwaterAwashRock]])
end)

local otherStructures = s.structures:except(daymarks)

check('101_1356', 'A daymark is not associated with the structure at its position',
    'Make it equipment of that structure.',
    daymarks, function(f)
        return not f:isLinked('StructureEquipment', otherStructures) and f:equals(otherStructures)
    end)

local mayBeConspicuous = features:where(function(f) return f.primitive ~= 'curve' and f:allows 'radarConspicuous' end)

check('101_1358', 'A radar reflector stands where an attribute would do',
    'Set radarConspicuous on the other feature, and delete the reflector.', any 'RadarReflector',
    mustNot('meets', mayBeConspicuous), { needsCatalogue = true })

-- The IALA marks: their colours in any of several orders, topmark, light colours and light characteristics.
local white, red, green, yellow = 1, 3, 4, 6
local cardinals = {
    { colours = '2,6', topmark = 13, rhythms = { 4, 5 } }, { colours = '2,6,2', topmark = 11, rhythms = { 4, 5 } },
    { colours = '6,2', topmark = 14, rhythms = { 4, 5, 25, 26 } },
        { colours = '6,2,6', topmark = 10, rhythms = { 4, 5 } },
}
local otherMarks = {
    IsolatedDanger = { colours = '2,3 2,3,2 2,3,2,3,2', topmark = 4, topColour = 2, light = { white },
        rhythms = { 2 } },
    SafeWater = { colours = '3,1 1,3 3,1,3 1,3,1', topmark = 3, topColour = red, light = { white },
        rhythms = { 3, 7, 8, 12 } },
    SpecialPurposeGeneral = { colours = '6', topmark = 7, topColour = yellow, light = { yellow } },
    EmergencyWreckMarking = { colours = '5,6 6,5', topmark = 8, topColour = yellow, light = { 5, yellow } },
}

local function ialaMarkOf(f, region)
    local family = f.type:gsub('Buoy$', ''):gsub('Beacon$', '')
    if family == 'Cardinal' then
        local mark = cardinals[f:number 'categoryOfCardinalMark' or 0]
        if mark then mark.topColour, mark.light = 2, { white } end
        return mark
    elseif family == 'Lateral' then
        local category = f:number 'categoryOfLateralMark'
        if not category or category > 4 then return nil end
        local isPort = category == 1 or category == 3
        local main = isPort == (region == 1) and red or green
        return { colours = category < 3 and tostring(main) or table.concat({ main, red + green - main, main }, ','),
            topmark = isPort and 5 or 1, topColour = main, light = { main }, wrongShape = isPort and 1 or 2 }
    end
    -- Most beacons for general purposes are leading marks and notices, which are outside the system.
    if f.type == 'SpecialPurposeGeneralBeacon' and not f:has 'marksNavigationalSystemOf' then return nil end
    return otherMarks[family]
end

local function departureFrom(mark, f)
    local colours = f:known 'colour' and f:spelling 'colour'
    if colours and not some(words(mark.colours), function(allowed) return allowed == colours end) then
        return 'its colour is ' .. colours .. ', not ' .. words(mark.colours)[1]
    elseif mark.wrongShape and f:is('buoyShape', mark.wrongShape) then
        return 'its buoyShape is that of the other side'
    elseif f:known 'topmark.topmarkDaymarkShape' and not f:is('topmark.topmarkDaymarkShape', mark.topmark) then
        return 'its topmark has the shape ' .. f:spelling 'topmark.topmarkDaymarkShape' .. ', not ' .. mark.topmark
    elseif f:known 'topmark.colour' and not f:is('topmark.colour', mark.topColour) then
        return 'its topmark has the colour ' .. f:spelling 'topmark.colour' .. ', not ' .. mark.topColour
    end
    return some(f:linked('StructureEquipment', any 'LightAllAround'), function(light)
        local rhythm = 'rhythmOfLight.lightCharacteristic'
        if light:known 'colour' and not light:is('colour', unpack(mark.light)) then
            return light:label() .. ' has the colour ' .. light:spelling 'colour' .. ', not ' .. mark.light[1]
        end
        return mark.rhythms and light:known(rhythm) and not light:is(rhythm, unpack(mark.rhythms))
            and light:label() .. ' has the lightCharacteristic ' .. light:spelling(rhythm)
    end)
end

check('101_1410', 'A mark does not conform to its IALA region',
    'Correct the mark, or give it its own marksNavigationalSystemOf.', s.buoys + s.beacons, function(f)
        local around = f:find('within', area 'NavigationalSystemOfMarks')[1]
        local region = f:number 'marksNavigationalSystemOf' or around and around:number 'marksNavigationalSystemOf'
        local mark = (region == 1 or region == 2) and ialaMarkOf(f, region)
        local departure = mark and departureFrom(mark, f)
        return departure and 'in region ' .. (region == 1 and 'A' or 'B') .. ', ' .. departure
    end)
