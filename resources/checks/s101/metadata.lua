-- Systems of marks, datums and the quality of data.

local s = S101
local marks, buoyage = area 'NavigationalSystemOfMarks', area 'LocalDirectionOfBuoyage'
local soundingDatums, verticalDatums = area 'SoundingDatum', area 'VerticalDatumOfData'
local zones, surveys = area 'QualityOfBathymetricData', any 'QualityOfSurvey'
local otherQuality = area 'QualityOfNonBathymetricData'

local function overlapsItsType(f) return f:overlapsAmong(area(f.type)) end

check('101_1056', 'The cell states no system of marks', 'Cover the data with a NavigationalSystemOfMarks.',
    wholeDataset, function()
        return any 'NavigationalSystemOfMarks':isEmpty() and 'there is no NavigationalSystemOfMarks'
    end)

check('101_1050', 'The systems of marks do not match the data coverage', 'Make them fill the coverage exactly.',
    s.coverage + marks, function(f)
        if marks:holds(f) then return not s.coverage:isEmpty() and f:outside(s.coverage) end
        return f:gaps(marks, 'has no NavigationalSystemOfMarks')
    end)

check('101_1055', 'Systems of marks overlap', 'Cut the one out of the other.', marks, overlapsItsType)
check('101_1057', 'Local directions of buoyage overlap', 'Cut the one out of the other.', buoyage, overlapsItsType)
check('101_1088', 'Sounding datums overlap', 'Cut the one out of the other.', soundingDatums, overlapsItsType)
check('101_1097', 'Vertical datums overlap', 'Cut the one out of the other.', verticalDatums, overlapsItsType)

check('101_1058', 'A local direction of buoyage lies outside the systems of marks',
    'Extend the NavigationalSystemOfMarks under it.', buoyage, mustLieOn(marks))

check('101_1059', 'A local direction of buoyage names another system than the one around it',
    'Give both the same marksNavigationalSystemOf.', buoyage, function(f)
        return f:overlaps(marks, function(system)
            return f:spelling 'marksNavigationalSystemOf' ~= system:spelling 'marksNavigationalSystemOf'
        end)
    end)

local function datumsOf(test)
    return function(f)
        return f:overlaps(verticalDatums, function(heights)
            local datum = heights:number 'verticalDatum'
            return datum and f:overlaps(soundingDatums, function(depths)
                return test(heights, depths) and heights:overlaps(soundingDatums, function(one)
                    return one == depths
                end)
            end) and true
        end)
    end
end

check('101_1043', 'An area dries, though heights and depths have the same datum',
    'Correct one of the datums, or the depth range.', s.intertidal,
    datumsOf(function(heights, depths) return depths:is('verticalDatum', heights:number 'verticalDatum') end))

check('101_1044', 'An area dries, though heights and depths both refer to a mean level',
    'Correct one of the datums, or the depth range.', s.intertidal, datumsOf(function(heights, depths)
        return heights:is('verticalDatum', 3, 19, 26) and depths:is('verticalDatum', 3, 19, 26)
    end))

-- A hit on a datum area that holds only a part of the feature.
local function straddles(f, datums, relation)
    return f[relation or 'overlaps'](f, datums, function(datum)
        return not f:within(datums, function(other) return other == datum end) and 'but only in part'
    end)
end

check('101_1089', 'A group of soundings straddles the boundary of a sounding datum', 'Split the group there.',
    s.soundings, function(f) return not f:within(soundingDatums) and straddles(f, soundingDatums, 'meets') end)

check('101_1094', 'A group of soundings does not lie in one sounding datum',
    'Split the group, or extend the SoundingDatum.', s.soundings,
    function(f) return #f:spots() > 0 and not f:within(soundingDatums) and 'no one SoundingDatum covers it' end,
        s.recent)

check('101_1091', 'A sounding lies on the boundary of a sounding datum', 'Move the boundary off the sounding.',
    s.soundings:where(mustNot('follows', soundingDatums)):spots(), mustNot('follows', soundingDatums))

local depthCodes = words 'valueOfSounding valueOfDepthContour depthRangeMinimumValue depthRangeMaximumValue'

check('101_1090', 'A feature with a depth straddles the boundary of a sounding datum', 'Split it there.',
    having(table.concat(depthCodes, ' ')), function(f)
        return (f.primitive == 'curve' or f.primitive == 'surface')
            and some(depthCodes, function(code) return f.attributes[code] and f:known(code) end)
            and straddles(f, soundingDatums)
    end)

