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

local isObjectType = { table = true, ['function'] = true, thread = true }
local seen = {}       -- every shared object that has been walked
local watched = {}    -- the record of each shared table, under the table and under its `hidden` part
local copies = {}     -- the entries that stay in a table, or the upvalues of a function, to compare at the end
local polled = {}     -- constants that are compared after each turn, since no write to them is noticed
local owned, parked, inUse = {}, {}, {}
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
    traps.__index, traps.__newindex = index, newIndex
    return traps
end

-- Giving up

local function restore(t, meta, fields)
    setMetatableOf(t, nil)
    for key, value in next, fields do t[key] = value end
    setMetatableOf(t, meta)
end

-- Puts everything back, so that the run goes on as if it had never been watched.
local function release()
    hasGivenUp = true
    for t, record in next, parked do
        restore(t, record.meta, record.fields)
        parked[t] = nil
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

local function unpark(t)
    local record = parked[t]
    parked[t], inUse[t] = nil, record
    restore(t, record.meta, record.fields)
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

local function park(t, record)
    local meta, fields, fixed = metatableOf(t), {}, copies[t]
    local traps = parkingTraps
    for key in next, meta or fields do
        if key ~= '__index' and key ~= '__newindex' then traps = withTraps(meta, readParked, writeParked) break end
    end
    setMetatableOf(t, traps)
    record.meta, record.fields, parked[t] = meta, fields, record
    for key, value in next, t do
        -- The length operator has no trap, so a list cannot be parked.
        if type(key) == 'number' then return giveUp('a rule uses the object of ' .. record.id .. ' as a list') end
        if fixed[key] == nil then fields[key], t[key] = value, nil end
    end
end

-- The feature whose ID the table holds, or with `mayWrap` whose object it holds; nothing if there are several.
local function ownerOf(t, mayWrap)
    if owned[t] then return owned[t].id end
    local owner
    for key, value in next, t do
        if type(key) ~= 'string' or isParameter[key] or isFeatureId[key] or key == '__index' then return end
        local id = isFeatureId[value] and value or mayWrap and type(value) == 'table' and ownerOf(value)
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
    elseif type(variableOf(record, key)) == 'string' and not isMetamethodName(key) then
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

