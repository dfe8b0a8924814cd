#include "core/portrayal/lua/state_audit.h"

namespace leadline {

std::string_view stateAuditScript() {
    return R"lua(
local isParameter, touchFeature, touchVariable, setVariable, isFeatureId, hasBegun, addToFact, giveUp, upvalue = ...
local globals, next, type, select, rawequal, getmetatable, setmetatable, getfenv =
    _G, next, type, select, rawequal, getmetatable, setmetatable, getfenv
local plainGet, plainSet, plainPairs = rawget, rawset, pairs

local featureOf = {}  -- the rules' object for a feature, and its ID
local given = setmetatable({}, { __mode = 'k' })  -- geometry and type information that the host built
local before = {}     -- each shared table and function, and a copy of its entries or upvalues
local ignored = {}
local polled = {}     -- variables that are checked after each turn, since they may change and change back
local smallTables = {}  -- likewise, with their first size, until they outgrow `few` entries
local few, moduleCount = 8, 0
local privateTo = {}  -- functions with variables of their own, and the file whose globals lead to them
local lifted, channelOf = {}, {}  -- globals that are kept out of the table so that each use is seen
local setInTurn = {}  -- reading these brings nothing from another feature
local missedInTurn, modules, newTables = {}, {}, {}
local isQueue, outerLocals, lastFeature = {}, nil, nil
local metatableKey, wasAbsent = {}, {}
local globalsWatch, isStarting = {}, true

local isObjectType = { table = true, ['function'] = true, thread = true }

local function isObject(value)
    return isObjectType[type(value)]
end

local function holds(t, wanted)
    for _, value in next, t do
        if rawequal(value, wanted) then return true end
    end
end

local function sizeOf(t)
    local count = 0
    for _ in next, t do count = count + 1 end
    return count
end

-- Objects for features: whoever uses one is linked to its feature.

local function writeThrough(t, key, value)
    local id = featureOf[t]
    if id and id ~= lastFeature then lastFeature = id; touchFeature(id) end
    return plainSet(t, key, value)
end

function rawget(t, key)
    local id = featureOf[t]
    if id then
        if id ~= lastFeature then lastFeature = id; touchFeature(id) end
    elseif t == globals and getmetatable(t) == globalsWatch then
        return t[key]
    end
    return plainGet(t, key)
end

function rawset(t, key, value)
    if t == globals and getmetatable(t) == globalsWatch then t[key] = value; return t end
    return writeThrough(t, key, value)
end

function pairs(t)
    if t == globals and getmetatable(t) == globalsWatch then giveUp(true) end
    return plainPairs(t)
end

-- Such an object holds the feature's ID, and fetches the rest on demand.
local function adoptFeature(t)
    local meta = isStarting and not featureOf[t] and getmetatable(t)
    if type(meta) ~= 'table' then return featureOf[t] end
    if type(plainGet(meta, '__index')) ~= 'function' then return end
    if plainGet(meta, '__newindex') then return end
    local id
    for _, value in next, t do
        if type(value) == 'string' and isFeatureId(value) then
            if id then return end
            id = value
        end
    end
    featureOf[t] = id
    return id
end

-- A table that is stored under a feature's ID, and holds its object, is that feature's too.
local function adoptWrapper(t, id)
    if adoptFeature(t) then return end
    for _, value in next, t do
        if type(value) == 'table' and adoptFeature(value) == id then ignored[t] = true end
    end
end

-- Shared state: remembered as it is set up, and compared at the end.

local function digest(fact, key, value)
    if given[value] then return end  -- fetched on demand, and the same whenever it is
    addToFact(fact, key, value)
    if type(value) ~= 'table' or value == globals or ignored[value] or featureOf[value] then return end
    for innerKey, inner in next, value do
        if not isObject(inner) and not isParameter[innerKey] then addToFact(fact, innerKey, inner) end
    end
end

local remember

local function rememberVariable(value, fact, file)
    local isNew = type(value) == 'table' and not before[value]
    remember(value, fact, file)
    -- Lists and objects with a metatable are, as a rule, constants.
    if isNew and before[value] and #value == 0 and not getmetatable(value) then
        smallTables[value] = sizeOf(value)
    end
end

local function rememberFunction(f, fact, file)
    local copy = {}
    before[f] = copy
    for index = 1, 255 do
        local value, exists = upvalue(f, index)
        if not exists then break end
        copy[index] = { value }
        if fact then digest(fact, index, value) end
        if isObject(value) then
            rememberVariable(value, fact, file)
        elseif file then
            privateTo[f], channelOf[file], copy[index] = file, file, false
        else
            polled[#polled + 1] = { holder = f, key = index, value = value, read = upvalue }
        end
    end
    remember(getfenv(f), fact)
end

local function rememberTable(t, fact, file)
    if adoptFeature(t) then return end
    for key, value in next, t do
        if isStarting and type(value) == 'table' and type(key) == 'string' and isFeatureId(key) then
            adoptWrapper(value, key)
        end
    end
    local meta = getmetatable(t)
    local copy = { [metatableKey] = meta }
    before[t] = copy
    if meta then fact = nil end  -- values may be interned, and so be met first in any file
    for key, value in next, t do
        copy[key] = value
        if fact and not isParameter[key] then digest(fact, key, value) end
        remember(key, fact, file)
        if isObject(value) then
            (t == globals and rememberVariable or remember)(value, fact, file)
        elseif t == globals or type(value) == 'boolean'  and not isParameter[key] then
            polled[#polled + 1] = { holder = t, key = key, value = value, read = plainGet }
        end
    end
    remember(meta, nil, file)
end

function remember(value, fact, file)
    if not isObject(value) or ignored[value] or given[value] then return end
    if before[value] then
        if privateTo[value] and privateTo[value] ~= file then giveUp() end
    elseif type(value) == 'table' then
        rememberTable(value, fact, file)
    elseif type(value) == 'function' then
        rememberFunction(value, fact, file)
    else
        giveUp()
    end
end

-- Something that any feature would have stored alike: what the host built, or a value under its own key.
local function isMemo(key, value, depth)
    if type(value) ~= 'table' or featureOf[value] then return false end
    if given[value] then return true end
    if getmetatable(value) then return holds(value, key) end
    if depth == 3 or next(value) == nil then return false end
    for innerKey, inner in next, value do
        if not isMemo(innerKey, inner, depth + 1) then return false end
    end
    return true
end

local function isListOfObserved(key, value)
    if type(value) ~= 'table' then return isParameter[key] and value == true end
    for name, flag in next, value do
        if flag ~= true or not (isParameter[name] or name == key) then return false end
    end
    return true
end

local function differ(a, b)
    return not rawequal(a, b) and (a == a or b == b)
end

local function hasChanged(holder, copy)
    if type(holder) == 'function' then
        for index, old in next, copy do
            local value = upvalue(holder, index)
            if old and differ(old[1], value) and not isListOfObserved(nil, value) then return true end
        end
        return false
    end
    for key, value in next, holder do
        local old = copy[key]
        if old == nil then
            local isWaiting = isQueue[holder] and featureOf[value] and type(key) == 'number'
            if not (isMemo(key, value, 0) or isWaiting or value == true and isParameter[key]) then return true end
        elseif differ(old, value) and not (type(old) == 'table' and isListOfObserved(key, value)) then
            return true
        end
    end
    for key in next, copy do
        if key ~= metatableKey and plainGet(holder, key) == nil then return true end
    end
    return holder ~= globals and differ(copy[metatableKey], getmetatable(holder))
end

-- Globals that appear while the rules run.

local function define(name, value)
    plainSet(globals, name, value)
    before[globals][name] = value
end

function globalsWatch.__index(_, name)
    if channelOf[name] then
        if not setInTurn[name] then touchVariable(channelOf[name]) end
        return lifted[name]
    end
    if type(name) == 'string' then wasAbsent[name], missedInTurn[name] = modules[#modules] or true, true end
end

function globalsWatch.__newindex(_, name, value)
    local module = modules[#modules]
    if type(name) ~= 'string' then
        giveUp(true)
    elseif channelOf[name] and channelOf[name] ~= name then
        touchVariable(channelOf[name])
        lifted[name] = value
    elseif module and not channelOf[name] then
        module[#module + 1] = name
        plainSet(globals, name, value)
    elseif not channelOf[name] and (type(value) == 'table' or type(value) == 'function' and not hasBegun()) then
        -- Whoever misses it first makes it; the digest shows that all make the same.
        missedInTurn[name] = nil
        setVariable(name)
        define(name, value)
        newTables[#newTables + 1] = name
    else
        if not setInTurn[name] then setVariable(name) end
        channelOf[name], lifted[name], setInTurn[name] = name, value, true
    end
end

-- The steps, in the order of StateAudit::Step.

local function start()
    if getmetatable(globals) then return giveUp() end
    for _, own in next, { rawget, rawset, pairs, writeThrough, package.loaded } do ignored[own] = true end
    remember(globals)
    for _, value in next, package.loaded do remember(value) end
    for feature in next, featureOf do
        local meta = getmetatable(feature)
        plainSet(meta, '__newindex', writeThrough)
        if before[meta] then before[meta].__newindex = writeThrough end
    end
    isStarting, moduleCount = false, sizeOf(package.loaded)
    setmetatable(globals, globalsWatch)
end

local function beginModule()
    modules[#modules + 1] = {}
end

local function endModule(path, result)
    local module = modules[#modules]
    modules[#modules] = nil
    if not before[globals] then return end
    local file = 'file ' .. path
    digest(file, 0, result)
    rememberVariable(result, file)
    if result then moduleCount = moduleCount + 1 end
    for _, name in next, module do
        local value = plainGet(globals, name)
        digest(file, name, value)
        rememberVariable(value, file, file)
    end
    for _, name in next, module do
        local value = plainGet(globals, name)
        -- A rule that uses this file without requiring it would depend on what ran before it.
        if wasAbsent[name] == module then wasAbsent[name], missedInTurn[name] = nil, nil end
        addToFact('global ' .. name, 0, 'defined')
        if channelOf[file] or not isObject(value) then
            channelOf[name], lifted[name] = file, value
            plainSet(globals, name, nil)
        else
            define(name, value)
        end
    end
end

local function give(value)
    given[value] = true
end

local function sampleLocals(...)
    outerLocals = { count = select('#', ...), ... }
    for index = 1, outerLocals.count do
        local value = outerLocals[index]
        if type(value) == 'table' and not before[value] then isQueue[value] = true end
        -- Lists of features differ from run to run.
        local fact = not (type(value) == 'table' and #value > 0) and 'locals' or nil
        if fact then digest(fact, index, value) end
        rememberVariable(value, fact)
    end
end

local function settleGlobals()
    for name in next, missedInTurn do
        missedInTurn[name] = nil
        touchVariable(name)
    end
    for index, name in next, newTables do
        local fact, value = 'table ' .. name, before[globals][name]
        newTables[index], wasAbsent[name] = nil, nil
        digest(fact, name, value)
        rememberVariable(value, fact)
    end
end

local function endTurn(...)
    lastFeature = nil
    if next(setInTurn) then setInTurn = {} end
    if not outerLocals then sampleLocals(...) end
    if select('#', ...) ~= outerLocals.count then return giveUp() end
    for index = 1, outerLocals.count do
        if differ(outerLocals[index], (select(index, ...))) then return giveUp() end
    end
    settleGlobals()
    for t, size in next, smallTables do
        local copy, count, isSame = before[t], 0, true
        for key, value in next, t do count, isSame = count + 1, isSame and rawequal(copy[key], value) end
        if not (isSame and count == size) and hasChanged(t, copy) then return giveUp() end
        if count > few then smallTables[t] = nil end
    end
    for index = 1, #polled do
        local variable = polled[index]
        local old, value = variable.value, variable.read(variable.holder, variable.key)
        if value ~= old and old == old then return giveUp() end
    end
end

local function finish()
    if not before[globals] then return end
    if getmetatable(globals) ~= globalsWatch then return giveUp(true) end
    if sizeOf(package.loaded) ~= moduleCount then return giveUp() end
    settleGlobals()
    for name in next, wasAbsent do
        if channelOf[name] ~= name then addToFact('global ' .. name, 0, 'absent') end
        if channelOf[name] and channelOf[name] ~= name or before[globals][name] ~= nil then giveUp() end
    end
    for holder, copy in next, before do
        if hasChanged(holder, copy) then return giveUp() end
    end
end

return { start, beginModule, endModule, give, sampleLocals, endTurn, finish }
)lua";
}

} // namespace leadline
