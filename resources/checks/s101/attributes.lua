-- Attributes that many types have.

local s = S101
local withCatalogue = { needsCatalogue = true }

local valueTypeOf = remembered(Host.valueType)

local function padded(valueType, hasPadding)
    return function(object)
        return object:walk(function(code, value)
            return valueTypeOf(code) == valueType and type(value) == 'string' and hasPadding(value)
                and code .. ' = ' .. value
        end)
    end
end

local function hasLeadingZero(value) return value:find('^[-+]?0%d') end

check('101_0018', 'A real number is padded with zeros', 'Drop the zeros that carry no meaning.', objects,
    padded('real', function(value) return hasLeadingZero(value) or value:find('%.%d*0$') end), withCatalogue)

check('101_0019', 'An integer has leading zeros', 'Drop them.', objects, padded('integer', hasLeadingZero),
    withCatalogue)

check('101_1001', 'The number of features is given, but not marked as known', 'Set multiplicityKnown to true.',
    instances 'multiplicityOfFeatures',
    function(m)
        return m:known 'numberOfFeatures' and (m:isFalse 'multiplicityKnown' or not m:has 'multiplicityKnown')
    end)

check('101_1002', 'The number of features is marked as known, but not given',
    'Add numberOfFeatures, or set multiplicityKnown to false.', instances 'multiplicityOfFeatures',
    function(m) return m:isTrue 'multiplicityKnown' and not m:has 'numberOfFeatures' end)

local mustBeKnown = {
    ContiguousZone = 'nationality', ContinentalShelfArea = 'nationality', CustomZone = 'nationality',
    DataCoverage = 'maximumDisplayScale optimumDisplayScale', DeepWaterRouteCentreline = 'orientationValue',
    DeepWaterRoutePart = 'orientationValue', DepthArea = 'depthRangeMaximumValue depthRangeMinimumValue',
    DepthContour = 'valueOfDepthContour', DistanceMark = 'distanceMarkVisible', DredgedArea = 'depthRangeMinimumValue',
    ExclusiveEconomicZone = 'nationality', FisheryZone = 'nationality', LandElevation = 'elevation',
    LocalDirectionOfBuoyage = 'orientationValue', MagneticVariation = 'valueOfMagneticVariation',
    NavigationalSystemOfMarks = 'marksNavigationalSystemOf',
    QualityOfBathymetricData = 'zoneOfConfidence.categoryOfZoneOfConfidenceInData',
    RecommendedTrafficLanePart = 'orientationValue', RestrictedArea = 'restriction',
    ServiceHours = 'scheduleByDayOfWeek.timeIntervalsByDayOfWeek', SoundingDatum = 'verticalDatum',
    StraightTerritorialSeaBaseline = 'nationality', SweptArea = 'depthRangeMinimumValue',
    TerritorialSeaArea = 'nationality', TextPlacement = 'textOffsetBearing textOffsetDistance textType',
    TidalStreamPanelData = [[tidalStreamPanelValues.referenceTide tidalStreamPanelValues.referenceTideType
        tidalStreamPanelValues.tidalStreamValue.speedMaximum
        tidalStreamPanelValues.tidalStreamValue.timeRelativeToTide]],
    VerticalDatumOfData = 'verticalDatum', VirtualAISAidToNavigation = 'virtualAISAidToNavigationType',
}
local notes = 'information.fileReference information.text pictorialRepresentation'
local oneMustBeKnown = {
    CautionArea = notes, InformationArea = notes, NauticalInformation = notes,
    NonStandardWorkingDay = 'dateFixed dateVariable',
}
local pathsIn = remembered(words)

local function hasNote(object) return object.primitive and object:isLinked(nil, any 'NauticalInformation') end

check('101_1004', 'An attribute that gives the object its meaning is unknown', 'Find the value, or delete the object.',
    objects:where(function(object) return mustBeKnown[object.type] or oneMustBeKnown[object.type] end), function(object)
        if mustBeKnown[object.type] then
            return some(pathsIn(mustBeKnown[object.type]), function(path) return object:unknown(path) end)
        end
        return not some(pathsIn(oneMustBeKnown[object.type]), function(path) return object:known(path) end)
            and not hasNote(object)
    end)

local function isOverWater(f) return f:overlaps(s.water) end

