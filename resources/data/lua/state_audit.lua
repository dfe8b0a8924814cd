-- Finds out through what the features of a cell influence each other, so that the cache knows which of them must run
-- together. A feature's turn is the work between two emissions. Whatever outlives a turn is one of three things:
--
--   A feature's object. Between turns it is parked: its fields are taken out, so that the first use of it in a turn
--   is noticed, and links that turn to the feature. What can be reached only through the object is covered with it.
--   A variable. This is an entry that a turn adds to a shared table. It is kept out of that table, so that every
--   read and write is noticed, and those who read it are linked to those who write it.
--   A constant. This is all the rest. If one changes, the audit gives up, and the cell is run whole from then on.
--
-- The rules must not be able to tell, so the raw functions are replaced by ones that see what was taken out.
-- luacheck: globals rawget rawset pairs getmetatable setmetatable table

local host = ...
local isParameter, upvalue, addToFact = host.isParameter, host.upvalue, host.addToFact
local globals, type, select, rawequal, getfenv, tostring = _G, type, select, rawequal, getfenv, tostring
local plainGet, plainSet, plainPairs = rawget, rawset, pairs
local next = next  -- the plain one; LuaJIT has a quick way through a table only for this name
local metatableOf, setMetatableOf, featureCode = getmetatable, setmetatable, HostFeatureGetCode
local loadedModules = package.loaded

local isFeatureId = {}
for _, id in ipairs(HostGetFeatureIDs()) do isFeatureId[id] = true end
local isTogether = {}  -- features that are one group already, so that their objects need no parking
for _, id in ipairs(host.together) do isTogether[id] = true end

local isObjectType = { table = true, ['function'] = true, thread = true }
local seen = {}       -- true for each shared object that has been walked; for a private table, its feature's ID
local watched = {}    -- the record of each shared table, under the table and under its `hidden` part
local copies = {}     -- the entries that stay in a table, or the upvalues of a function, to compare at the end
-- Constants that are compared after each turn, since no write to them is noticed: a holder, a key and a value for each.
local polledEntries, polledUpvalues = {}, {}
local owned, inUse = {}, {}  -- the record of each feature's object; the records of those that this turn has used
local fixedFields = {}       -- an object, a key and a value for each field that stays in a parked object
local isTrap = {}            -- the metatables of watched and parked tables
local typeInformation = {}
local reads, writes, additions, modules = {}, {}, {}, {}
local turn, moduleCount, askedForTypes, hasGivenUp = 1, 0, false, false
local isQueue, outerLocals = {}, nil

local function differ(a, b)
    return not rawequal(a, b) and (a == a or b == b)
end

local function sizeOf(t)
    local count = 0
    for _ in next, t do count = count + 1 end
    return count
end

local function isMetamethodName(key)
    return type(key) == 'string' and key:byte(1) == 95 and key:byte(2) == 95
end

local function quoted(key)
    return isObjectType[type(key)] and 'an entry' or "'" .. tostring(key) .. "'"
end

-- Reads a key that `t` lacks as the metatable says. The tail call keeps the levels of error() as they were.
local function inherited(t, key, meta)
    local index = meta and plainGet(meta, '__index')
    if type(index) == 'function' then return index(t, key) end
    return index and index[key]
end

-- A metatable that has the two traps, and otherwise behaves as `meta` does.
local function withTraps(meta, index, newIndex)
    local traps = {}
    for key, value in next, meta or traps do traps[key] = value end
    traps.__index, traps.__newindex, isTrap[traps] = index, newIndex, true
    return traps
end

-- Giving up

local function restore(t, meta, fields)
    setMetatableOf(t, nil)
    for key, value in next, fields do t[key] = value end
    setMetatableOf(t, meta)
end

-- The record of a parked object is also the list of its keys and values.
local function restoreParked(record)
    local t = setMetatableOf(record.table, nil)
    for index = 1, record.size, 2 do t[record[index]] = record[index + 1] end
    setMetatableOf(t, record.meta)
    record.size = false
end

-- Puts everything back, so that the run goes on as if it had never been watched.
local function release()
    hasGivenUp = true
    for _, record in next, owned do
        if record.size then restoreParked(record) end
    end
    for t, record in next, watched do
        if rawequal(t, record.table) then
            restore(t, record.meta, record.hidden)
            if record.variables then restore(t, record.meta, record.variables) end
        end
        watched[t] = nil
    end
