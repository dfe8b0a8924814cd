-- Buildings and landmarks. Those that are conspicuous from the sea are black, the others brown.

local rules = {}

local byCategory = {
    [1] = 'CAIRN', [2] = 'CROSS', [3] = 'CHIMNEY', [4] = 'DISH', [5] = 'FLAGSTAFF', [6] = 'FLARE_STACK',
    [7] = 'MAST', [8] = 'FLAGSTAFF', [9] = 'MONUMENT', [10] = 'MONUMENT', [12] = 'MONUMENT', [13] = 'MONUMENT',
    [14] = 'CROSS', [15] = 'DOME', [16] = 'DISH', [17] = 'TOWER', [18] = 'WINDMILL', [19] = 'WIND_TURBINE',
    [20] = 'SPIRE', [21] = 'CAIRN',
}
local byFunction = {
    [20] = 'CHURCH', [21] = 'CHURCH', [22] = 'TEMPLE', [23] = 'TEMPLE', [24] = 'TEMPLE', [25] = 'TEMPLE',
    [26] = 'MOSQUE', [27] = 'MOSQUE', [33] = 'LIGHTHOUSE',
}

local function landmark(usualSymbol)
    return function(feature, draw, settings)
        local symbol = feature:choose('function', byFunction) or feature:choose('categoryOfLandmark', byCategory)
        local isConspicuous = feature:number('visualProminence') == 1 or feature:flag('visuallyConspicuous')
            or symbol == 'LIGHTHOUSE'
        local inWater = feature:flag('inTheWater')
        local group = inWater and 'structures' or isConspicuous and 'landmarks' or 'buildings'
        local primitive = feature:primitive()

        if primitive == 'point' then
            draw:into(group, 'landmark')
            draw:symbol(symbol or usualSymbol, { colours = not isConspicuous and { CHBLK = 'LANDTEXT' } })
        else
            draw:into(group, 'detail')
            if primitive == 'area' then
                draw:fill('BUILDING')
            end
            draw:line(isConspicuous and 'STRUCTURE_EDGE' or 'BUILDING_EDGE')
        end
        if inWater then
            draw:alert('NavHazard')
        end
        draw:text(feature:name(settings), 'feature', primitive == 'point' and 'left' or 'centre')
    end
end

rules.Landmark = landmark('POSITION')
rules.Building = landmark('BUILDING')
rules.SiloTank = landmark('TANK')
rules.FortifiedStructure = landmark('FORT')
rules.WindTurbine = landmark('WIND_TURBINE')
rules.Crane = landmark('CRANE')

return rules
