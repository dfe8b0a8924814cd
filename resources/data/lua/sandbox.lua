-- Makes a new Lua state into what the rules get: the safe libraries of Lua 5.1, behaving alike on every engine.
-- luacheck: ignore 111 112 113 121 122 142 143

local host = ...
local type, select, error, rawget, floor = type, select, error, rawget, math.floor

dofile, loadfile, newproxy, gcinfo, string.dump = nil, nil, nil, nil, nil
-- LuaJIT has these from later versions of Lua.
rawlen, table.move, table.pack, table.unpack, coroutine.isyieldable = nil, nil, nil, nil, nil
local log = math.log
function math.log(x) return log(x) end

package = { loaded = host.loaded, path = '', cpath = '' }
require, pcall, loadstring, table.insert = host.require, host.pcall, host.loadstring, host.insert
for _, name in ipairs { '_G', 'coroutine', 'math', 'package', 'string', 'table' } do
    package.loaded[name] = _G[name]
end

function package.seeall(t)
    if not getmetatable(t) then setmetatable(t, {}) end
    getmetatable(t).__index = _G
end

function module(name, ...)
    local t = package.loaded[name]
    if type(t) ~= 'table' then
        t = _G
        for part in name:gmatch('[^.]+') do
            if t[part] == nil then t[part] = {} end
            t = t[part]
        end
        package.loaded[name] = t
    end
    if t._NAME == nil then t._M, t._NAME, t._PACKAGE = t, name, name:match('^(.*%.)') or '' end
    setfenv(2, t)
    for i = 1, select('#', ...) do select(i, ...)(t) end
end

function load(reader, name)
    if type(reader) ~= 'function' then
        error("bad argument #1 to 'load' (function expected, got " .. type(reader) .. ')', 2)
    end
    local parts = {}
    for part in reader do
        if part == '' then break end
        parts[#parts + 1] = part
    end
    return host.loadstring(table.concat(parts), name)
end

local collect = collectgarbage
function collectgarbage(option)
    return option == 'count' and collect(option) or 0
end

-- A handler runs with hooks off when the error came from one, and so could not be stopped.
local rawXpcall, isStopping = xpcall, host.isStopping
function xpcall(body, handler)
    return rawXpcall(body, function(message)
        if not isStopping() then return handler(message) end
    end)
end

-- These call back into Lua, and so use up the C stack.
local checkNesting = host.checkNesting
for name, library in next, { resume = coroutine, sort = table, foreach = table, foreachi = table } do
    local nesting = library[name]
    library[name] = function(...) checkNesting() return nesting(...) end
end

local create, resume, watch = coroutine.create, coroutine.resume, host.watchCoroutine
local function unwrapped(succeeded, ...)
    if succeeded then return ... end
    error(..., 0)
end
function coroutine.create(body) return watch(create(body)) end
function coroutine.wrap(body)
    local thread = watch(create(body))
    return function(...) return unwrapped(resume(thread, ...)) end
end

local check, find, match, gmatch, gsub, rep =
    host.checkPattern, string.find, string.match, string.gmatch, string.gsub, string.rep
function string.find(s, p, init, plain) return find(s, check(s, p, plain and 3 or 0, init), init, plain) end
function string.match(s, p, init) return match(s, check(s, p, 0, init), init) end
function string.gsub(s, p, with, most) return gsub(s, check(s, p, 1), with, most) end
function string.gmatch(s, p) return gmatch(s, check(s, p, 2)) end
function string.rep(s, count) return s == '' and s or rep(s, count) end
string.format, string.gfind, math.mod = host.format, string.gmatch, math.fmod

-- The engines order keys differently, and LuaJIT differently in each run.
local sortedKeys = host.sortedKeys
function pairs(t)
    local keys, i = sortedKeys(t), 0
    return function()
        while true do
            i = i + 1
            local key = keys[i]
            if key == nil then return nil end
            local value = rawget(t, key)
            if value ~= nil then return key, value end
        end
    end, t, nil
end

-- The same numbers in every run: the minimal standard generator of Park and Miller.
local seed = 1
function math.randomseed(value) seed = floor(value) % 2147483646 + 1 end
function math.random(low, high)
    seed = seed * 48271 % 2147483647
    local fraction = (seed - 1) / 2147483646
    if not low then return fraction end
    if not high then low, high = 1, low end
    if low > high then error("bad argument to 'random' (interval is empty)", 2) end
    return low + floor(fraction * (high - low + 1))
end

function print(...)
    local parts = {}
    for i = 1, select('#', ...) do parts[i] = tostring((select(i, ...))) end
    HostDebuggerEntry('trace', table.concat(parts, '\t'))
end
