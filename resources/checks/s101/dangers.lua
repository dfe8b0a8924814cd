-- Rocks, wrecks, obstructions and marine farms.

local s = S101
local rocks, wrecks, obstructions = any 'UnderwaterAwashRock', any 'Wreck', any 'Obstruction'
local farms, dangers = any 'MarineFarmCulture', any 'UnderwaterAwashRock Wreck Obstruction'
local dredged, zones = area 'DredgedArea', area 'QualityOfBathymetricData'
local putInWater = 'Move it into the water, or correct the area under it.'

local function depthOf(f) return f:number 'valueOfSounding' end

-- A test of the depth of a danger against each area of the kind that it lies in. An exposition of 1 may be implied.
local function against(kind, exposition, isWrong)
    return function(f)
        local depth = depthOf(f)
        return depth
            and (f:is('expositionOfSounding', exposition) or exposition == 1 and not f:has 'expositionOfSounding')
            and f:overlaps(kind, function(other)
                return isWrong(depth, other:number 'depthRangeMinimumValue', other:number 'depthRangeMaximumValue',
                    other)
            end)
    end
end

local function isOutOfRange(depth, least, most) return least and depth <= least or most and depth > most end

-- By the depth accuracy of each zone of confidence: metres, and a share of the depth.
local zoneAccuracy = { { 0.5, 0.01 }, { 1, 0.02 }, { 1, 0.02 }, { 2, 0.05 } }

-- A test of each vertical uncertainty of a danger against each zone of confidence that it lies in.
local function againstZones(isWrong)
    return function(f)
        return some(s.accuraciesOf(f), function(accuracy)
            local own = accuracy:number 'verticalUncertainty.uncertaintyFixed'
            return own and f:overlaps(zones, function(quality)
                return some(quality:each 'zoneOfConfidence', function(zone)
                    local terms = zoneAccuracy[zone:number 'categoryOfZoneOfConfidenceInData' or 0]
                    local limit = terms and terms[1] + terms[2] * math.max(depthOf(f) or 0, 0)
                    local hasSameDates = accuracy:spelling 'fixedDateRange' == zone:spelling 'fixedDateRange'
                    return limit and isWrong(own, limit, terms[1], hasSameDates)
                        and string.format('whose zone allows %.2f m against its own %s m', limit, own)
                end)
            end)
        end)
    end
end

local correctExposition = 'Correct expositionOfSounding or the depth.'
local dropUncertainty = 'Keep an uncertainty on the feature only where it is better than that of the area.'

-- The same checks go by other numbers for a rock, a wreck and an obstruction.
local function checkEach(numbers, title, remedy, test)
    for index, row in ipairs { { rocks, 'a rock' }, { wrecks, 'a wreck' }, { obstructions, 'an obstruction' } } do
        check('101_' .. numbers[index], title:format(row[2]), remedy, row[1], test)
    end
end

checkEach({ 1231, 1241, 1255 }, 'The depth of %s is outside the range of its depth area', correctExposition,
    against(s.depthAreas, 1, isOutOfRange))

checkEach({ 1232, 1242, 1256 }, 'The depth of %s is outside the range of its dredged area', correctExposition,
    against(dredged, 1, function(depth, least, most)
        return most and most ~= least and isOutOfRange(depth, least, most)
    end))

checkEach({ 1237, 1243, 1257 }, 'The depth of %s is not shoaler than its area, as it claims', correctExposition,
    against(s.surveyed, 2, function(depth, least) return least and depth > least end))

checkEach({ 1233, 1244, 1258 }, 'The depth of %s is not deeper than its depth area, as it claims', correctExposition,
    against(s.depthAreas, 3, function(depth, _, most) return most and depth <= most end))

checkEach({ 1234, 1245, 1259 }, 'The depth of %s is not deeper than the range of its dredged area, as it claims',
    correctExposition, against(dredged, 3, function(depth, least, most) return least and most and depth <= most end))

checkEach({ 1235, 1246, 1260 }, 'The depth of %s is not deeper than its dredged area, as it claims', correctExposition,
    against(dredged, 3, function(depth, least, _, other)
        return least and depth <= least and not other:has 'depthRangeMaximumValue'
    end))

checkEach({ 1238, 1250, 1265 }, 'The unknown depth of %s has an uncertainty',
    'Give the depth, or remove the uncertainty.',
    function(f)
        return not depthOf(f) and some(s.qualitiesOf(f), function(quality)
            return quality:known 'spatialAccuracy.verticalUncertainty.uncertaintyFixed' and quality
        end)
    end)