local function poll(holder, key, value, read)
    polled[#polled + 1] = { holder = holder, key = key, value = value, read = read }
end

-- Before a table is traversed, its constants go back in. The traversal depends on every entry that any turn adds.
local function reveal(t)
    if parked[t] then return unpark(t) end
    local record = watched[t]
    if t == globals or record.variables then
        return giveUp('a rule goes through a table to which features add entries', true)
    end
    reads[record.shape] = true
    for key, value in next, record.hidden do
        plainSet(t, key, value)
        record.hidden[key], copies[t][key] = nil, value
        poll(t, key, value, plainGet)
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
local newlyOwned, privateTo, keyOf = nil, {}, {}

local function copyOf(t, depth)
    local copy = {}
    seen[t], copies[t] = true, copy
    for key, value in next, t do
        copy[key] = value
        if depth > 0 and type(value) == 'table' and not seen[value] then copyOf(value, depth - 1) end
    end
    return copy
end

-- A constant is moved behind the table's __index, where reading it is still quick and writing it is noticed. What
-- Lua itself reads raw has to stay: list items and metamethods. Functions stay too, since they are read most.
local function addConstant(record, key, value, fact)
    digest(fact, key, value)
    walk(key, fact)
    walk(value, fact)
    local t = record.table
    if hasGivenUp then return end
    if type(key) == 'number' and type(value) == 'table' then keyOf[value] = key end
    if type(key) == 'number' or type(value) == 'function' or owned[value] or isMetamethodName(key) then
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
        if isValueObject(t) then fact = nil end  -- it may be interned, and so be met first in any file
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
        local isOwners = owner and (type(value) == 'table' or value == owner.id or value == owner.code)
        if type(value) ~= 'function' and not isOwners then poll(f, index, value, upvalue) end
        walk(value, fact, owner)
    end
    walk(getfenv(f), fact)
end

-- With an `owner`, the value was reached through that feature's object. It is shared once a second way leads to it.
function walk(value, fact, owner)
    if not isObjectType[type(value)] or seen[value] or hasGivenUp then return end
    if type(value) == 'thread' then return giveUp('a coroutine outlives the work on one feature') end
    local id = newlyOwned and type(value) == 'table' and value ~= globals and ownerOf(value, true)
    if id then
        seen[value], owned[value] = true, { id = id, code = featureCode(id) }
        newlyOwned[#newlyOwned + 1] = value
    elseif type(value) == 'function' then
        seen[value] = true
        walkFunction(value, fact, owner)
    elseif typeInformation[value] then
        copyOf(value, 1)
    elseif not owner or privateTo[value] and privateTo[value] ~= owner.id then
        seen[value] = true
        walkTable(value, fact)
    elseif not privateTo[value] then
        privateTo[value] = owner.id
        for key, inner in next, value do
            walk(key, nil, owner)
            walk(inner, nil, owner)
        end
        walk(metatableOf(value), nil, owner)
    end
end

-- The ID, the type and a wrapper's feature stay in the object, since rules look at them to find their way.
local function walkOwned(t)
    local record, fixed = owned[t], {}
    copies[t] = fixed
    for key, value in next, t do
        walk(value, nil, record)
        if value == record.id or value == record.code or owned[value] then fixed[key] = value end
    end
    walk(metatableOf(t), nil, record)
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
    if owned[t] then return end
    for key, value in next, t do
        local isWaiting = isQueue[t] and owned[value]
        if copy[key] == nil and not isWaiting and not (isParameter[key] and value == true) then
            return giveUpOverChange(key)
        end
    end
end

-- An object that compares by value and is stored under its numbers, or a table of such: all would store the same.
-- Its other fields are taken for tags, and must be the same in every run.
local tags = {}
local function isInterned(key, value, outerKey, depth)
    if type(value) ~= 'table' or owned[value] or depth == 3 or next(value) == nil then return false end
    local isValue = isValueObject(value)
    for name, field in next, value do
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
            addConstant(record, key, value, not typeInformation[value] and 'entry ' .. tostring(key) or nil)
        end
    end
end

-- What the rules get in place of the raw functions

function rawget(t, key)
    local value = plainGet(t, key)
    if value ~= nil then return value end
    if parked[t] then
        unpark(t)
        return plainGet(t, key)
    end
    local record = watched[t]
    if not record then return nil end
    value = plainGet(record.hidden, key)
    if value ~= nil then return value end
    return (readVariable(record, key))
end

function rawset(t, key, value)
    if parked[t] then unpark(t) end
    if not watched[t] or plainGet(t, key) ~= nil then return plainSet(t, key, value) end
    store(watched[t], key, value)
    return t
end

local function revealing(traverse)
    return function(t, other)
        if parked[t] or watched[t] then reveal(t) end
        return traverse(t, other)
    end
end
globals.next, pairs, table.foreach = revealing(next), revealing(plainPairs), revealing(table.foreach)

function getmetatable(t)
    if parked[t] then unpark(t) end
    if watched[t] then return watched[t].meta end
    return metatableOf(t)
end

function setmetatable(t, meta)
    if parked[t] then unpark(t) end
    if watched[t] then giveUp('a rule changes the metatable of a table that all features share', true) end
    return setMetatableOf(t, meta)
end

local plainInsert = table.insert
function table.insert(t, ...)
    if parked[t] then unpark(t) end
    if watched[t] then
        local list = modules[#modules] or additions
        list[#list + 1] = { record = watched[t], key = #t + 1, place = host.place() }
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
    newlyOwned, moduleCount = nil, sizeOf(loadedModules)
    for t, record in next, owned do
        if not hasGivenUp then park(t, record) end
    end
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
        if type(key) == 'string' then writes[key], writes[record.shape] = true, true end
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
        if isTable and not seen[value] then isQueue[value] = true end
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
    if #polled > 5000 then return giveUp('the rules keep too many variables to watch') end
    for index = 1, #polled do
        local constant = polled[index]
        local holder = constant.holder
        local value, name = constant.read(holder, constant.key)
        if not rawequal(value, constant.value) and hasChanged(name, constant.value, value) then
            return giveUpOverChange(name or constant.key, name and holder)
        end
    end
    for t, record in next, inUse do
        inUse[t] = nil
        if not hasGivenUp then park(t, record) end
    end
    for variable in next, reads do reads[variable] = host.read(variable) end
    for variable in next, writes do writes[variable] = host.write(variable) end
    turn, askedForTypes = turn + 1, false
end

function steps.finish()
    settleAdditions()
    if sizeOf(loadedModules) ~= moduleCount then return giveUp('a rule changes package.loaded') end
    for holder, copy in next, copies do
        if hasGivenUp then return end
        if type(holder) == 'function' then compareFunction(holder, copy) else compareTable(holder, copy) end
    end
end

return steps
