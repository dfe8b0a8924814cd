-- Lights and other signals.

local s = S101
local allAround, sectored = any 'LightAllAround', any 'LightSectored'
local rhythms = s.lights:instances 'rhythmOfLight sectorCharacteristics'
local sectors = sectored:instances 'sectorCharacteristics.lightSector'
local direction = 'directionalCharacter.orientation.orientationValue'

local function supportLacksFunction(kind)
    return function(f) return not f:is('function', 33) and f:isLinked('StructureEquipment', kind) end
end

check('101_1142A', 'A building that carries an all-round light is not a light support', 'Add 33 to its function.',
    any 'Building Landmark', supportLacksFunction(allAround:except(allAround:with('categoryOfLight', 8, 9))))

check('101_1142B', 'A building that carries a sector light is not a light support', 'Add 33 to its function.',
    any 'Building Landmark', supportLacksFunction(sectored))

local function sequenceMisses(signal)
    local period, sum = signal:number 'signalPeriod', 0
    for _, duration in ipairs(signal:all 'signalSequence.signalDuration') do
        if not tonumber(duration) then return end
        sum = sum + duration
    end
    return period and sum > 0 and math.abs(sum - period) > 0.001
        and string.format('the sequence lasts %s s, but signalPeriod is %s s', sum, period)
end

check('101_1322', 'A signal sequence does not add up to its period', 'Correct the durations or the period.',
    having 'signalSequence rhythmOfLight sectorCharacteristics', function(f)
        return sequenceMisses(f) or some(f:each 'rhythmOfLight', sequenceMisses)
            or some(f:each 'sectorCharacteristics', sequenceMisses)
    end)

check('101_1323', 'A fixed light has a group, a period or a sequence', 'Remove them, or correct the characteristic.',
    rhythms, function(one)
        return one:is('lightCharacteristic', 1)
            and (one:has 'signalGroup' or one:has 'signalPeriod' or one:has 'signalSequence')
    end)

local groupFor = { [6] = '(1)', [7] = '(1)', [9] = '()', [10] = '()', [11] = '()', [28] = '()' }

check('101_1324', 'The signal group does not suit the characteristic of the light', 'Correct one of the two.', rhythms,
    function(one)
        local group = groupFor[one:number 'lightCharacteristic' or 0]
        return group and one:known 'signalGroup' and one:spelling 'signalGroup' ~= group
    end)

-- A light that flashes quickly without a break has no period to give.
check('101_1325', 'A light that is not fixed lacks its group or its period',
    'Give signalGroup and signalPeriod values.',
    rhythms, function(one)
        return one:known 'lightCharacteristic' and not one:is('lightCharacteristic', 1) and (not one:known 'signalGroup'
            or one:unknown 'signalPeriod' or not one:has 'signalPeriod' and not one:is('lightCharacteristic', 4, 5, 6))
    end)

check('101_1326', 'A light on a buoy has a height', 'Give its verticalLength instead.',
    any 'LightAllAround LightFogDetector',
    function(f) return f:has 'height' and f:isLinked('StructureEquipment', s.buoys) end)

check('101_1327', 'Lights in a row are not counted', 'Give numberOfFeatures a value above 1.', s.lights, function(f)
    return f:is('categoryOfLight', 19, 20) and (f:number 'multiplicityOfFeatures.numberOfFeatures' or 0) <= 1
end)

local mainLights = allAround + sectored

check('101_1328', 'An emergency light has no main light at its position',
    'Add the main light, or correct the category.',
    mainLights, function(f) return f:is('categoryOfLight', 17) and not f:equals(mainLights) end)

check('101_1329', 'A light with a range of 15 miles or more is not a major light', 'Set majorLight to true.', allAround,
    function(f) return (f:number 'valueOfNominalRange' or 0) >= 15 and not f:isTrue 'majorLight' end)

check('101_1330', 'A major light on land has no structure', 'Add the tower or the beacon that carries it.', allAround,
    function(f) return f:isTrue 'majorLight' and not f:meets(s.structures) and f:meets(any 'LandArea') end)

-- Where a sector starts, and its width clockwise.
local function arcOf(sector)
    local from = sector:number 'sectorLimit.sectorLimitOne.sectorBearing'
    local to = sector:number 'sectorLimit.sectorLimitTwo.sectorBearing'
    if from and to then return from, to - from == 360 and 360 or (to - from) % 360 end
