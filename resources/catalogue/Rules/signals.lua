-- Fog signals, radio and radar aids, and stations.

local simple = require('simple')

local rules = {}

local function signal(symbol, describe)
    return function(feature, draw)
        draw:into('signals', 'light')
        draw:symbol(symbol)
        draw:text(describe(feature), 'signal', 'lowerLeft')
    end
end

local sounds = { 'Explos', 'Dia', 'Siren', 'Horn', 'Horn', 'Horn', 'Bell', 'Whis', 'Gong', 'Horn' }

rules.FogSignal = signal('FOG_SIGNAL', function(feature)
    return feature:choose('categoryOfFogSignal', sounds)
end)
rules.RadarTransponderBeacon = signal('RADIO', function(feature)
    local kind = feature:number('categoryOfRadarTransponderBeacon') == 1 and 'Ramark' or 'Racon'
    return kind .. (feature:text('signalGroup') or '')
end)
rules.PhysicalAISAidToNavigation = signal('RADIO', function()
    return 'AIS'
end)
rules.VirtualAISAidToNavigation = signal('VIRTUAL_MARK', function()
    return 'V-AIS'
end)
rules.RadarReflector = simple { group = 'signals', level = 'light', symbol = 'RADAR_REFLECTOR' }
rules.Retroreflector = simple { group = 'signals', level = 'light', symbol = 'RETROREFLECTOR' }

local function station(symbol, note)
    return simple { group = 'services', level = 'landmark', symbol = symbol, centre = symbol, note = note }
end

rules.RadioStation = station('RADIO')
rules.RadarStation = station('RADIO', 'Ra')
rules.CoastGuardStation = station('STATION', 'CG')
rules.SignalStationTraffic = station('STATION', 'SS')
rules.SignalStationWarning = rules.SignalStationTraffic
rules.RescueStation = station('RESCUE')
rules.PilotBoardingPlace = simple {
    group = 'services', symbol = 'PILOT', line = 'AREA_LIMIT', centre = 'PILOT', name = 'area',
}

return rules
