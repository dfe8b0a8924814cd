-- Rocks, wrecks and obstructions.

local figures = require('figures')
local simple = require('simple')

local rules = {}

-- By waterLevelEffect.
local levels = { 'dry', 'dry', 'submerged', 'drying', 'awash', 'dry', 'dry' }

-- A hazard is a danger unless it is known to lie below the safety contour.
local function isDanger(feature, settings)
    local depth = feature:number('valueOfSounding') or feature:number('defaultClearanceDepth')
    if not depth and feature:number('categoryOfWreck') == 1 then
        depth = 20 -- the least that a wreck charted as not dangerous has over it
    end
    return not depth or depth < settings.SafetyContour
end

-- `symbols` has one for each level, and `deep` for a submerged hazard that is no danger.
local function drawHazard(feature, draw, settings, symbols, abbreviation)
    local level = feature:choose('waterLevelEffect', levels) or 'submerged'
    local depth = feature:number('valueOfSounding')
    local primitive = feature:primitive()
    local danger = isDanger(feature, settings)
    local around = danger and feature:number('surroundingDepth')
    local isolated = around and around >= settings.SafetyContour and level ~= 'dry'
    local group = isolated and 'isolatedDangers' or 'hazards'

    if primitive == 'area' and (danger or level ~= 'submerged') then
        draw:into(group, 'cover')
        draw:fill(level == 'dry' and 'STRUCTURE' or level == 'drying' and 'DRYING' or 'SHOAL')
    end
    draw:into(group, 'hazard')
    if danger then
        draw:alert('NavHazard')
    end
    if primitive ~= 'point' then
        draw:line(level == 'dry' and 'STRUCTURE_EDGE' or 'DANGER_LINE')
    elseif isolated then
        draw:symbol('ISOLATED_DANGER')
    end

    if depth and level == 'submerged' then
        if primitive == 'point' then
            draw:symbol(danger and 'DANGER_RING' or 'DANGER_RING_DEEP')
        end
        figures(draw, depth, depth <= settings.SafetyDepth)
        draw:text(abbreviation, 'note', 'right')
    elseif primitive == 'point' then
        draw:symbol(level == 'submerged' and not danger and symbols.deep or symbols[level])
    else
        draw:text(abbreviation, 'note')
    end
end

local rocks = { dry = 'ISLET', drying = 'ROCK_DRYING', awash = 'ROCK_AWASH', submerged = 'ROCK', deep = 'ROCK_DEEP' }
local wrecks = {
    dry = 'WRECK_STRANDED', drying = 'WRECK_STRANDED', awash = 'WRECK_STRANDED', submerged = 'WRECK',
    deep = 'WRECK_DEEP',
}
local obstructions = {
    dry = 'PILE', drying = 'OBSTRUCTION_DRYING', awash = 'OBSTRUCTION', submerged = 'OBSTRUCTION',
    deep = 'OBSTRUCTION_DEEP',
}
local obstructionNotes = { 'Snag', 'Well', 'Diffuser', 'Crib', 'Fish haven', 'Foul', [8] = 'Boom', [10] = 'Boom' }

function rules.UnderwaterAwashRock(feature, draw, settings)
    drawHazard(feature, draw, settings, rocks, 'R')
end

function rules.Wreck(feature, draw, settings)
    drawHazard(feature, draw, settings, wrecks, 'Wk')
end

function rules.Obstruction(feature, draw, settings)
    local note = feature:choose('categoryOfObstruction', obstructionNotes) or 'Obstn'
    drawHazard(feature, draw, settings, obstructions, note)
end

rules.FoulGround = simple { group = 'hazards', symbol = 'FOUL', line = 'LIMIT', centre = 'FOUL' }
rules.MarineFarmCulture = simple {
    group = 'hazards', symbol = 'FISH_FARM', line = 'LIMIT', centre = 'FISH_FARM', alert = 'NavHazard',
}
rules.FishingFacility = simple {
    group = 'hazards', symbol = 'FISH_STAKES', line = 'STAKES', outline = 'LIMIT', centre = 'FISH_STAKES',
    alert = 'NavHazard',
}
rules.OilBarrier = simple { group = 'hazards', line = 'DANGER_LINE', note = 'Oil barrier', alert = 'NavHazard' }
rules.LogPond = simple { group = 'hazards', symbol = 'PILE', line = 'LIMIT', note = 'Log pond', alert = 'NavHazard' }
rules.IceArea = simple { group = 'land', fill = 'ICE', line = 'LIMIT', name = 'place', alert = 'NavHazard' }

return rules