end

check('101_1331', 'Sectors with the same rhythm overlap', 'Correct their limits.', sectored, function(f)
    local arcs = {}
    return some(f:each 'sectorCharacteristics', function(one)
        local rhythm = one:spelling 'lightCharacteristic' .. ' ' .. one:spelling 'signalPeriod'
            .. one:spelling 'signalGroup'
        return some(one:each 'lightSector', function(sector)
            local from, width = arcOf(sector)
            local twin = from and some(arcs, function(arc)
                return arc.rhythm == rhythm and width > 0 and arc.width > 0
                    and ((from - arc.from) % 360 < arc.width - 1e-6 or (arc.from - from) % 360 < width - 1e-6) and arc
            end)
            if from then arcs[#arcs + 1] = { rhythm = rhythm, from = from, width = width } end
            return twin and string.format('the sectors from %s° and from %s° overlap', twin.from, from)
        end)
    end)
end)

check('101_1332', 'A directional sector is wider than 10°', 'Correct its limits, or remove directionalCharacter.',
    sectors,
    function(sector) return sector:has 'directionalCharacter' and (select(2, arcOf(sector)) or 0) > 10 + 1e-6 end)

check('101_1333', 'A directional sector has both an orientation and limits', 'Keep one or the other.', sectors,
    function(sector) return sector:known(direction) and sector:known 'sectorLimit' end)

local leadingLines = any 'RecommendedTrack NavigationLine'

-- A track or a navigation line in a collection with the feature; the association may be nil for any.
local function lineAggregatedWith(f, association)
    return f:isLinked(association, leadingLines) or some(f:linked(association, features), function(whole)
        return not s.structures:holds(whole) and whole:isLinked(association, leadingLines)
    end)
end

local function repeatsOrientation(association)
    return function(f)
        return f:known('sectorCharacteristics.lightSector.' .. direction) and lineAggregatedWith(f, association)
    end
end

check('101_1334', 'A directional light repeats the orientation of a line that it is aggregated with',
    'Make the orientation of the light unknown.', sectored, repeatsOrientation(nil))

check('101_1335', 'A directional light repeats the orientation of its range system',
    'Make the orientation of the light unknown.', sectored, repeatsOrientation 'RangeSystemAggregation')

check('101_1336', 'A directional light is on a buoy', 'Correct the light or its structure.', sectored, function(f)
    return f:has 'sectorCharacteristics.lightSector.directionalCharacter' and f:isLinked('StructureEquipment', s.buoys)
end)

check('101_1337', 'Nothing gives the direction of a directional light',
    'Give it an orientation or limits, or aggregate its structure with the line.', sectors, function(sector)
        local function isInRange(f) return lineAggregatedWith(f, 'RangeSystemAggregation') end
        return sector:has 'directionalCharacter' and not sector:has 'sectorLimit' and not sector:known(direction)
            and not isInRange(sector.owner) and not some(s.structuresOf(sector.owner), isInRange)
    end)

check('101_1338', 'Every sector of a light is deliberately restricted', 'Encode the sectors in which it can be seen.',
    sectored, function(f)
        local all = f:each 'sectorCharacteristics.lightSector'
        return #all > 0 and not some(all, function(sector) return not sector:is('lightVisibility', 6) end)
    end)

check('101_1339', 'A sector line is longer than the range of its light', 'Shorten sectorLineLength.', sectors,
    function(sector)
        local range = sector:number 'valueOfNominalRange'
        return range and some({ 'One', 'Two' }, function(limit)
            return (sector:number('sectorLimit.sectorLimit' .. limit .. '.sectorLineLength') or 0) > range
        end)
    end)

for id, ends in pairs { ['101_1406'] = { 'One', 'Two' }, ['101_1407'] = { 'Two', 'One' } } do
    check(id, 'sectorLimit' .. ends[2] .. ' is unknown, or the same as the other limit',
        'Give the sector two different limits.',
        instances 'sectorLimit sectorCharacteristics.lightSector.sectorLimit', function(limits)
            local given = limits:number('sectorLimit' .. ends[1] .. '.sectorBearing')
            return given and (limits:number('sectorLimit' .. ends[2] .. '.sectorBearing') or given) == given
        end)
end