-- By type: the attributes of which one must be present, and when.
local conditional = {
    Bridge = { 'categoryOfOpeningBridge', function(f) return f:isTrue 'openingBridge' end },
    CableOverhead = { 'verticalClearanceFixed verticalClearanceSafe', isOverWater },
    CautionArea = { 'information pictorialRepresentation', function(f) return not hasNote(f) end },
    Conveyor = { 'verticalClearanceFixed', isOverWater },
    InformationArea = { 'information pictorialRepresentation', function(f) return not hasNote(f) end },
    MarineFarmCulture = { 'valueOfSounding height' },
    NauticalInformation = { 'information pictorialRepresentation' },
    NonStandardWorkingDay = { 'dateFixed dateVariable' },
    Obstruction = { 'valueOfSounding height' },
    PipelineOverhead = { 'verticalClearanceFixed', isOverWater },
    RadioCallingInPoint = { 'orientationValue', function(f) return f.primitive == 'point' end },
    Wreck = { 'categoryOfWreck valueOfSounding' },
}

-- By type: a test that says what else is lacking.
local furtherConditions = {
    Bridge = function(f)
        return s.isRecent() and not f:has 'openingBridge' and s.spansWater(f)
            and 'it is over navigable water, and so needs openingBridge'
    end,
    LightSectored = function(f)
        return some(f:each 'sectorCharacteristics.lightSector', function(sector)
            return not sector:has 'sectorLimit' and not sector:has 'directionalCharacter'
                and 'a sector that is not directional needs sectorLimit'
        end)
    end,
    SeabedArea = function(f)
        return some(f:each 'surfaceCharacteristics', function(layer)
            return layer:has 'underlyingLayer' and not layer:has 'natureOfSurface'
                and not layer:has 'natureOfSurfaceQualifyingTerms'
                and 'a layer needs natureOfSurface or natureOfSurfaceQualifyingTerms'
        end)
    end,
}

check('101_1005', 'An attribute that is mandatory in this case is absent', 'Add it, as unknown if need be.',
    objects, function(object)
        local rule = conditional[object.type]
        if rule and not some(pathsIn(rule[1]), function(path) return object:has(path) end)
            and (not rule[2] or rule[2](object)) then
            return 'it needs ' .. table.concat(pathsIn(rule[1]), ' or ')
        elseif object.attributes.colour and object:count 'colour' > 1 and not s.lights:holds(object)
            and object:allows 'colourPattern' ~= false and not object:has 'colourPattern' then
            return 'it has several colours, and so needs colourPattern'
        end
        return furtherConditions[object.type] and furtherConditions[object.type](object)
    end)

-- By type or complex attribute: what is mandatory in some cases, and then may be unknown.
local uncertainties, rhythm = 'horizontalPositionUncertainty verticalUncertainty', 'signalGroup signalPeriod'
local mayBeUnknownIn = {
    Bridge = 'openingBridge', Gate = 'horizontalClearanceOpen', Obstruction = 'defaultClearanceDepth',
    QualityOfBathymetricData = 'surveyDateRange', SpatialQuality = 'spatialAccuracy',
    TrafficSeparationSchemeLanePart = 'orientationValue', Tunnel = 'verticalClearanceFixed',
    UnderwaterAwashRock = 'defaultClearanceDepth', Wreck = 'defaultClearanceDepth',
    lightSector = 'directionalCharacter sectorLimit', rhythmOfLight = rhythm, sectorCharacteristics = rhythm,
    spatialAccuracy = uncertainties, topmark = 'colourPattern', verticalClearanceOpen = 'verticalClearanceValue',
    zoneOfConfidence = uncertainties,
}

local function mayBeUnknown(object, code, holder)
    local codes = (mayBeUnknownIn[holder] or '') .. ' ' .. (conditional[holder] or { '' })[1]
    return some(pathsIn(codes), function(other) return other == code end)
        or code == 'colourPattern' and object:count 'colour' > 1
end

check('101_1006', 'An optional attribute is present without a value', 'Give it a value, or leave it out.', objects,
    function(object)
        return object:walk(function(code, value, holder)
            if Attributed.isKnownValue(value) then return end
            local bindings = bindingsOf(holder)
            return bindings and bindings[code] == 0 and not mayBeUnknown(object, code, holder) and code .. ' is unknown'
        end)
    end, withCatalogue)

local function repeatedIn(complex, attribute)
    return function(object)
        return repeated(object:each(complex), function(instance) return instance:text(attribute) end) and true
    end
end

check('101_1007', 'The same information text is given twice', 'Keep one.', having 'information',
    repeatedIn('information', 'text'))

check('101_1403', 'The same file is referred to twice', 'Keep one reference.', having 'information',
    repeatedIn('information', 'fileReference'))

