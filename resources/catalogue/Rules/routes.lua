-- Traffic schemes, fairways, tracks and ferries.

local simple = require('simple')

local rules = {}

local twoWay = 4 -- of trafficFlow

-- An arrow along the traffic, and one against it where it flows both ways.
local function drawFlow(feature, draw, oneWaySymbol, twoWaySymbol)
    local bearing = feature:orientation()
    if bearing then
        draw:symbol(feature:number('trafficFlow') == twoWay and twoWaySymbol or oneWaySymbol, { bearing = bearing })
    end
    return bearing
end

local function lane(arrow, outline, note)
    return function(feature, draw, settings)
        draw:into('routes', 'route')
        if outline and feature:primitive() == 'area' then
            draw:line(outline)
        end
        if not drawFlow(feature, draw, arrow, 'LANE_TWO_WAY') then
            draw:add('NullInstruction')
        end
        draw:text(feature:name(settings) or note, 'area', 'below')
    end
end

rules.TrafficSeparationSchemeLanePart = lane('LANE')
rules.RecommendedTrafficLanePart = lane('LANE_RECOMMENDED')
rules.TwoWayRoutePart = lane('LANE_RECOMMENDED', 'ROUTE_LIMIT')
rules.DeepWaterRoutePart = lane('LANE', 'ROUTE_LIMIT', 'DW')
rules.Fairway = lane('LANE_RECOMMENDED', 'LIMIT')

local function track(style, note)
    return function(feature, draw)
        draw:into('tracks', 'route')
        draw:line(feature:flag('basedOnFixedMarks') and 'TRACK' or style)
        local bearing = drawFlow(feature, draw, 'TRACK_ARROW', 'TRACK_TWO_WAY')
        draw:text(bearing and ('%s%05.1f°'):format(note or '', bearing), 'note', 'right')
    end
end

rules.RecommendedTrack = track('TRACK_DASHED')
rules.RecommendedRouteCentreline = track('AREA_LIMIT')
rules.DeepWaterRouteCentreline = track('AREA_LIMIT', 'DW ')
rules.NavigationLine = simple { group = 'tracks', line = 'LEADING_LINE' }
rules.RadarLine = simple { group = 'tracks', line = 'AREA_LIMIT', note = 'Ra' }

function rules.RadioCallingInPoint(feature, draw, settings)
    draw:into('routes', 'route')
    if feature:primitive() == 'line' then
        draw:line('AREA_LIMIT')
    end
    if not drawFlow(feature, draw, 'CALLING_IN', 'CALLING_IN_TWO_WAY') then
        draw:symbol('RADIO')
    end
    draw:text(feature:name(settings), 'signal', 'right')
end

local separation = simple {
    group = 'routes', level = 'route', line = 'SEPARATION', outline = false, pattern = 'SEPARATION_ZONE',
    tint = 'MAGENTA', alert = 'ProhAre',
}
rules.SeparationZoneOrLine = separation
rules.TrafficSeparationZone, rules.TrafficSeparationLine = separation, separation
rules.TrafficSeparationSchemeBoundary = simple { group = 'routes', level = 'route', line = 'ROUTE_LIMIT' }
rules.TrafficSeparationSchemeCrossing = simple { group = 'routes', level = 'route', centre = 'CAUTION' }
rules.TrafficSeparationSchemeRoundabout = simple { group = 'routes', level = 'route', centre = 'ROUNDABOUT' }
rules.PrecautionaryArea = simple {
    group = 'routes', level = 'route', symbol = 'CAUTION', line = 'ROUTE_LIMIT', centre = 'CAUTION', name = 'area',
}
rules.InshoreTrafficZone = simple {
    group = 'routes', line = 'RESTRICTED', name = 'area', note = 'Inshore Traffic Zone', alert = 'ProhAre',
}
rules.FerryRoute = simple { group = 'routes', line = 'FERRY_ROUTE', outline = 'AREA_LIMIT', centre = 'FERRY' }
rules.SubmarineTransitLane = simple {
    group = 'routes', line = 'AREA_LIMIT', name = 'area', note = 'Submarine transit lane', alert = 'ProhAre',
}
rules.ArchipelagicSeaLaneAxis = simple { group = 'routes', line = 'AREA_LIMIT', name = 'area' }
rules.ArchipelagicSeaLaneArea = simple { group = 'routes', line = 'ROUTE_LIMIT', name = 'area' }

-- These gather other features, which are drawn for themselves.
local collection = simple { group = 'routes' }
rules.ArchipelagicSeaLane, rules.DeepWaterRoute, rules.FairwaySystem = collection, collection, collection
rules.MooringTrot, rules.RangeSystem = collection, collection
rules.TrafficSeparationScheme, rules.TwoWayRoute = collection, collection

return rules
