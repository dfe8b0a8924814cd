-- Land, its shore, and what covers it.

local simple = require('simple')

local rules = {}

local landArea = simple {
    group = 'land', fill = 'LAND', fillLevel = 'land', name = 'place', alert = 'SafetyContour',
}
local islet = simple {
    group = 'land', level = 'shore', symbol = 'ISLET', line = 'COAST', name = 'place', alert = 'SafetyContour',
}

function rules.LandArea(feature, draw, settings)
    local rule = feature:primitive() == 'area' and landArea or islet
    rule(feature, draw, settings)
end

-- By categoryOfCoastline: ice, mangrove and marsh have no firm edge.
local softShores = { [6] = 'COAST_SOFT', [7] = 'COAST_SOFT', [8] = 'COAST_SOFT', [10] = 'COAST_SOFT' }

function rules.Coastline(feature, draw)
    draw:into('land', 'shore')
    draw:line(feature:choose('categoryOfCoastline', softShores) or 'COAST')
end

function rules.LandElevation(feature, draw)
    draw:into('relief', 'contour')
    if feature:primitive() == 'point' then
        local height = feature:number('elevation')
        draw:symbol('SPOT_HEIGHT')
        draw:text(height and ('%g'):format(height), 'feature', 'beside')
    else
        draw:line('HEIGHT_CONTOUR')
    end
end

local region = simple { group = 'landCover', name = 'place' }
local marsh = simple { group = 'landCover', symbol = 'MARSH', pattern = 'MARSHLAND', name = 'place' }
local wetRegions = { [1] = marsh, [2] = marsh, [3] = marsh, [12] = marsh }

function rules.LandRegion(feature, draw, settings)
    local rule = feature:choose('categoryOfLandRegion', wetRegions) or region
    rule(feature, draw, settings)
end

local wood = simple {
    group = 'landCover', symbol = 'TREE', line = 'HEDGE', outline = false, tint = 'FOLIAGE', pattern = 'WOODLAND',
}
local wetPlants = { [7] = marsh, [11] = marsh, [21] = marsh }

function rules.Vegetation(feature, draw, settings)
    local rule = feature:choose('categoryOfVegetation', wetPlants) or wood
    rule(feature, draw, settings)
end

local inlandWater = simple {
    group = 'inlandWater', level = 'contour', fill = 'SHALLOW', fillLevel = 'tint', line = 'STREAM',
    outline = 'BANK', name = 'water',
}
rules.River, rules.Lake, rules.Canal = inlandWater, inlandWater, inlandWater
rules.Rapids = simple { group = 'inlandWater', symbol = 'OVERFALLS', line = 'STREAM', centre = 'OVERFALLS' }
rules.Waterfall = rules.Rapids

rules.IslandGroup = simple { group = 'land', name = 'place' }
rules.SlopeTopline = simple { group = 'relief', line = 'CLIFF' }
rules.SlopingGround = simple { group = 'relief', symbol = 'HILL', tint = 'RELIEF', line = 'HEIGHT_CONTOUR' }
rules.BuiltUpArea = simple { group = 'towns', symbol = 'TOWN', fill = 'TOWN', name = 'town' }

rules.Road = simple { group = 'transport', line = 'ROAD', outline = 'BUILDING_EDGE', fill = 'TOWN' }
rules.Railway = simple { group = 'transport', line = 'RAILWAY' }
rules.Tunnel = simple { group = 'transport', line = 'LIMIT' }
rules.Runway = simple { group = 'transport', symbol = 'AIRFIELD', line = 'ROAD', outline = false, fill = 'BUILDING' }
rules.Helipad = simple { group = 'transport', symbol = 'HELIPAD' }
rules.AirportAirfield = simple {
    group = 'transport', symbol = 'AIRFIELD', line = 'BUILDING_EDGE', tint = 'RELIEF', centre = 'AIRFIELD',
    name = 'feature',
}
rules.FenceWall = simple { group = 'buildings', line = 'BUILDING_EDGE' }
rules.Dyke = simple { group = 'relief', line = 'ROAD', outline = 'BUILDING_EDGE', fill = 'TOWN' }
rules.ProductionStorageArea = simple {
    group = 'buildings', symbol = 'WORKS', line = 'BUILDING_EDGE', tint = 'RELIEF', centre = 'WORKS', name = 'feature',
}

return rules
