-- S-158:100: the objects of any vector product.

local function encodedLinks(object) return filter(object.links, function(entry) return entry.role end) end

local function linkSignature(object)
    local parts = {}
    for index, entry in ipairs(object.links) do parts[index] = entry.code .. (entry.other.id or '') end
    table.sort(parts)
    return table.concat(parts, ' ')
end

local function depthsOf(f)
    local depths = {}
    for index, spot in ipairs(f:spots()) do depths[index] = spot.x .. ',' .. spot.y .. ',' .. (spot.depth or '') end
    table.sort(depths)
    return table.concat(depths, ' ')
end

local firstWithoutGeometry = {}

check('100_0002', 'An object is in the dataset twice', 'Delete one of the two.', objects, function(object)
    if object.primitive and object.primitive ~= 'none' then
        return object:equals(any(object.type), function(other)
            return other.index < object.index and other.code == object.code and other.primitive == object.primitive
                and other:signature() == object:signature() and depthsOf(other) == depthsOf(object)
        end)
    end
    -- Collections are told apart by their members.
    local key = object.code .. ' ' .. object:signature() .. ' ' .. (object.primitive and linkSignature(object) or '')
    firstWithoutGeometry[key] = firstWithoutGeometry[key] or object
    return firstWithoutGeometry[key] ~= object and 'it is the same as ' .. firstWithoutGeometry[key]:label()
end)

local associated = objects:where(function(object) return #object.links > 0 end)

local function selfLink(object)
    return some(object.links, function(entry)
        return entry.other == object and 'its ' .. entry.code .. ' leads back to itself'
    end)
end

check('100_0007', 'A feature is associated with itself', 'Remove the association, or correct its target.',
    associated:where(function(object) return object.primitive end), selfLink)

check('100_0011', 'An information object is associated with itself', 'Remove the association, or correct its target.',
    associated:except(features), selfLink)

check('100_0008', 'A feature has the same association twice', 'Keep one of the two.', associated, function(object)
    local twice = object.primitive and repeated(encodedLinks(object), function(entry)
        return entry.other.primitive and entry.code .. ' (' .. entry.role .. ') to ' .. entry.other:label() or nil
    end)
    return twice and 'it repeats ' .. twice
end)

local lowerRoles = { theComponent = true, consistsOf = true, theEquipment = true, theSupport = true,
    theAuxiliaryFeature = true }
local upperRoles = { theCollection = true, componentOf = true, theStructure = true, theRoofedStructure = true,
    thePrimaryFeature = true }

check('100_0009', 'Aggregations form a loop', 'Remove the association that makes a whole a part of its own part.',
    associated, function(start)
        local waiting, seen = { start }, {}
        while #waiting > 0 do
            local whole = table.remove(waiting)
            for _, entry in ipairs(whole.links) do
                local part = entry.other
                if (lowerRoles[entry.role] or upperRoles[entry.ownRole]) and part ~= whole and not seen[part] then
                    if part == start then return 'it is a part of its own part ' .. whole:label() end
                    seen[part], waiting[#waiting + 1] = true, part
                end
            end
        end
    end)

local severalParts = features:where(function(f) return #f.spatials > 1 end)

-- A test for features that have a record with one of the letters, and one with none of them.
local function mixes(letters)
    return function(f)
        local own = filter(f.spatials, function(id) return id:find('^[' .. letters .. ']') end)
        return #own > 0 and #own < #f.spatials and 'its geometry is ' .. table.concat(f.spatials, ', ')
    end
end

check('100_0031', 'A line feature has other geometry too', 'Make a feature for each kind of geometry.',
    severalParts, mixes 'CX')

check('100_0033', 'An area feature has other geometry too', 'Make a feature for each kind of geometry.',
    severalParts, mixes 'S')

check('101_0016', 'A feature mixes kinds of geometry', 'Make a feature for each kind of geometry.', severalParts,
    function(f) return mixes 'CX'(f) or mixes 'S'(f) or mixes 'P'(f) end)

check('100_0041', 'An area feature has several spatial associations', 'Make a feature for each surface.',
    severalParts:of 'surface', function(f) return 'its geometry is ' .. table.concat(f.spatials, ', ') end)

local firstWithIdentifier = remembered(function()
    local first = {}
    for _, f in ipairs(features:list()) do
        if f.foid and not first[f.foid] then first[f.foid] = f end
    end
    return first
end)
local laterWithIdentifier = features:where(function(f) return f.foid and firstWithIdentifier()[f.foid] ~= f end)

local function sharedIdentifier(f) return f.foid .. ' is also that of ' .. firstWithIdentifier()[f.foid]:label() end

check('101_0005', 'An object identifier is used more than once',
    'Give each feature its own, unless these are parts of one thing.', laterWithIdentifier, sharedIdentifier)

check('100_0057', 'Points, or different kinds of geometry, share an object identifier',
    'Give each of these features its own.', laterWithIdentifier, function(f)
        return (f.primitive == 'point' or f.primitive ~= firstWithIdentifier()[f.foid].primitive)
            and sharedIdentifier(f)
    end)

check('100_0059', 'A feature uses a curve twice', 'Rebuild its geometry so that each curve occurs once.',
    features:of 'curve' + features:of 'surface', function(f)
        local id = repeated(f:curves(), function(curve) return curve.id end)
        local edge = id and f:edgesOf { id = id }[1]
        return id and { text = id .. ' occurs more than once in it', id = id, part = edge and edge.index }
    end)
