-- Lights: a flare, a ring or sectors in the colour shown, and the character as charts abbreviate it.

local rules = {}

local metresPerMile = 1852
local majorRange = 10 -- miles
local ringRadius, arcRadius, legLength = 6.6, 14, 18

local glows = {
    [1] = 'LIGHTYELLOW', [3] = 'LIGHTRED', [4] = 'LIGHTGREEN', [5] = 'MARKBLUE', [6] = 'LIGHTYELLOW',
    [9] = 'MARKORANGE', [11] = 'MARKORANGE',
}
local letters = { [1] = 'W', [3] = 'R', [4] = 'G', [5] = 'Bu', [6] = 'Y', [9] = 'Am', [10] = 'Vi', [11] = 'Or' }

-- By lightCharacteristic; # stands for the group.
local rhythms = {
    'F', 'Fl#', 'LFl#', 'Q#', 'VQ#', 'UQ#', 'Iso', 'Oc#', 'IQ#', 'IVQ#', 'IUQ#', 'Mo#', 'FFl#', 'Fl#+LFl', 'Oc#+Fl',
    'F+LFl#', 'Al.Oc#', 'Al.LFl#', 'Al.Fl#', [25] = 'Q#+LFl', [26] = 'VQ#+LFl', [27] = 'UQ#+LFl', [28] = 'Al',
    [29] = 'Al.FFl#',
}

-- Such as Fl(3)WR.10s 25m 12M. A light that is only white does not say so.
local function character(feature, rhythm, colours, range)
    local group = rhythm and rhythm:text('signalGroup')
    local text = (rhythm and rhythm:choose('lightCharacteristic', rhythms) or ''):gsub('#', function()
        return group ~= '(1)' and group ~= '()' and group or ''
    end)
    local function append(part)
        text = text .. ((text == '' or text:sub(-1) == ')') and '' or '.') .. part
    end

    local shown, seen = '', {}
    for _, colour in ipairs(colours) do
        shown = shown .. (not seen[colour] and letters[colour] or '')
        seen[colour] = true
    end
    if shown ~= '' and shown ~= 'W' then
        append(shown)
    end
    local period, height = rhythm and rhythm:number('signalPeriod'), feature:number('height')
    if period then
        append(('%gs'):format(period))
    end
    text = text .. (height and (' %gm'):format(height) or '') .. (range and (' %gM'):format(range) or '')
    return text:match('%S.*')
end

-- How many lights come before this one at its position: its flare and its text make room for theirs.
local function lightsBefore(feature)
    local count = 0
    for _, other in ipairs(feature:sharing()) do
        if other == feature then
            break
        end
        count = count + (rules[other.code] and 1 or 0)
    end
    return count
end

local function drawFlare(draw, glow, rank)
    draw:symbol('LIGHT_FLARE', { bearing = 135 + 45 * rank, colours = { PAINT1 = glow } })
end

local function drawArc(draw, glow, radius, first, sweep, isFaint)
    draw:add(('ArcByRadius:0,0,%g,%g,%g'):format(radius, first, sweep))
    draw:add('AugmentedPath:LocalCRS,GeographicCRS,LocalCRS')
    if isFaint then
        draw:line('SECTOR_LEG')
    else
        draw:add('LineStyle:casing,,1.15,CHGRD,0.35;LineStyle:glow,,0.85,' .. glow .. ';LineInstruction:casing,glow')
    end
    draw:add('ClearGeometry')
end

-- Bearings are given from the sea, so a leg runs the opposite way.
local function drawLeg(draw, bearing, miles)
    local length = miles and ('GeographicCRS,%.0f'):format(miles * metresPerMile) or 'LocalCRS,' .. legLength
    draw:add(('AugmentedRay:GeographicCRS,%g,%s'):format((bearing + 180) % 360, length))
    draw:line('SECTOR_LEG')
    draw:add('ClearGeometry')
end

function rules.LightAllAround(feature, draw)
    local glow = feature:choose('colour', glows) or 'MAGENTA'
    local range = feature:number('valueOfNominalRange')
    local isMajor = feature:flag('majorLight') or (range or 0) >= majorRange
    local rank = lightsBefore(feature)
    draw:into('lights', 'light')
    if isMajor then
        drawArc(draw, glow, ringRadius + 1.4 * rank, 0, 360)
    end
    drawFlare(draw, glow, rank)
    local rhythm = feature:children('rhythmOfLight')[1]
    local place = isMajor and 'farRight' or 'right'
    draw:text(character(feature, rhythm, feature:numbers('colour'), range), 'light', place, rank)
end

local obscured = { [3] = true, [7] = true, [8] = true }

local function drawSector(sector, draw, settings, rank)
    local glow = sector:choose('colour', glows) or 'MAGENTA'
    local first = sector:nested('sectorLimit', 'sectorLimitOne', 'sectorBearing')
    local last = sector:nested('sectorLimit', 'sectorLimitTwo', 'sectorBearing')
    local direction = sector:nested('directionalCharacter', 'orientation', 'orientationValue')
    local miles = settings.FullLightLines and sector:number('valueOfNominalRange') or nil
    if first and last then
        local sweep = (last - first) % 360
        if sweep > 0 then
            drawLeg(draw, first, miles)
            drawLeg(draw, last, miles)
        end
        local isFaint = sector:choose('lightVisibility', obscured)
        drawArc(draw, glow, arcRadius + 1.6 * rank, (first + 180) % 360, sweep > 0 and sweep or 360, isFaint)
    elseif direction then
        drawLeg(draw, direction, miles)
        draw:symbol('LIGHT_FLARE', { bearing = (direction + 180) % 360, colours = { PAINT1 = glow } })
    else
        drawFlare(draw, glow, rank)
    end
end

function rules.LightSectored(feature, draw, settings)
    local rank = lightsBefore(feature)
    local rhythmsShown = feature:children('sectorCharacteristics')
    local colours, range = {}, nil
    draw:into('lights', 'light')
    for _, rhythm in ipairs(rhythmsShown) do
        for _, sector in ipairs(rhythm:children('lightSector')) do
            drawSector(sector, draw, settings, rank)
            for _, colour in ipairs(sector:numbers('colour')) do
                colours[#colours + 1] = colour
            end
            local reach = sector:number('valueOfNominalRange')
            range = reach and math.max(reach, range or reach) or range
        end
    end
    draw:symbol('LIGHT_POINT')
    table.sort(colours)
    draw:text(character(feature, rhythmsShown[1], colours, range), 'light', 'high', -rank)
end

-- These are no aids to navigation, so they are small and have no text.
function rules.LightAirObstruction(feature, draw)
    local glow = feature:choose('colour', glows) or 'MAGENTA'
    draw:into('lights', 'light')
    draw:symbol('LIGHT_FLARE', { bearing = 135, scale = 0.6, colours = { PAINT1 = glow } })
end
rules.LightFogDetector = rules.LightAirObstruction

return rules