checkEach({ 1047, 1048, 1049 }, 'The depth of %s is no more certain than its zone of confidence', dropUncertainty,
    againstZones(function(own, limit, fixed) return own > limit - 0.051 or own == fixed end))

checkEach({ 1071, 1072, 1073 }, 'The spatial quality of %s repeats its zone of confidence', dropUncertainty,
    againstZones(function(own, limit, fixed, hasSameDates)
        return hasSameDates and (math.abs(own - limit) < 0.051 or own == fixed)
    end))

checkEach({ 1065, 1066, 1067 }, 'The depth of %s is no more certain than the water around it', dropUncertainty,
    function(f)
        local own = s.uncertaintyOf(f, 'verticalUncertainty')
        return own and f:overlaps(zones, function(zone)
            local theirs = s.uncertaintyOf(zone, 'verticalUncertainty')
            return theirs and own >= theirs and 'which has ' .. theirs .. ' m against its own ' .. own .. ' m'
        end)
    end)

-- Each row has a cell for each attribute: numbers, `<` `0` `>` for a depth, `?` unknown, `-` absent, `+` present, `*`
-- any.
local function combinations(attributes, rows)
    local function fits(f, path, cell)
        if cell == '*' then return true end
        if not f:has(path) then return cell:find('-', 1, true) end
        if cell == '+' then return true end
        if not f:known(path) then return cell:find('?', 1, true) end
        if path == 'valueOfSounding' then
            local depth = depthOf(f) or 0
            return cell == (depth < 0 and '<' or depth > 0 and '>' or '0')
        end
        return some(f:all(path), function(value)
            return (',' .. cell .. ','):find(',' .. tostring(value) .. ',', 1, true)
        end)
    end
    attributes = words(attributes)
    for index, row in ipairs(rows) do rows[index] = words(row) end
    return function(f)
        local isListed = some(rows, function(row)
            return not some(attributes, function(path, column) return not fits(f, path, row[column]) end)
        end)
        -- Reading them all puts them all into the message.
        return not isListed and not some(attributes, function(path) f:has(path) end)
    end
end

local measured = '1,3,4,6,8,9,-'
local reviewValues = 'Check the depth, the water level and the quality against each other.'

check('101_1236', 'The attributes of a rock do not go together', reviewValues, rocks, combinations(
    'valueOfSounding waterLevelEffect qualityOfVerticalMeasurement techniqueOfVerticalMeasurement', {
        '? 3,4,5,? 2,- -',
        '< 4 ' .. measured .. ' *', '< 4 7 -', '0 5 ' .. measured .. ' *', '0 5 7 -', '> 3 ' .. measured .. ' *',
            '> 3 7 -',
    }))

check('101_1247', 'The attributes of a wreck do not go together', reviewValues, wrecks, combinations(
    [[valueOfSounding waterLevelEffect categoryOfWreck qualityOfVerticalMeasurement height
    techniqueOfVerticalMeasurement]], {
        '- 3,? 1,2,3,? 2,- - -', '- 4,5 + 2,- - -', '- 1,2 4,5,? - * -', '? 3,? 1,2,3,- 2,- - -', '? 4,5 * 2,- - -',
        '< 4 * 7 - -', '< 4 * ' .. measured .. ' - *', '0 5 1,2,3,- 7 - -', '0 5 * ' .. measured .. ' - *',
        '> 3 1,2,3,- 7 - -', '> 3 1,2,3,- ' .. measured .. ' - *',
    }))

check('101_1261', 'The attributes of an obstruction do not go together', reviewValues, obstructions, combinations(
    'valueOfSounding waterLevelEffect qualityOfVerticalMeasurement height techniqueOfVerticalMeasurement', {
        '- 1,2 - + -', '? 3,4,5,? 2,- - -', '? 7 - - -', '< 4 ' .. measured .. ' - *', '< 4 7 - -',
        '0 5 ' .. measured .. ' - *', '> 3 ' .. measured .. ' - *', '> 3 7 - -',
    }))

check('101_1272', 'The attributes of a marine farm do not go together', reviewValues, farms, combinations(
    'waterLevelEffect valueOfSounding qualityOfVerticalMeasurement', {
        '1,2,5,7 - -', '4 < 7,' .. measured, '4,5 -,? 2,-', '5 0 ' .. measured, '3 > 7,' .. measured, '3,? ? 2,-',
    }))

check('101_1228', 'A submerged wreck or obstruction is not in the water', putInWater,
    area 'Obstruction Wreck':with('waterLevelEffect', 3), mustLieOn(s.water))

