-- Defines checks, and runs them for the host.

local checks = {}
local none = {}

-- `name` holds a name, official identifiers, or both, between spaces. For each subject of the kind, the test returns
-- nothing if it is sound, else true, a message, a hit or a list of hits. docs/validation.md has the options.
function check(name, title, remedy, kind, test, options)
    if type(name) ~= 'string' or type(title) ~= 'string' or type(remedy) ~= 'string' or getmetatable(kind) ~= Kind
        or type(test) ~= 'function' or not name:find('%S') then
        error('a check needs a name, a title, a remedy, a kind and a test', 2)
    end
    options = options or none
    local identifiers = filter(words(name), function(word) return word:find('^%d+_') end)
    local product = options.product or identifiers[1] and identifiers[1]:find('^101_') and 'S-101'
    Host.define(words(name)[1], table.concat(identifiers, ' '), title, remedy, options.class or 'error', product,
        options.since, options.needsCatalogue)
    checks[#checks + 1] = { title = title, kind = kind, test = test }
end

local function valuesText(node, path)
    local texts = {}
    for index, value in ipairs(node:all(path)) do
        if type(value) ~= 'string' then return path .. ' is present' end
        texts[index] = value == '' and 'unknown' or #value > 60 and '…' or value
    end
    if #texts == 0 then return path .. ' is absent' end
    return path .. (texts[1] == 'unknown' and #texts == 1 and ' is ' or ' = ') .. table.concat(texts, ', ')
end

-- The attributes that a test reads are the facts of its finding, so it runs again while they are noted.
local function factsOf(test, subject, other)
    local reads, own = {}, subject.owner or subject
    Attributed.reads = reads
    pcall(test, subject)
    Attributed.reads = nil
    local facts, seen = { [own] = {} }, {}
    for _, read in ipairs(reads) do
        local holder = read[1].owner or read[1]
        local text = (holder == own or holder == other) and valuesText(read[1], read[2])
        facts[holder] = facts[holder] or {}
        local key = text and (holder == own and '' or ' ') .. text
        if text and not seen[key] and #facts[holder] < 8 then
            seen[key] = true
            table.insert(facts[holder], text)
        end
    end
    local theirs = other ~= own and facts[other]
    if theirs and #theirs > 0 then
        table.insert(facts[own], 'in ' .. other.id .. ', ' .. table.concat(theirs, ' and '))
    end
    return table.concat(facts[own], '; ')
end

local function report(entry, subject, hit, isAlone)
    local text = hit.text
    if not hit.isComplete and isAlone then
        local facts = factsOf(entry.test, subject, hit.other)
        text = text and facts ~= '' and text .. ' (' .. facts .. ')' or text or facts
    end
    if not text or text == '' then text = entry.title:sub(1, 1):lower() .. entry.title:sub(2) end
    local owner = subject.owner or subject
    local isPart = subject.index and subject.index < 0
    if isPart and subject.depth then text = 'the sounding of ' .. subject.depth .. ' m: ' .. text end
    Host.report(text, hit.id or subject.id or owner.id, owner.primitive and owner.id,
        isPart and subject.index or hit.part, hit.x, hit.y)
end

local function reportResult(entry, subject, result)
    if type(result) == 'string' then
        report(entry, subject, { text = result, isComplete = true }, true)
    elseif type(result) ~= 'table' or result.attributes and not result.id then
        report(entry, subject, none, true)
    elseif result.attributes then
        local isLinked = some(subject.links or none, function(link) return link.other == result end)
        local text = (isLinked and 'it is associated with ' or 'compare with ') .. result:label()
        report(entry, subject, { other = result, text = text }, true)
    elseif result.text or result.part then
        report(entry, subject, result, true)
    else
        for _, hit in ipairs(result) do report(entry, subject, hit, #result == 1) end
    end
end

function RunCheck(number)
    local entry = checks[number]
    local subjects, test, position, faultyEdge = entry.kind:list(), entry.test, 0, nil
    local function testTheRest()
        while position < #subjects do
            position = position + 1
            if position % 64 == 0 then Host.progress() end
            local subject = subjects[position]
            -- One finding stands for all the edges of a curve.
            local result = not (faultyEdge and subject.id == faultyEdge.id and subject.owner == faultyEdge.owner)
                and test(subject)
            if result then
                reportResult(entry, subject, result)
                faultyEdge = subject.owner and subject.id and subject.id:sub(1, 1) == 'C' and subject
            end
        end
    end
    -- A subject on which the test fails does not spare those after it.
    local failure, failures = nil, 0
    repeat
        local succeeded, cause = pcall(testTheRest)
        if not succeeded then
            local holder = subjects[position].owner or subjects[position]
            failure, failures = failure or tostring(cause) .. (holder.id and ', at ' .. holder.id or ''), failures + 1
        end
    until succeeded
    if failure then error(failure .. (failures > 1 and ' and ' .. failures - 1 .. ' more' or ''), 0) end
end