check('101_1096', 'A feature with a height straddles the boundary of a vertical datum', 'Split it there.',
    having('elevation height ' .. table.concat(s.clearances, ' ')):except(any 'LandElevation'),
    function(f) return f.primitive and s.hasKnownHeight(f) and straddles(f, verticalDatums) end)

check('101_1098', 'A height contour crosses the boundary of a vertical datum', 'Split it there.', line 'LandElevation',
    function(f) return straddles(f, verticalDatums) end)

-- Each row: a kind of meta feature, a path in it, and the path in other features if that differs.
local inherited = {
    { marks, 'marksNavigationalSystemOf' }, { verticalDatums, 'verticalDatum' },
    { surveys, 'techniqueOfVerticalMeasurement' }, { surveys, 'qualityOfVerticalMeasurement' },
    { zones, 'zoneOfConfidence.verticalUncertainty', 'verticalUncertainty' },
    { otherQuality, 'orientationUncertainty', 'orientation.orientationUncertainty' },
    { otherQuality, 'horizontalDistanceUncertainty', 'horizontalClearanceFixed.horizontalDistanceUncertainty' },
    { otherQuality, 'horizontalDistanceUncertainty', 'horizontalClearanceOpen.horizontalDistanceUncertainty' },
}
for _, clearance in ipairs(s.clearances) do
    inherited[#inherited + 1] = { otherQuality, 'verticalUncertainty', clearance .. '.verticalUncertainty' }
end
local inheritedCodes = {}
for index, row in ipairs(inherited) do inheritedCodes[index] = (row[3] or row[2]):match('^%w+') end

check('101_1046', 'A feature repeats what the meta feature around it says', 'Remove the attribute from the feature.',
    having(table.concat(inheritedCodes, ' ')):except(s.meta), function(f)
        return f.primitive and some(inherited, function(row, index)
            local path = row[3] or row[2]
            local hit = f.attributes[inheritedCodes[index]] and f:known(path) and f:within(row[1], function(meta)
                return meta:spelling(row[2]) == f:spelling(path) and 'which has the same ' .. row[2]
            end)
            if hit then hit.isComplete = true end
            return hit
        end)
    end)

check('101_1199', 'A sounding repeats the technique of its survey', 'Remove the attribute from the sounding.',
    any 'Sounding', function(f)
        local path = 'techniqueOfVerticalMeasurement'
        return f:known(path) and f:within(surveys, function(survey)
            return survey:spelling(path) == f:spelling(path)
        end)
    end)

check('101_1010', 'A surface has a spatial quality', 'Associate the SpatialQuality with its curves instead.',
    linkedGeometry:where(function(record) return record.id:sub(1, 1) == 'S' end),
    function(surface) return surface:isLinked(nil, any 'SpatialQuality') end)

check('101_1010', 'A surface has a spatial quality', 'Associate the SpatialQuality with its curves instead.',
    features:of 'surface':except(zones), function(f) return f:isLinked(nil, any 'SpatialQuality') end)

check('101_1011', 'A curve has a vertical uncertainty', 'Give it a SpatialQuality without verticalUncertainty.',
    linkedGeometry, function(record)
        return record.id:find('^[CX]') and some(s.qualitiesOf(record), function(quality)
            return quality:known 'spatialAccuracy.verticalUncertainty.uncertaintyFixed' and quality
        end)
    end)

check('101_1045', 'A spatial quality repeats the uncertainty of the area around it', 'Remove it from this geometry.',
    linkedGeometry, function(record)
        local path, user = 'horizontalPositionUncertainty.uncertaintyFixed', thisDataset().objects[record.users[1] or 0]
        local own = user and not otherQuality:isEmpty() and s.uncertaintyOf(record, 'horizontalPositionUncertainty')
        local place = own and (record.id:sub(1, 1) == 'C' and user:edgesOf(record)[1] or user)
        return place and place:within(otherQuality, function(meta) return meta:is(path, own) end)
    end)

check('101_1061', 'Charted depths have no stated quality', 'Cover them with QualityOfBathymetricData.', s.surveyed,
    function(f)
        return f:overlaps(s.coverage, function(coverage) return (s.optimumScale(coverage) or math.huge) < 700000 end)
            and f:outside(zones)
    end)

local bathymetry = any [[DepthContour DepthNoBottomFound FoulGround MarineFarmCulture Obstruction Sounding
    UnderwaterAwashRock Wreck]]
local unsurveyedWithDepths = area 'UnsurveyedArea':where(mustNot('overlaps', bathymetry))

check('101_1062', 'An unsurveyed area with depths has no stated quality', 'Cover it with QualityOfBathymetricData.',
    unsurveyedWithDepths, mustLieOn(zones))

check('101_1070', 'An unsurveyed area without depths has a stated quality',
    'Cut it out of the QualityOfBathymetricData.', area 'UnsurveyedArea':except(unsurveyedWithDepths),
    mustNot('coveredBy', zones))

check('101_1068', 'The quality of depths is stated over land', 'Cut the land out of the QualityOfBathymetricData.',
    s.land, mustNot('overlaps', zones))

local function liesJustAbove(upper, lower)
    local bottom, top = upper:number 'depthRangeMaximumValue', lower:number 'depthRangeMinimumValue'
    return bottom and top and math.abs(math.abs(top - bottom) - 0.1) < 1e-6
end

check('101_1063', 'Areas of bathymetric quality overlap',
    'Cut the one out of the other, or give them depth ranges 0.1 m apart.', zones, function(f)
        return f:overlapsAmong(zones, function(other)
            return not (liesJustAbove(f, other) or liesJustAbove(other, f))
        end)
    end)

-- What differs from the values for water of which next to nothing is known.
local function departureFromUnassessed(f, assessment, category)
    local wrong = {}
    local function expect(isRight, text)
        if not isRight then wrong[#wrong + 1] = text end
    end
    expect(f:is('dataAssessment', assessment), 'dataAssessment should be ' .. assessment)
    expect(f:is('categoryOfTemporalVariation', 6), 'categoryOfTemporalVariation should be 6')
    for _, path in ipairs { 'featuresDetected.leastDepthOfDetectedFeaturesMeasured',
        'featuresDetected.significantFeaturesDetected', 'fullSeafloorCoverageAchieved' } do
        expect(f:isFalse(path), path .. ' should be false')
    end
    expect(f:has 'zoneOfConfidence' and not some(f:each 'zoneOfConfidence', function(zone)
        return not zone:is('categoryOfZoneOfConfidenceInData', category)
    end), 'categoryOfZoneOfConfidenceInData should be ' .. category)
    for _, attribute in ipairs { 'horizontalPositionUncertainty', 'verticalUncertainty' } do
        expect(not s.uncertaintyOf(f, attribute), attribute .. ' should be unknown')
    end
    return #wrong > 0 and table.concat(wrong, '; ')
end

check('101_1069', 'The quality stated for an unsurveyed area is too good', 'Set the values that the finding names.',
    zones, function(f) return f:overlaps(unsurveyedWithDepths) and departureFromUnassessed(f, 1, 5) end)

check('101_1076', 'Unassessed data claims a quality', 'Set the values that the finding names, or assess the data.',
    zones:with('dataAssessment', 3), function(f) return departureFromUnassessed(f, 3, 6) end)

check('101_1074', 'The quality of depths starts below the surface, with nothing above it',
    'Remove depthRangeMinimumValue, or add the layer above.', zones,
    function(f) return f:has 'depthRangeMinimumValue' and f:outside(area 'SweptArea') and not f:overlaps(zones) end)

-- `sign` is 1 for the latest date, and -1 for the earliest.
local function differsFromSurveys(path, sign)
    return function(f)
        local extreme
        for _, survey in ipairs(f:find('covers', surveys)) do
            if survey:known(path)
                and (not extreme or (compareDates(survey:text(path), extreme:text(path)) or 0) * sign > 0) then
                extreme = survey
            end
        end
        return extreme and compareDates(f:text(path), extreme:text(path)) ~= 0 and extreme
    end
end

check('101_1075', 'The end of the survey dates is not that of the latest survey', 'Take the date from that survey.',
    zones, differsFromSurveys('surveyDateRange.dateEnd', 1))

check('101_1083', 'The start of the survey dates is not that of the oldest survey', 'Take the date from that survey.',
    zones, differsFromSurveys('surveyDateRange.dateStart', -1))

local function describesUndetected(one)
    return (one:known 'sizeOfFeaturesDetected' or one:isTrue 'leastDepthOfDetectedFeaturesMeasured')
        and not one:isTrue 'significantFeaturesDetected'
end

for id, kind in pairs { ['101_1077'] = zones, ['101_1099'] = surveys } do
    check(id, 'A ' .. kind.label .. ' describes features that it did not detect',
        'Set significantFeaturesDetected to true, or remove their size and depth.', kind:instances 'featuresDetected',
        describesUndetected)
end

check('101_1078', 'A changing seabed has only one zone of confidence', 'Add the zone that holds once it has changed.',
    zones, function(f) return f:is('categoryOfTemporalVariation', 2, 3) and f:count 'zoneOfConfidence' == 1 end)

-- Producers start a zone on the day that the one before ends, or on the next day.
local function followsOn(ending, start)
    if compareDates(ending, start) == 0 then return true end
    local year, month, day = (ending or ''):match('^(%d%d%d%d)(%d%d)(%d%d)$')
    if not year then return false end
    year, month, day = tonumber(year), tonumber(month), tonumber(day)
    local february = year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0) and 29 or 28
    if day == ({ 31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 })[month] then
        year, month, day = month == 12 and year + 1 or year, month % 12 + 1, 0
    end
    return start == string.format('%04d%02d%02d', year, month, day + 1)
end

check('101_1079', 'Zones of confidence do not follow each other in time', 'Start each when the one before ends.', zones,
    function(f)
        local list = f:each 'zoneOfConfidence'
        return some(list, function(zone, index)
            return index > 1
                and not followsOn(list[index - 1]:text 'fixedDateRange.dateEnd', zone:text 'fixedDateRange.dateStart')
        end)
    end)

check('101_1080', 'A series of zones of confidence is not open at both ends',
    'Remove the start of the first and the end of the last.', zones, function(f)
        local list = f:each 'zoneOfConfidence'
        return #list > 1 and (list[1]:has 'fixedDateRange.dateStart' or list[#list]:has 'fixedDateRange.dateEnd')
    end)

check('101_1084', 'A dredged area is less certain than the water around it', 'Correct one of the two uncertainties.',
    area 'DredgedArea', function(f)
        local own = f:number 'verticalUncertainty.uncertaintyFixed'
        return own and f:overlaps(zones, function(zone)
            return own > (s.uncertaintyOf(zone, 'verticalUncertainty') or own)
        end)
    end)

check('101_1085', 'The quality of a swept area has a horizontal uncertainty', 'Set it to 0.', zones, function(f)
    return (s.uncertaintyOf(f, 'horizontalPositionUncertainty') or 0) ~= 0 and f:equals(area 'SweptArea')
end)

check('101_1086', 'The quality of depths lacks an uncertainty',
    'Add it to the zone of confidence or to a SpatialQuality, as unknown if need be.', zones, function(f)
        return some({ 'horizontalPositionUncertainty', 'verticalUncertainty' }, function(attribute)
            return not some(s.accuraciesOf(f), function(holder) return holder:has(attribute) end)
                and 'there is no ' .. attribute
        end)
    end)

for id, attribute in pairs { ['101_1087A'] = 'horizontalPositionUncertainty', ['101_1087B'] = 'verticalUncertainty' } do
    check(id, 'The quality of depths gives its ' .. attribute .. ' twice',
        'Keep it either in the zone of confidence or in the SpatialQuality.', zones, function(f)
            return f:has('zoneOfConfidence.' .. attribute)
                and some(f:linked(nil, any 'SpatialQuality'), function(quality)
                return quality:has('spatialAccuracy.' .. attribute) and quality
            end)
        end)
end

check('101_1376', 'Spatial qualities do not match the zones of confidence',
    'Give each zone one spatial accuracy with the same dates.', zones, function(f)
        local qualities, list, dates = f:linked(nil, any 'SpatialQuality'), f:each 'zoneOfConfidence', {}
        if #qualities < 2 then return end
        if #qualities ~= #list then
            return 'it has ' .. #qualities .. ' of SpatialQuality for ' .. #list .. ' of zoneOfConfidence'
        end
        for _, quality in ipairs(qualities) do dates[quality:spelling 'spatialAccuracy.fixedDateRange'] = true end
        return some(list, function(zone, index)
            return not dates[zone:spelling 'fixedDateRange'] and 'no SpatialQuality has the dates of zone ' .. index
        end)
    end)

check('101_1100', 'A survey without gaps does not claim full coverage', 'Set fullSeafloorCoverageAchieved to true.',
    surveys, function(f)
        return f:is('measurementDistanceMaximum', 0) and not f:isTrue 'fullSeafloorCoverageAchieved'
    end)

check('101_1101', 'The least distance between measurements exceeds the greatest', 'Swap or correct them.', surveys,
    function(f)
        local least, most = f:number 'measurementDistanceMinimum', f:number 'measurementDistanceMaximum'
        return least and most and least > most
    end)

check('101_1105', 'The scales of a survey are out of order', 'Make scaleValueMinimum the greater denominator.', surveys,
    function(f)
        local smallest, largest = f:number 'scaleValueMinimum', f:number 'scaleValueMaximum'
        return smallest and largest and smallest <= largest
    end)
