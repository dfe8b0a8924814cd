-- Reads a feature, or a complex attribute within it, from the host. No feature catalogue is needed,
-- because the rule says which type it expects. A value that is absent, unknown or malformed is nil.

local Feature = {}
Feature.__index = Feature

local unknown = GetUnknownAttributeString()

function Feature.new(id)
    return setmetatable({ id = id, code = HostFeatureGetCode(id), path = '' }, Feature)
end

local function finiteNumber(text)
    local number = text and tonumber(text)
    return number and math.abs(number) < 1e15 and number or nil
end

function Feature:text(code)
    local value = HostFeatureGetSimpleAttribute(self.id, self.path, code)[1]
    return value ~= unknown and value ~= '' and value or nil
end

function Feature:number(code)
    return finiteNumber(self:text(code))
end

function Feature:flag(code)
    local value = self:text(code)
    return value == '1' or value == 'true'
end

-- Every value of an attribute that may repeat.
function Feature:numbers(code)
    local numbers = {}
    for _, value in ipairs(HostFeatureGetSimpleAttribute(self.id, self.path, code)) do
        numbers[#numbers + 1] = finiteNumber(value)
    end
    return numbers
end

-- The entry of `choices` for the first value of the attribute that has one.
function Feature:choose(code, choices)
    for _, value in ipairs(self:numbers(code)) do
        if choices[value] then
            return choices[value]
        end
    end
end

-- Every instance of a complex attribute; each is read as a feature is.
function Feature:children(code)
    local children = {}
    local prefix = self.path == '' and '' or self.path .. ';'
    for index = 1, HostFeatureGetComplexAttributeCount(self.id, self.path, code) do
        children[index] = setmetatable({ id = self.id, path = prefix .. code .. ':' .. index }, Feature)
    end
    return children
end

-- A number inside complex attributes: feature:nested('orientation', 'orientationValue').
function Feature:nested(code, ...)
    if not ... then
        return self:number(code)
    end
    local child = self:children(code)[1]
    return child and child:nested(...)
end

function Feature:orientation()
    return self:number('orientationValue') or self:nested('orientation', 'orientationValue')
end

-- The name in the preferred language, else the one marked for display, else the first.
function Feature:name(settings)
    local names = self:children('featureName')
    local best, bestRank = nil, 0
    for _, entry in ipairs(names) do
        local name = entry:text('name')
        local rank = (entry:number('nameUsage') == 1 or entry:flag('displayName')) and 2 or 1
        if #names > 1 and entry:text('language') == settings.NationalLanguage then
            rank = rank + 2
        end
        if name and rank > bestRank then
            best, bestRank = name, rank
        end
    end
    return best
end

function Feature:spatials()
    self.associations = self.associations or HostFeatureGetSpatialAssociations(self.id)
    return self.associations
end

local primitives = {
    Point = 'point', MultiPoint = 'point', Curve = 'line', CompositeCurve = 'line', Surface = 'area',
}

-- 'point', 'line' or 'area'; nil without geometry.
function Feature:primitive()
    local first = self:spatials()[1]
    return first and primitives[first.type]
end

local function collectEdges(associations, edges, visited)
    for _, association in ipairs(associations) do
        if not visited[association.id] then
            visited[association.id] = true
            if association.type == 'Curve' then
                edges[#edges + 1] = association.id
            else
                local spatial = HostGetSpatial(association.id)
                collectEdges(spatial and spatial.parts or {}, edges, visited)
            end
        end
    end
    return edges
end

-- The ids of the curves that make up a line, or the boundary of an area.
function Feature:edges()
    return collectEdges(self:spatials(), {}, {})
end

-- The features on a point or an edge, this one among them, in file order. The default is its own position.
function Feature:sharing(spatialID)
    local features = {}
    local first = self:spatials()[1]
    for index, id in ipairs(first and HostSpatialGetAssociatedFeatureIDs(spatialID or first.id) or {}) do
        features[index] = id == self.id and self or Feature.new(id)
    end
    return features
end

return Feature
