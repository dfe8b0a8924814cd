-- Geometry. Features, their edges and their spots (points and soundings) are all asked the same questions, to within
-- one step of a coordinate. An answer is nil or a hit, which a check returns as its finding.

local Part = {}
Part.__index = Part

local none = {}

local function define(name, method) Object[name], Part[name] = method, method end

local function setOf(kind)
    if not kind.set then
        local indices = {}
        for _, object in ipairs(kind:list()) do
            if object.primitive then indices[#indices + 1] = object.index end
        end
        kind.set = Host.makeSet(indices)
    end
    return kind.set
end

local verbs = {
    meets = 'meets', overlaps = 'overlaps', follows = 'runs along', within = 'lies within', covers = 'covers',
    equals = 'has the same geometry as', crosses = 'crosses',
}

-- A hit for each feature of the kind in that relation that passes the test, if there is one. A text that the test
-- returns is added to the message.
local function hits(self, relation, kind, test, most)
    local found = not kind:isEmpty() and Host.related(self.index, relation, setOf(kind))
    if not found then return none end
    local list, all = {}, thisDataset().objects
    for position = 1, #found, 2 do
        local other = all[found[position]]
        local result = other ~= self.owner and (not test or test(other))
        if result then
            local verb = relation == 'overlaps' and self.primitive ~= 'surface' and 'lies in'
                or relation == 'follows' and (self.primitive == 'point' or self.depth) and 'lies on the edge of'
                or verbs[relation]
            local detail = type(result) == 'string' and ', ' .. result or ''
            -- The whole feature is at fault where it lies within or equals another.
            local part = relation ~= 'within' and relation ~= 'equals' and found[position + 1] or nil
            list[#list + 1] = { other = other, part = part, text = 'it ' .. verb .. ' ' .. other:label() .. detail }
            if #list == most then break end
        end
    end
    return list
end
define('hits', hits)

for relation in pairs(verbs) do
    define(relation, function(self, kind, test) return hits(self, relation, kind, test, 1)[1] end)
end

-- The features themselves.
define('find', function(self, relation, kind)
    local others = {}
    hits(self, relation, kind, function(other) others[#others + 1] = other end)
    return others
end)

-- A hit where the features of the kind, taken together, leave part of it uncovered.
define('outside', function(self, kind)
    local part = Host.uncovered(self.index, setOf(kind))
    if not part then return nil end
    local extent = (self.primitive == 'surface' or self.primitive == 'curve') and self:overlaps(kind) and 'part of it'
    return { part = part, text = (extent or 'it') .. ' lies on no ' .. kind.label:gsub(', ([^,]*)$', ' or %1') }
end)

-- A hit if it has geometry, and the features of the kind together cover it.
define('coveredBy', function(self, kind)
    if kind:isEmpty() or Host.uncovered(self.index, setOf(kind)) then return nil end
    return self:within(kind) or self:overlaps(kind) or self:meets(kind)
end)

-- On how many sides of an edge an area of the kind lies.
function Part:sides(kind) return Host.sides(self.index, setOf(kind)) end

-- In order, each with `id`, `forward` and perhaps `mask`.
function Object:curves()
    self.curveList = self.curveList or Host.curves(self.index)
    return self.curveList
end

local function adopted(parts, owner, list, curve)
    for _, part in ipairs(parts) do
        part.owner, part.mask = owner, curve and curve.mask
        list[#list + 1] = setmetatable(part, Part)
    end
    return list
end

-- The stretches of one of its curves between the places where other geometry meets it.
function Object:edgesOf(curve) return adopted(Host.pieces(curve.id), self, {}, curve) end

-- Those of all its line or boundary. Each has `id`, `owner` and perhaps `mask`.
function Object:edges()
    if not self.edgeList then
        self.edgeList = {}
        for _, curve in ipairs(self:curves()) do adopted(Host.pieces(curve.id), self, self.edgeList, curve) end
    end
    return self.edgeList
end

-- Each has `id`, `owner`, `x`, `y` and perhaps `depth`.
function Object:spots()
    self.spotList = self.spotList or adopted(Host.spots(self.index), self, {})
    return self.spotList
end

function Kind:edges() return self:parts(Object.edges) end
function Kind:spots() return self:parts(Object.spots) end

-- Lists of vertices, each with `x` and `y`: its lines, or its exterior rings.
function Object:lines() return Host.lines(self.index) end

-- The bearing and metres of the rhumb line, then those of the geodesic.
function courses(from, to) return Host.courses(from.x, from.y, to.x, to.y) end

-- 0 to 180; with `orReciprocal`, 0 to 90.
function angleBetween(a, b, orReciprocal)
    local angle = math.abs((a - b + 180) % 360 - 180)
    return orReciprocal and math.min(angle, 180 - angle) or angle
end

local function areaText(squareMetres)
    if squareMetres >= 1e6 then return string.format('%.1f km²', squareMetres / 1e6) end
    return string.format(squareMetres < 10 and '%.2f m²' or '%.0f m²', squareMetres)
end

-- A hit for each separate piece of its surface that no area of the kind covers; the text follows its size.
function Object:gaps(kind, text)
    local hit = self:outside(kind)
    if not hit then return nil end
    local gaps = Host.gaps(self.index, setOf(kind))
    for _, gap in ipairs(gaps) do
        gap.text, gap.part = areaText(gap.squareMetres) .. ' of it ' .. text, #gaps == 1 and hit.part or nil
    end
    return gaps
end

-- A hit, with its size, for each later area of the kind that it overlaps and that passes the test.
function Object:overlapsAmong(kind, test)
    local list = hits(self, 'overlaps', kind, function(other)
        return other.index > self.index and (not test or test(other))
    end)
    for _, hit in ipairs(list) do
        local patches, total = Host.commonGround(self.index, hit.other.index), 0
        for _, patch in ipairs(patches) do total = total + patch.squareMetres end
        if total > 0 then hit.text, hit.x, hit.y = hit.text .. ' by ' .. areaText(total), patches[1].x, patches[1].y end
    end
    return list
end

-- Tests that many checks use as they are.

function mustLieOn(kind) return function(subject) return subject:outside(kind) end end

-- Such as mustNot('overlaps', land).
function mustNot(relation, kind) return function(subject) return subject[relation](subject, kind) end end