check('101_1229', 'A danger has both a depth and a default clearance depth', 'Remove defaultClearanceDepth.', dangers,
    function(f) return f:known 'valueOfSounding' and f:known 'defaultClearanceDepth' end)

-- Edition 1.1 and those before it let producers leave the default out.
check('101_1240', 'A danger has neither a depth nor a default clearance depth', 'Give defaultClearanceDepth a value.',
    dangers, function(f)
        return f:unknown 'valueOfSounding' and not f:known 'defaultClearanceDepth'
            and (f:has 'defaultClearanceDepth' or s.isRecent())
    end)

check('101_1230', 'A rock and a sounding have the same position', 'Delete the sounding, and give the rock its depth.',
    rocks, mustNot('meets', any 'Sounding'))

check('101_1239', 'A danger lies on the edge between two areas of water',
    'Move the edge, so that it lies in one of them.',
    dangers:of 'point', function(f) return #f:find('follows', s.water) > 1 and f:follows(s.water) end)

local pointDangers = point 'MarineFarmCulture Obstruction UnderwaterAwashRock Wreck'

-- By waterLevelEffect, what an unknown depth counts as in finding the shoalest danger.
local depthAtLevel = { [1] = -1000, [2] = -1000, [4] = -0.001, [5] = 0 }

local function rankOf(f) return depthOf(f) or depthAtLevel[f:number 'waterLevelEffect' or 0] or math.huge end

local sharedWithShoalest = words [[valueOfSounding waterLevelEffect expositionOfSounding qualityOfVerticalMeasurement
    verticalUncertainty.uncertaintyFixed]]

check('101_1248', 'An area of danger disagrees with the shoalest danger in it',
    'Give the area the values of that point.', area 'Wreck Obstruction', function(f)
        local shoalest
        for _, other in ipairs(f:find('overlaps', pointDangers)) do
            if not shoalest or rankOf(other) < rankOf(shoalest) then shoalest = other end
        end
        return shoalest and some(sharedWithShoalest, function(path)
            return f:spelling(path) ~= shoalest:spelling(path)
        end)
            and shoalest
    end)

check('101_1249', 'A wreck that the water covers has a height', 'Remove the height, or correct waterLevelEffect.',
    wrecks,
    function(f) return f:known 'height' and not f:is('waterLevelEffect', 1, 2) end)

check('101_1251', 'A wreck has both a depth and a category', 'Keep the depth if it is known, else the category.',
    wrecks,
    function(f) return f:has 'valueOfSounding' and f:has 'categoryOfWreck' end)

local mangroves = obstructions:with('categoryOfObstruction', 23)

check('101_1253', 'The seaward edge of mangroves is not approximate', 'Give the curve the horizontal quality 4.',
    mangroves:of 'surface':edges(), function(edge)
        return not edge:follows(any 'Coastline') and not s.isOnLimit(edge) and edge:sides(mangroves) < 2
            and not s.isApproximate(edge) and 'it follows no Coastline, and has no SpatialQuality of that value'
    end)

check('101_1254', 'Mangroves are drawn as a line', 'Draw them as an area, or as a mangrove coastline.',
    mangroves:of 'curve', function() return true end)

check('101_1262', 'An obstruction has a product, but is no wellhead or diffuser',
    'Remove the product, or correct the category.',
    obstructions, function(f) return f:has 'product' and not f:is('categoryOfObstruction', 2, 3) end)

local function isDryWithoutHeight(f) return f:is('waterLevelEffect', 1, 2) and not f:has 'height' end

check('101_1263', 'A dry obstruction has no height', 'Add it, as unknown if need be.', obstructions, isDryWithoutHeight)
check('101_1273', 'A dry marine farm has no height', 'Add it, as unknown if need be.', farms, isDryWithoutHeight)

check('101_1264', 'A floating obstruction has a height', 'Give its verticalLength instead.', obstructions,
    function(f) return f:is('waterLevelEffect', 7) and f:known 'height' end)

check('101_1267', 'A line of obstruction bounds an area of obstruction', 'Delete the line there.', line 'Obstruction',
    mustNot('follows', area 'Obstruction'))

check('101_1268', 'A danger has both a depth and a height', 'Keep the one that suits its water level.',
    wrecks + obstructions + farms, function(f) return f:has 'valueOfSounding' and f:has 'height' end)

check('101_1270', 'Foul ground is not in the water', putInWater, any 'FoulGround', mustLieOn(s.water))

check('101_1271', 'Discoloured water is not in a depth area or an unsurveyed area', putInWater, any 'DiscolouredWater',
    mustLieOn(area 'DepthArea UnsurveyedArea'))
