-- The schedules of ServiceHours.

local schedules = any 'ServiceHours':instances 'scheduleByDayOfWeek'
local intervals = any 'ServiceHours':instances 'scheduleByDayOfWeek.timeIntervalsByDayOfWeek'
local day = 24 * 3600

local function secondsOf(time)
    local hours, minutes, seconds = tostring(time):match('^(%d%d):?(%d%d):?(%d?%d?)')
    return hours and hours * 3600 + minutes * 60 + (tonumber(seconds) or 0)
end

-- An interval that names no day holds on all of them.
local function daysOf(interval)
    local days, named = {}, interval:all 'dayOfWeek'
    local first, last = tonumber(named[1] or ''), tonumber(named[2] or '')
    if not interval:known 'dayOfWeek' then return { 1, 2, 3, 4, 5, 6, 7 } end
    if interval:isTrue 'dayOfWeekIsRange' and first and last then
        for step = 0, (last - first) % 7 do days[#days + 1] = (first + step - 1) % 7 + 1 end
    else
        for _, value in ipairs(named) do days[#days + 1] = tonumber(value) end
    end
    return days
end

-- In seconds from midnight; one that ends before it starts runs into the next day.
local function periodsOf(interval)
    local periods, ends = {}, interval:all 'timeOfDayEnd'
    for index, start in ipairs(interval:all 'timeOfDayStart') do
        local from, to = secondsOf(start), secondsOf(ends[index])
        if from and to then periods[#periods + 1] = { from = from, to = to < from and to + day or to } end
    end
    return periods
end

local function overlapWithin(list)
    local week = {}
    for _, interval in ipairs(list) do
        for _, number in ipairs(daysOf(interval)) do
            for _, period in ipairs(periodsOf(interval)) do
                week[#week + 1] = { from = number * day + period.from, to = number * day + period.to }
            end
        end
    end
    table.sort(week, function(a, b) return a.from < b.from end)
    return some(week, function(period, index)
        return period.to > (week[index + 1] and week[index + 1].from or week[1].from + 7 * day)
    end)
end

-- A closure may well lie within the normal hours, so only schedules of one category are held together.
check('101_1364', 'Service hours overlap', 'Merge the periods, or correct their times.', any 'ServiceHours',
    function(hours)
        local byCategory = {}
        return some(hours:each 'scheduleByDayOfWeek', function(schedule)
            local category = schedule:number 'categoryOfSchedule' or 0
            byCategory[category] = byCategory[category] or {}
            for _, interval in ipairs(schedule:each 'timeIntervalsByDayOfWeek') do
                table.insert(byCategory[category], interval)
            end
            return overlapWithin(byCategory[category])
        end)
    end)

local function isOutOfOrder(list, keyOf)
    local last
    return some(list, function(item)
        local key, before = keyOf(item), last
        last = key or last
        return key and before and key < before
    end)
end

check('101_1365', 'The days of a schedule are out of order', 'Sort the intervals by their first day.', schedules,
    function(schedule)
        return isOutOfOrder(schedule:each 'timeIntervalsByDayOfWeek', function(one) return one:number 'dayOfWeek' end)
    end)

check('101_1366', 'The periods of a day are out of order', 'Sort them from the earliest to the latest.', intervals,
    function(interval)
        return isOutOfOrder(interval:all 'timeOfDayStart', secondsOf)
            or isOutOfOrder(periodsOf(interval), function(period) return period.to end)
    end)

check('101_1367', 'A range of days does not have two days', 'Give its first and its last day.', intervals,
    function(interval) return interval:isTrue 'dayOfWeekIsRange' and interval:count 'dayOfWeek' ~= 2 end)

check('101_1368', 'A period ends when it starts', 'Correct one of the times.', intervals,
    function(interval) return some(periodsOf(interval), function(period) return period.from == period.to end) end)

local function lacksPartner(given, wanted)
    return function(interval)
        local partners = interval:all(wanted)
        return some(interval:all(given), function(time, index) return time ~= '' and (partners[index] or '') == '' end)
    end
end

check('101_1369', 'A period has an end but no start', 'Add timeOfDayStart.', intervals,
    lacksPartner('timeOfDayEnd', 'timeOfDayStart'))

check('101_1370', 'A period has a start but no end', 'Add timeOfDayEnd.', intervals,
    lacksPartner('timeOfDayStart', 'timeOfDayEnd'))

check('101_1371', 'Starts and ends of periods differ in number', 'Give each start one end.', intervals,
    function(interval) return interval:count 'timeOfDayStart' ~= interval:count 'timeOfDayEnd' end)

check('101_1372', 'An interval of a schedule has neither days nor times', 'Give it some, or remove it.', intervals,
    function(one) return not (one:known 'dayOfWeek' or one:known 'timeOfDayStart' or one:known 'timeOfDayEnd') end)
