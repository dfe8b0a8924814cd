-- Features and information objects, their associations, and kinds: the selections that checks run over.

Object = setmetatable({}, Attributed)
Object.__index = Object

-- By product: today's name for each type and role that older editions call otherwise.
Renamed = {}

local none = {}

local function append(lists, key, item)
    local list = rawget(lists, key) -- not the empty list that objects share
    if list then list[#list + 1] = item else lists[key] = { item } end
end

local function link(dataset, holder, associations, renamed)
    for _, association in ipairs(associations or none) do
        local other, role = dataset.objects[association.target], renamed[association.role] or association.role
        if other then
            append(holder, 'links', { code = association.code, role = role, other = other })
            append(other, 'links', { code = association.code, ownRole = role, other = holder })
        end
    end
end

-- The dataset is taken from the host when the first check needs it.
thisDataset = remembered(function()
    local dataset = Host.dataset()
    local renamed = Renamed[dataset.product] or none
    dataset.byType, dataset.byAttribute = {}, {}
    for index, object in ipairs(dataset.objects) do
        setmetatable(object, Object)
        object.index, object.type = index, renamed[object.code] or object.code
        append(dataset.byType, object.type, object)
        for code in next, object.attributes do append(dataset.byAttribute, code, object) end
        link(dataset, object, object.featureAssociations, renamed)
        link(dataset, object, object.informationAssociations, renamed)
    end
    for _, record in ipairs(dataset.spatialLinks) do
        setmetatable(record, Object)
        record.attributes, record.code = none, 'geometry'
        link(dataset, record, record.informationAssociations, renamed)
        for _, user in ipairs(record.users) do append(dataset.objects[user], 'linkedGeometry', record) end
    end
    return dataset
end)

-- Each link has `code`, `other`, and `role` if it is encoded on this object, else `ownRole`.
Object.links = none
-- Those spatial records of a feature that have associations.
Object.linkedGeometry = none

function Object:label() return self.id .. ' ' .. self.code end

-- The objects associated in either direction. The name of the association and the kind may each be nil.
function Object:linked(code, kind)
    local others, seen = {}, {}
    for _, entry in ipairs(self.links) do
        local other = entry.other
        if (not code or entry.code == code) and not seen[other] and (not kind or kind:holds(other)) then
            seen[other] = true
            others[#others + 1] = other
        end
    end
    return others
end

function Object:isLinked(code, kind) return self:linked(code, kind)[1] end

-- For a type or a complex attribute: how many of each attribute the feature catalogue asks for at least.
bindingsOf = remembered(Host.bindings)

-- nil if the feature catalogue does not know the type.
function Object:allows(attribute)
    local bindings = bindingsOf(self.code)
    return bindings and bindings[attribute] ~= nil
end

Kind = {}
Kind.__index = Kind

-- `select` is called once, when a check first needs the list.
function newKind(label, select) return setmetatable({ label = label, select = select }, Kind) end

function Kind:list()
    if not self.items then
        local reads = Attributed.reads
        Attributed.reads = nil
        self.items = self.select()
        Attributed.reads = reads
    end
    return self.items
end

function Kind:holds(object)
    if not self.members then
        self.members = {}
        for _, item in ipairs(self:list()) do self.members[item] = true end
    end
    return self.members[object] or false
end

function Kind:isEmpty() return #self:list() == 0 end

function Kind:where(test) return newKind(self.label, function() return filter(self:list(), test) end) end

function Kind:with(path, ...)
    local values = { ... }
    return self:where(function(object) return object:is(path, unpack(values)) end)
end

function Kind:of(primitive) return self:where(function(object) return object.primitive == primitive end) end
function Kind:except(other) return self:where(function(object) return not other:holds(object) end) end

-- A kind of what `partsOf` gives for each item.
function Kind:parts(partsOf)
    return newKind(self.label, function()
        local parts = {}
        for _, item in ipairs(self:list()) do
            for _, part in ipairs(partsOf(item)) do parts[#parts + 1] = part end
        end
        return parts
    end)
end

-- The instances of complex attributes, at any of the paths.
function Kind:instances(paths)
    return self:parts(function(object)
        local found = {}
        for _, path in ipairs(words(paths)) do
            for _, instance in ipairs(object:each(path)) do found[#found + 1] = instance end
        end
        return found
    end)
end

local function merged(lists)
    if #lists == 1 then return lists[1] end
    local all, seen = {}, {}
    for _, list in ipairs(lists) do
        for _, object in ipairs(list) do
            if not seen[object] then seen[object], all[#all + 1] = true, object end
        end
    end
    table.sort(all, function(a, b) return a.index < b.index end)
    return all
end

function Kind.__add(a, b)
    local label = a.label == b.label and a.label or a.label .. ', ' .. b.label
    return newKind(label, function() return merged { a:list(), b:list() } end)
end

local function indexed(index)
    return remembered(function(keys)
        return newKind(table.concat(words(keys), ', '), function()
            local lists = {}
            for position, key in ipairs(words(keys)) do lists[position] = thisDataset()[index][key] or none end
            return merged(lists)
        end)
    end)
end

-- These take names between spaces: types, or for `having` attributes.
any = indexed('byType')
having = indexed('byAttribute')
point = remembered(function(types) return any(types):of('point') end)
line = remembered(function(types) return any(types):of('curve') end)
area = remembered(function(types) return any(types):of('surface') end)

function instances(paths) return having((paths:gsub('%.%S+', ''))):instances(paths) end

objects = newKind('object', function() return thisDataset().objects end)
features = objects:where(function(object) return object.primitive end)
-- The spatial records that have associations.
linkedGeometry = newKind('geometry', function() return thisDataset().spatialLinks end)
-- The subject of a check of the dataset as a whole.
wholeDataset = newKind('dataset', function() return { {} } end)