end

-- `place` is a function of the rules, or true for the line that is running.
local function giveUp(cause, place)
    host.giveUp(cause, place)
    release()
end

local function giveUpOverChange(key, place)
    giveUp(quoted(key) .. ' is shared by all features, and a rule changes it', place)
end

-- The objects of features

-- Makes the table whole, if it is a parked object.
local function unpark(t)
    local record = owned[t]
    if not record or not record.size then return end
    restoreParked(record)
    inUse[#inUse + 1] = record
    host.write(record.id)
end

local function readParked(t, key)
    unpark(t)
    local value = plainGet(t, key)
    if value ~= nil then return value end
    return inherited(t, key, metatableOf(t))
end

local function writeParked(t, key, value)
    unpark(t)
    t[key] = value
end

local parkingTraps = withTraps(nil, readParked, writeParked)

local function park(record)
    local t, stays, size = record.table, record.stays, 0
    local meta, traps = metatableOf(t), parkingTraps
    if meta then
        for key in next, meta do
            if key ~= '__index' and key ~= '__newindex' then traps = withTraps(meta, readParked, writeParked) break end
        end
    end
    setMetatableOf(t, traps)
    for key, value in next, t do
        if not stays[key] then
            record[size + 1], record[size + 2], t[key], size = key, value, nil, size + 2
        end
    end
    record.meta, record.size = meta, size
    for index = 1, size, 2 do
        -- The length operator has no trap, so a list cannot be parked.
        if type(record[index]) == 'number' then
            return giveUp('a rule uses the object of ' .. record.id .. ' as a list')
        end
    end
end

-- The feature whose ID the table holds, or with `mayWrap` whose object it holds; nothing if there are several.
local function ownerOf(t, mayWrap)
    local owner
    for key, value in next, t do
        if type(key) ~= 'string' or isParameter[key] or isFeatureId[key] or key == '__index' then return end
        local kind = type(value)
        local id = kind == 'string' and isFeatureId[value] and value
            or mayWrap and kind == 'table' and (owned[value] and owned[value].id or ownerOf(value))
        if id and owner and id ~= owner then return end
        owner = id or owner
    end
    return owner
end

-- Shared tables

local function variableOf(record, key)
    return owned[key] and owned[key].id or record.fileOf and record.fileOf[key] or key
end

local function readVariable(record, key)
    local variable = variableOf(record, key)
    -- What a turn has set itself brings nothing from another feature.
    if type(variable) == 'string' and not (record.turnOfWrite and record.turnOfWrite[key] == turn) then
        reads[variable] = true
    end
    return record.variables and record.variables[key]
end

-- Another run must not take the same global from another file, nor have it as a variable.
local origins = {}
local function noteOrigin(record, key, origin)
    if record.table ~= globals or origins[key] then return end
    origins[key] = true
    addToFact('origin ' .. tostring(key), 0, origin, true)
end

local function lift(record, key, value)
    if not record.variables then record.variables, record.turnOfWrite = {}, {} end
    record.variables[key] = value
end

local function store(record, key, value)
    local t, constant = record.table, plainGet(record.hidden, key)
    local isNew = not record.variables or record.variables[key] == nil
    local list = modules[#modules] or additions
    if constant ~= nil then
        if not differ(constant, value) then return end
        giveUpOverChange(key, true)
    elseif isNew and (modules[1] or type(key) == 'number' or typeInformation[value]
            or type(value) == 'table' and askedForTypes and t == globals
            or type(value) == 'function' and not host.hasBegun()) then
        -- This may be a constant that is made on first use. That is settled when the file or the turn ends.
        list[#list + 1] = { record = record, key = key, place = type(key) == 'number' and host.place() }
    elseif isParameter[key] and value == true then
        copies[t][key] = nil  -- a note of what is observed, as Part 9a asks
    elseif type(variableOf(record, key)) == 'string' and not isMetamethodName(key) and not record.isValue then
        if isNew then noteOrigin(record, key, 'a turn') end
        lift(record, key, value)
        record.turnOfWrite[key], writes[variableOf(record, key)], writes[record.shape] = turn, true, true
        return
    else
        giveUpOverChange(key, true)
    end
    plainSet(t, key, value)
end

local hiddenTraps = { __index = function(hidden, key)
    local record = watched[hidden]
    local value = readVariable(record, key)
    if value ~= nil then return value end
    return inherited(record.table, key, record.meta)
end }

local function writeShared(t, key, value)
    local record = watched[t]
    local own = record.meta and plainGet(record.meta, '__newindex')
    if not own or plainGet(record.hidden, key) ~= nil or readVariable(record, key) ~= nil then
        return store(record, key, value)
    elseif type(own) == 'function' then
        return own(t, key, value)
    end
    own[key] = value
end

local function append(list, holder, key, value)
    local size = list.size or 0
    list[size + 1], list[size + 2], list[size + 3], list.size = holder, key, value, size + 3
end

-- Before a table is traversed, its constants go back in. The traversal depends on every entry that any turn adds.
local function reveal(t)
    local record = watched[t]
    if not record then return unpark(t) end
    if t == globals or record.variables then
        return giveUp('a rule goes through a table to which features add entries', true)
    end
    reads[record.shape] = true
    for key, value in next, record.hidden do
        plainSet(t, key, value)
        record.hidden[key], copies[t][key] = nil, value
        append(polledEntries, t, key, value)
    end
end

-- Walking what the rules can reach

local function isValueObject(t)
    local meta = watched[t] and watched[t].meta or metatableOf(t)
    return type(meta) == 'table' and plainGet(meta, '__eq') ~= nil
end

-- What is set up during a run must come out the same in every run. `fact` names the digest that shows it.
local function digest(fact, key, value)
    if not fact or typeInformation[value] then return end
    addToFact(fact, key, value)
    if type(value) ~= 'table' or not isValueObject(value) then return end
    for _, part in next, { value, watched[value] and watched[value].hidden } do
        for innerKey, inner in next, part do addToFact(fact, innerKey, inner) end
    end
end

local walk
local newlyOwned, keyOf, walkedUpvalues = nil, {}, {}
local isWalkingTypes = false

local function copyOf(t, depth)
    local copy = {}
    seen[t], copies[t] = true, copy
    for key, value in next, t do
        copy[key] = value
        if depth > 0 and type(value) == 'table' and seen[value] ~= true then copyOf(value, depth - 1) end
    end
    return copy
end

-- A constant is moved behind the table's __index, where reading it is still quick and writing it is noticed. What
-- Lua itself reads raw has to stay: list items and metamethods. Functions and the tables of type information stay
-- too, since they are read most.
local function addConstant(record, key, value, fact)
    digest(fact, key, value)
    walk(key, fact)
    walk(value, fact)
    local t = record.table
    if hasGivenUp then return end
    if type(key) == 'number' and type(value) == 'table' then keyOf[value] = key end
    if type(key) == 'number' or type(value) == 'function' or owned[value] or isMetamethodName(key)
            or typeInformation[value] or isWalkingTypes and type(value) == 'table' then
        copies[t][key] = value
    elseif t == globals and not isObjectType[type(value)] then
        lift(record, key, value)
        t[key] = nil
    else
        plainSet(record.hidden, key, value)
        t[key] = nil
    end
end

local function walkTable(t, fact)
    local meta, shape, holdsParameters = metatableOf(t), 0, false
    for key in next, t do
        shape = shape + (type(key) == 'string' and #key or 1)
        holdsParameters = holdsParameters or isParameter[key] and t ~= globals
    end
    if holdsParameters then
        -- The catalogue's store of parameters is read and noted in all the time, so it is only compared at the end.
        for key, value in next, copyOf(t, 0) do
            digest(fact, key, value)
            walk(value, fact)
        end
    else
        -- Tables have no names that hold from run to run. Those of one shape share a variable, which only links more.
        local record = { table = t, meta = meta, hidden = setMetatableOf({}, hiddenTraps), shape = 'shape ' .. shape }
        -- A value may be interned, and so be met first in any file or turn. What that turn reads of it goes unseen.
        if isValueObject(t) then fact, record.isValue = nil, true end
        setMetatableOf(t, withTraps(meta, record.hidden, writeShared))
        watched[t], watched[record.hidden], copies[t] = record, record, {}
        for key, value in next, t do addConstant(record, key, value, fact) end
    end
    walk(meta)
end

local function walkFunction(f, fact, owner)
    for index = 1, 255 do
        local value, name = upvalue(f, index)
        if not name then break end
        copies[f] = copies[f] or {}
        copies[f][index] = { value }
        digest(fact, index, value)
        if isObjectType[type(value)] then walkedUpvalues[name] = value end
        local isOwners = owner and (type(value) == 'table' or value == owner.id or value == owner.code)
        if type(value) ~= 'function' and not isOwners then append(polledUpvalues, f, index, value) end
        walk(value, fact, owner)
    end
    walk(getfenv(f), fact)
end

-- Whether a function of a feature's object reaches only that object, and variables of files that are already watched.
local function isPlainMethod(f, owner)
    for index = 1, 255 do
        local value, name = upvalue(f, index)
        if not name then break end
        local isKnown = value ~= nil and rawequal(walkedUpvalues[name], value)
        if not isKnown and not rawequal(value, owner.table) then return false end
    end
    return rawequal(getfenv(f), globals)
end

-- With an `owner`, the value was reached through that feature's object. It is shared once a second way leads to it.
function walk(value, fact, owner)
    if not isObjectType[type(value)] or hasGivenUp then return end
    local state = seen[value]
    if state == true or owner and state == owner.id then return end
    if type(value) == 'thread' then return giveUp('a coroutine outlives the work on one feature') end
    local id = newlyOwned and type(value) == 'table' and value ~= globals and ownerOf(value, true)
    if id then
        local record = { table = value, id = id, code = featureCode(id), stays = false, meta = false, size = false }
        seen[value], owned[value], newlyOwned[#newlyOwned + 1] = true, record, record
    elseif type(value) == 'function' then
        if owner and isPlainMethod(value, owner) then return end
        seen[value] = true
        walkFunction(value, fact, owner)
    elseif typeInformation[value] then
        copyOf(value, 1)
    elseif not owner or state then
        seen[value] = true
        walkTable(value, fact)
    else
        seen[value] = owner.id
        for key, inner in next, value do
            if type(key) ~= 'string' then walk(key, nil, owner) end
            walk(inner, nil, owner)
        end
        walk(metatableOf(value), nil, owner)
    end
end

-- The ID, the type and a wrapper's feature stay in the object, since rules look at them to find their way. Plain
-- methods stay because they tell nothing of the feature. Objects of one kind share the set of those keys.
local keySets = {}
local function walkOwned(record)
    local t, first = record.table, fixedFields.size or 0
    local last = first
    for key, value in next, t do
        local kind = type(value)
        local isPlain = kind == 'function' and isPlainMethod(value, record)
        if not isPlain and isObjectType[kind] then walk(value, nil, record) end
        if isPlain or value == record.id or value == record.code or kind == 'table' and owned[value] then
            fixedFields[last + 1], fixedFields[last + 2], fixedFields[last + 3], last = t, key, value, last + 3
        end
    end
    walk(metatableOf(t), nil, record)
    fixedFields.size = last
    local stays = keySets[last - first]
    for index = first + 2, last, 3 do stays = stays and stays[fixedFields[index]] and stays end
    if not stays then
        stays = {}
        for index = first + 2, last, 3 do stays[fixedFields[index]] = true end
    end
    record.stays, keySets[last - first] = stays, stays
end

-- Whether the function can reach a plain variable of its file, which it may then use to keep something.
local function hasFileVariable(f, visited)
    if type(f) ~= 'function' or seen[f] or visited[f] then return false end
    visited[f] = true
    for index = 1, 255 do
        local value, name = upvalue(f, index)
        if not name then return false end
        if not isObjectType[type(value)] or hasFileVariable(value, visited) then return true end
    end
end

-- Comparing

local function isListOfObserved(key, value)
    if type(value) ~= 'table' then return isParameter[key] and value == true end
    for name, flag in next, value do
        if flag ~= true or not (isParameter[name] or name == key) then return false end
    end
    return true
end

local function hasChanged(key, old, value)
    return differ(old, value) and not ((old == nil or type(old) == 'table') and isListOfObserved(key, value))
end

local function compareFunction(f, copy)
    for index, old in next, copy do
        local value, name = upvalue(f, index)
        if hasChanged(name, old[1], value) then return giveUpOverChange(name, f) end
    end
end

local function compareTable(t, copy)
    for key, old in next, copy do
        if hasChanged(key, old, plainGet(t, key)) then return giveUpOverChange(key) end
    end
    for key, value in next, t do
        local isWaiting = isQueue[t] and owned[value]
        if copy[key] == nil and not isWaiting and not (isParameter[key] and value == true) then
            return giveUpOverChange(key)
        end
    end
end

local function compareEntries(list)
    for index = 1, list.size or 0, 3 do
        local key, old = list[index + 1], list[index + 2]
        local value = plainGet(list[index], key)
        if not rawequal(value, old) and hasChanged(key, old, value) then return giveUpOverChange(key) end
    end
end

local function compareUpvalues(list)
    local index = host.findChangedUpvalue(list, 1, list.size or 0)
    while index do
        local value, name = upvalue(list[index], list[index + 1])
        if hasChanged(name, list[index + 2], value) then return giveUpOverChange(name, list[index]) end
        index = host.findChangedUpvalue(list, index + 3, list.size)
    end
end

-- An object that compares by value and is stored under its numbers, or a table of such: all would store the same.
-- Its other fields are taken for tags, and must be the same in every run.
local tags = {}
local function isInterned(key, value, outerKey, depth)
    if type(value) ~= 'table' or owned[value] or depth == 3 or next(value) == nil then return false end
    local isValue = isValueObject(value)
    for name, field in next, value do
        if isValue then addToFact('value ' .. tostring(key) .. ' ' .. tostring(outerKey), name, field, true) end
        if not isValue then
            if not isInterned(name, field, key, depth + 1) then return false end
        elseif type(field) == 'table' or type(field) == 'number' and field ~= key and field ~= outerKey then
            return false
        elseif type(field) ~= 'number' and type(field) ~= 'function' then
            if tags[name] == nil then addToFact('tag ' .. tostring(name), 0, field, true) end
            if tags[name] ~= nil and tags[name] ~= field then return false end
            tags[name] = field
        end
    end
    return true
end

local function settleListItem(addition)
    local record, key = addition.record, addition.key
    local value = plainGet(record.table, key)
    if isInterned(key, value, keyOf[record.table], 0) then
        addConstant(record, key, value)
    elseif value ~= nil and not (isQueue[record.table] and owned[value]) then
        giveUp('a rule adds to a list that all features share', addition.place)
    end
end

local function settleAdditions()
    for index, addition in next, additions do
        local record, key = addition.record, addition.key
        local value = plainGet(record.table, key)
        additions[index] = nil
        if hasGivenUp then return end
        if type(key) == 'number' then
            settleListItem(addition)
        elseif value ~= nil then
            noteOrigin(record, key, 'first use')
            isWalkingTypes = askedForTypes and type(value) == 'table'
            addConstant(record, key, value, not typeInformation[value] and 'entry ' .. tostring(key) or nil)
            isWalkingTypes = false
        end
    end
end

-- What the rules get in place of the raw functions

function rawget(t, key)
    local value = plainGet(t, key)
    if value ~= nil or not isTrap[metatableOf(t)] then return value end
    local record = watched[t]
    if not record then
        unpark(t)
        return plainGet(t, key)
    end
    value = plainGet(record.hidden, key)
    if value ~= nil then return value end
    return (readVariable(record, key))
end

function rawset(t, key, value)
    unpark(t)
    if not watched[t] or plainGet(t, key) ~= nil then return plainSet(t, key, value) end
    store(watched[t], key, value)
    return t
end

local function revealing(traverse)
    return function(t, other)
        if isTrap[metatableOf(t)] then reveal(t) end
        return traverse(t, other)
    end
end
globals.next, pairs, table.foreach = revealing(next), revealing(plainPairs), revealing(table.foreach)

function getmetatable(t)
    unpark(t)
    if watched[t] then return watched[t].meta end
    return metatableOf(t)
end

function setmetatable(t, meta)
    if isTrap[metatableOf(t)] then
        unpark(t)
        if watched[t] then giveUp('a rule changes the metatable of a table that all features share', true) end
    end
    return setMetatableOf(t, meta)
end

local plainInsert = table.insert
function table.insert(t, ...)
    if isTrap[metatableOf(t)] then
        unpark(t)
        local list = modules[#modules] or additions
        list[#list + 1] = watched[t] and { record = watched[t], key = #t + 1, place = host.place() }
    end
    return plainInsert(t, ...)
end

-- The steps, which the host calls

local steps = { release = release }

function steps.start()
    local own = { rawget, rawset, globals.next, pairs, table.foreach, getmetatable, setmetatable, table.insert,
                  loadedModules }
    for _, value in next, own do seen[value] = true end
    newlyOwned = {}
    walk(globals)
    for _, value in next, loadedModules do walk(value) end
    local index = 1
    while newlyOwned[index] do
        walkOwned(newlyOwned[index])
        index = index + 1
    end
    for _, record in ipairs(newlyOwned) do
        if not hasGivenUp and not isTogether[record.id] then park(record) end
    end
    newlyOwned, moduleCount = nil, sizeOf(loadedModules)
end

function steps.beginModule()
    modules[#modules + 1] = {}
end

function steps.endModule(path, result)
    local definitions, file = modules[#modules], 'file ' .. path
    modules[#modules] = nil
    if result then moduleCount = moduleCount + 1 end
    local keepsState = false
    for _, definition in next, definitions do
        keepsState = keepsState or hasFileVariable(plainGet(definition.record.table, definition.key), {})
    end
    for _, definition in next, definitions do
        local record, key = definition.record, definition.key
        local value = plainGet(record.table, key)
        if hasGivenUp then return end
        -- A rule that looks for this without requiring the file depends on what ran before it.
        if type(key) == 'string' then
            writes[key], writes[record.shape] = true, true
            noteOrigin(record, key, file)
        end
        if type(key) ~= 'string' then
            settleListItem(definition)
        elseif keepsState and type(value) == 'function' then
            -- All who use the file's functions are linked, so that its own variables need no watching.
            record.fileOf = record.fileOf or {}
            record.fileOf[key], record.table[key], reads[file], writes[file] = file, nil, true, true
            lift(record, key, value)
        elseif value ~= nil then
            addConstant(record, key, value, file)
        end
    end
    digest(file, 0, result)
    walk(result, file)
end

function steps.giveTypeCodes()
    askedForTypes = true
end

function steps.giveTypeInformation(value)
    typeInformation[value] = true
end

function steps.sampleLocals(...)
    outerLocals = { count = select('#', ...), ... }
    for index = 1, outerLocals.count do
        local value = outerLocals[index]
        local isTable = type(value) == 'table'
        if isTable and seen[value] ~= true then isQueue[value] = true end
        if not isTable then digest('locals', index, value) end
        -- Lists of features differ from run to run.
        walk(value, not (isTable and #value > 0) and 'locals' or nil)
    end
end

function steps.endTurn(...)
    if not outerLocals then steps.sampleLocals(...) end
    local isSame = select('#', ...) == outerLocals.count
    for index = 1, outerLocals.count do
        isSame = isSame and not differ(outerLocals[index], (select(index, ...)))
    end
    if not isSame then return giveUp('a local variable outside the loop over the features changes', true) end
    settleAdditions()
    if (polledEntries.size or 0) + (polledUpvalues.size or 0) > 15000 then
        return giveUp('the rules keep too many variables to watch')
    end
    compareEntries(polledEntries)
    compareUpvalues(polledUpvalues)
    for index = #inUse, 1, -1 do
        if not hasGivenUp then park(inUse[index]) end
        inUse[index] = nil
    end
    for variable in next, reads do reads[variable] = host.read(variable) end
    for variable in next, writes do writes[variable] = host.write(variable) end
    turn, askedForTypes = turn + 1, false
end

function steps.finish()
    settleAdditions()
    if sizeOf(loadedModules) ~= moduleCount then return giveUp('a rule changes package.loaded') end
    compareEntries(fixedFields)
    for holder, copy in next, copies do
        if hasGivenUp then return end
        if type(holder) == 'function' then compareFunction(holder, copy) else compareTable(holder, copy) end
    end
end

return steps