check('101_1008', 'Information is not given in English', 'Add an instance of information in English.',
    having 'information', function(object)
        return not some(object:each 'information', function(one) return (one:text 'language' or 'eng') == 'eng' end)
    end)

check('101_1404', 'An instance of information says nothing', 'Give it a text or a file, or remove it.',
    instances 'information', function(one) return not one:known 'fileReference' and not one:known 'text' end)

check('101_1405', 'A place in a file is given without the file', 'Add fileReference, or remove fileLocator.',
    instances 'information', function(one) return one:has 'fileLocator' and not one:known 'fileReference' end)

check('101_1009', 'A note that only one feature uses could be its attributes',
    'Move the attributes to the feature, and delete the NauticalInformation.', any 'NauticalInformation', function(note)
        local users = note:linked()
        if #users ~= 1 or not users[1].primitive then return end
        for code in pairs(note.attributes) do
            if not users[1]:allows(code) then return end
        end
        return { text = 'only ' .. users[1]:label() .. ' uses it' }
    end, withCatalogue)

check('101_1373', 'A note brings a picture to a type that may have none',
    'Remove the picture, or the association.', any 'NauticalInformation', function(note)
        return note:has 'pictorialRepresentation' and some(note:linked(nil, features), function(f)
            return f:allows 'pictorialRepresentation' == false and f
        end)
    end, withCatalogue)

check('101_1019', 'Several colours are given without their pattern', 'Add colourPattern.',
    having 'colour':except(s.lights), function(f)
        return f:count 'colour' > 1 and not f:known 'colourPattern' and f:allows 'colourPattern' ~= false
    end)

check('101_1381', 'A colour pattern is given without several colours', 'Add the colours, or remove colourPattern.',
    having 'colourPattern', function(f)
        return f:known 'colourPattern' and (f:count 'colour' < 2 or not f:known 'colour')
    end)

check('101_1027', 'The height is not the elevation plus the vertical length', 'Correct one of the three.',
    having 'verticalLength', function(f)
        local height, elevation, length = f:number 'height', f:number 'elevation', f:number 'verticalLength'
        return height and elevation and length and math.abs(height - elevation - length) > 1e-6
    end)

local named = having 'featureName'

local function namesWithUsage(f, usage)
    return filter(f:each 'featureName', function(name) return name:is('nameUsage', usage) end)
end

check('101_1028', 'The same name is given twice in one language', 'Keep one.', named, function(f)
    return repeated(f:each 'featureName', function(name)
        return name:known 'name' and name:spelling 'language' .. ' ' .. name:text 'name' or nil
    end) and true
end)

