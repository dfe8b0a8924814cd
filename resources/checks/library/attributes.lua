-- The attributes of a feature, an information object or a complex attribute, by paths such as 'featureName.name'.
-- An attribute is present with or without a value, known with one, and unknown when present without one.

Attributed = {}
Attributed.__index = Attributed

local none = {}

function words(text)
    local list = {}
    for word in text:gmatch('%S+') do list[#list + 1] = word end
    return list
end

-- A function of one argument that remembers its results.
function remembered(compute)
    local results = {}
    return function(key)
        local result = results[key == nil and none or key]
        if result == nil then
            result = compute(key) or false
            results[key == nil and none or key] = result
        end
        return result or nil
    end
end

function filter(list, test)
    local kept = {}
    for _, item in ipairs(list) do
        if test(item) then kept[#kept + 1] = item end
    end
    return kept
end

-- The first result of the test that is not false.
function some(list, test)
    for index, item in ipairs(list) do
        local result = test(item, index)
        if result then return result end
    end
end

-- The first key that two items share. A key of nil is no key.
function repeated(list, keyOf)
    local seen = {}
    return some(list, function(item)
        local key = keyOf(item)
        if key == nil then return end
        if seen[key] then return key end
        seen[key] = true
    end)
end

local stepsOf = remembered(function(path) return words((path:gsub('%.', ' '))) end)

local function isKnown(value)
    if type(value) == 'string' then return value ~= '' end
    for _, values in next, value.attributes do
        if some(values, isKnown) then return true end
    end
    return false
end

-- Every value at the path: texts, '' for unknown, and tables for complex attributes.
function Attributed:all(path)
    if Attributed.reads then table.insert(Attributed.reads, { self, path }) end
    local values = self.attributes[path]
    if values then return values end
    local steps = stepsOf(path)
    values = self.attributes[steps[1]]
    if not values then return none end
    for step = 2, #steps do
        local inner = {}
        for _, value in ipairs(values) do
            for _, item in ipairs(value.attributes and value.attributes[steps[step]] or none) do
                inner[#inner + 1] = item
            end
        end
        values = inner
    end
    return values
end

-- The instances of a complex attribute, which have these same functions.
function Attributed:each(path)
    local reads, instances = Attributed.reads, {}
    Attributed.reads = nil
    for index, value in ipairs(self:all(path)) do
        instances[index] = setmetatable({ attributes = value.attributes or none, owner = self.owner or self },
            Attributed)
    end
    Attributed.reads = reads
    return instances
end

-- The first known value.
function Attributed:text(path)
    for _, value in ipairs(self:all(path)) do
        if value ~= '' and type(value) == 'string' then return value end
    end
end

function Attributed:number(path) return tonumber(self:text(path) or '') end
function Attributed:count(path) return #self:all(path) end
function Attributed:has(path) return #self:all(path) > 0 end
function Attributed:known(path) return some(self:all(path), isKnown) or false end
function Attributed:unknown(path) return some(self:all(path), function(value) return not isKnown(value) end) end

function Attributed:isTrue(path)
    local value = self:text(path)
    return value == 'true' or tonumber(value or '') == 1
end

function Attributed:isFalse(path)
    local value = self:text(path)
    return value == 'false' or tonumber(value or '') == 0
end

-- Whether any value at the path is one of the numbers.
function Attributed:is(path, ...)
    for _, value in ipairs(self:all(path)) do
        local number = tonumber(value)
        for index = 1, number and select('#', ...) or 0 do
            if number == select(index, ...) then return true end
        end
    end
    return false
end

local spelled

local function spelledValues(values)
    local texts = {}
    for index, value in ipairs(values) do
        texts[index] = value.attributes and '(' .. spelled(value.attributes) .. ')'
            or (value == 'true' and '1' or value == 'false' and '0' or tostring(tonumber(value) or value))
    end
    return table.concat(texts, ',')
end

function spelled(attributes, except)
    local parts = {}
    for code, values in pairs(attributes) do
        if not (except and except[code]) then parts[#parts + 1] = code .. '=' .. spelledValues(values) end
    end
    return table.concat(parts, ' ')
end

-- A text that is the same for equal values at the path; '' if there are none.
function Attributed:spelling(path) return spelledValues(self:all(path)) end

-- The same for all attributes, but for those that are keys of `except`.
function Attributed:signature(except)
    if except then return spelled(self.attributes, except) end
    self.wholeSignature = self.wholeSignature or spelled(self.attributes)
    return self.wholeSignature
end

-- Calls visit(code, value, codeOfHolder) for each attribute at any depth, and returns its first true result.
function Attributed:walk(visit)
    local function walk(attributes, holder)
        local firstCode, firstResult
        for code, values in next, attributes do
            for _, value in ipairs(values) do
                local result = visit(code, value, holder) or value.attributes and walk(value.attributes, code)
                -- The order of `next` varies, and that of `pairs` is slow.
                if result and (not firstCode or code < firstCode) then firstCode, firstResult = code, result end
            end
        end
        return firstResult
    end
    return walk(self.attributes, self.code)
end

Attributed.isKnownValue = isKnown

-- Below, at or above zero, by the fields that both truncated dates have; nil if they share none.
function compareDates(a, b)
    if not a or not b then return nil end
    local order
    for _, field in ipairs { { 1, 4 }, { 5, 6 }, { 7, 8 } } do
        local x, y = a:sub(field[1], field[2]):match('^%d+$'), b:sub(field[1], field[2]):match('^%d+$')
        if x and y then
            order = x - y
            if order ~= 0 then break end
        end
    end
    return order
end