check('101_1029', 'Several names are the default for display', 'Keep nameUsage 1 on one name only.', named,
    function(f) return #namesWithUsage(f, 1) > 1 end, s.recent)

check('101_1030', 'There is an alternative name for display, but no default', 'Give one name nameUsage 1.', named,
    function(f) return #namesWithUsage(f, 2) > 0 and #namesWithUsage(f, 1) == 0 end, s.recent)

check('101_1031', 'Several names in one language are for display', 'Keep nameUsage on one name for each language.',
    named, function(f)
        return repeated(f:each 'featureName', function(name)
            return name:has 'nameUsage' and name:spelling 'language' or nil
        end) and true
    end, s.recent)

local fixedRanges = instances 'fixedDateRange zoneOfConfidence.fixedDateRange spatialAccuracy.fixedDateRange'

check('101_1018', 'A fixed date range has neither start nor end', 'Give one of them, or remove the range.', fixedRanges,
    function(range) return not range:known 'dateStart' and not range:known 'dateEnd' end)

local function orderOf(range) return compareDates(range:text 'dateStart', range:text 'dateEnd') end

check('101_1383', 'A fixed date range does not end after it starts', 'Correct the dates.', fixedRanges, function(range)
    local order = orderOf(range)
    return order and (order > 0 or range:text 'dateStart' == range:text 'dateEnd')
end)

check('101_1384', 'A survey ends before it starts', 'Correct the dates.', instances 'surveyDateRange',
    function(range) return (orderOf(range) or 0) > 0 end)

check('101_1386', 'A season has a start but no end', 'Add dateEnd.', instances 'periodicDateRange',
    function(range) return range:known 'dateStart' and not range:known 'dateEnd' end)

check('101_1387', 'A season has an end but no start', 'Add dateStart.', instances 'periodicDateRange',
    function(range) return range:known 'dateEnd' and not range:known 'dateStart' end)

check('101_1388', 'A periodic feature does not say when', 'Add periodicDateRange with both dates, if they are known.',
    having 'status', function(f)
        return f:is('status', 5) and f:allows 'periodicDateRange'
            and not (f:known 'periodicDateRange.dateStart' and f:known 'periodicDateRange.dateEnd')
    end, withCatalogue)

check('101_1392', 'A permanent feature has a season', 'Correct the status, or remove periodicDateRange.',
    having 'periodicDateRange', function(f) return f:is('status', 1) and f:has 'periodicDateRange' end)

check('101_1382', 'Works in progress or planned have no date', 'Add reportedDate.', having 'condition',
    function(f) return s.isUnfinished(f) and not f:known 'reportedDate' and f:allows 'reportedDate' ~= false end)

check('101_1389', 'A depth range is upside down', 'Swap or correct the two depths.', having 'depthRangeMaximumValue',
    function(f)
        return (f:number 'depthRangeMaximumValue' or math.huge) < (f:number 'depthRangeMinimumValue' or -math.huge)
    end)

check('101_1390', 'A horizontal clearance has an uncertainty but no value', 'Add the value, or remove the uncertainty.',
    instances 'horizontalClearanceFixed',
    function(one) return one:known 'horizontalDistanceUncertainty' and not one:known 'horizontalClearanceValue' end)

for id, clearance in pairs { ['101_1399'] = 'verticalClearanceFixed', ['101_1400'] = 'verticalClearanceClosed',
    ['101_1401'] = 'verticalClearanceOpen', ['101_1402'] = 'verticalClearanceSafe' } do
    check(id, 'A ' .. clearance .. ' has an uncertainty but no value', 'Add the value, or remove the uncertainty.',
        instances(clearance),
        function(one)
            return one:known 'verticalUncertainty.uncertaintyFixed' and not one:known 'verticalClearanceValue'
        end)
end

check('101_1152', 'A vertical clearance of 10 m or more has decimals', 'Round it down to whole metres.',
    instances(table.concat(s.clearances, ' ')), function(one)
        return (one:number 'verticalClearanceValue' or 0) >= 10
            and one:text 'verticalClearanceValue':find('%.%d') ~= nil
    end)

check('101_1095', 'A vertical datum is given with no height that refers to it', 'Add the height, or remove the datum.',
    having 'verticalDatum':except(s.meta), function(f) return f:known 'verticalDatum' and not s.hasKnownHeight(f) end)

check('101_1315', 'Speed is restricted, but no limit is given', 'Add vesselSpeedLimit.', having 'restriction',
    function(f) return f:is('restriction', 27) and not f:has 'vesselSpeedLimit' end)

check('101_1107', 'A magnetic anomaly is too small to chart', 'Delete it, or correct the value to 3° or more.',
    any 'LocalMagneticAnomaly':instances 'valueOfLocalMagneticAnomaly',
    function(one)
        -- Edition 1.0 has a range in place of one value.
        local path = one.attributes.magneticAnomalyValueMaximum and 'magneticAnomalyValueMaximum'
        return math.abs(one:number(path or 'magneticAnomalyValue') or 3) < 3
    end)

check('101_1196', 'Slack water has a direction', 'Make the orientation unknown where the speed is 0.',
    instances 'tidalStreamPanelValues.tidalStreamValue',
    function(one) return one:is('speedMaximum', 0) and one:known 'orientation.orientationValue' end)

check('101_1359', 'A station is named as a rescue coordination centre, but not marked as one', 'Set isMRCC to true.',
    any 'CoastGuardStation', function(f)
        return some(f:all 'featureName.name', function(name) return tostring(name):find('MRCC', 1, true) end)
            and not f:isTrue 'isMRCC'
    end)

check('101_1361', 'A text shows at smaller scales than its feature',
    'Give it the scale minimum of the feature, or less.',
    any 'TextPlacement', function(text)
        local own = text:number 'scaleMinimum'
        return own and some(text:linked 'TextAssociation', function(f)
            return own > (f:number 'scaleMinimum' or own) and f
        end)
    end)

check('101_1362', 'Two text placements of a feature place the same text',
    'Give them different text types, or keep one.',
    any 'TextPlacement', function(text)
        return some(text:linked 'TextAssociation', function(f)
            return some(f:linked('TextAssociation', any 'TextPlacement'), function(other)
                return other.index < text.index
                    and some(text:all 'textType', function(value) return other:is('textType', tonumber(value)) end)
                    and other
            end)
        end)
    end)
