-- Anchorages, areas with restrictions or cautions, and administrative limits.

local simple = require('simple')

local rules = {}

local function restricted(symbol, note)
    return simple {
        group = 'restrictions', symbol = symbol or 'CAUTION', line = 'RESTRICTED', centre = symbol, name = 'area',
        note = note, alert = 'ProhAre',
    }
end

-- The gravest restriction gives the symbol.
local restrictions = {
    { values = { [7] = true, [8] = true, [14] = true }, rule = restricted('NO_ENTRY') },
    { values = { [1] = true, [2] = true }, rule = restricted('NO_ANCHORING') },
    { values = { [3] = true, [4] = true, [5] = true, [6] = true }, rule = restricted('NO_FISHING') },
}
local otherRestriction = restricted()

function rules.RestrictedArea(feature, draw, settings)
    for _, restriction in ipairs(restrictions) do
        if feature:choose('restriction', restriction.values) then
            return restriction.rule(feature, draw, settings)
        end
    end
    otherRestriction(feature, draw, settings)
end

rules.RestrictedAreaNavigational, rules.RestrictedAreaRegulatory = rules.RestrictedArea, rules.RestrictedArea
rules.MilitaryPracticeArea = restricted(nil, 'Practice area')
rules.OffshoreProductionArea = restricted(nil, 'Production area')
rules.SeaplaneLandingArea = restricted(nil, 'Seaplanes')

local function marked(group, symbol, note, alert)
    return simple {
        group = group, symbol = symbol, line = 'AREA_LIMIT', centre = symbol, name = 'area', note = note, alert = alert,
    }
end

rules.AnchorageArea = marked('anchorages', 'ANCHOR', nil, 'ProhAre')
rules.AnchorBerth = marked('anchorages', 'ANCHOR_BERTH')
rules.MooringArea = marked('anchorages', 'ANCHOR_BERTH', 'Moorings')
rules.CargoTranshipmentArea = marked('anchorages', 'INFORMATION', 'Transhipment')
rules.CautionArea = marked('cautions', 'CAUTION', nil, 'ProhAre')
rules.InformationArea = marked('cautions', 'INFORMATION')
rules.FishingGround = marked('limits', 'FISH')
rules.DumpingGround = simple {
    group = 'cautions', symbol = 'CAUTION', line = 'LIMIT', name = 'area', note = 'Spoil ground',
}

local limit = simple { group = 'limits', level = 'limit', line = 'JURISDICTION' }
for _, featureType in ipairs({
    'AdministrationArea', 'CollisionRegulations', 'CollisionRegulationsLimit', 'ContiguousZone',
    'ContinentalShelfArea', 'CustomZone', 'ExclusiveEconomicZone', 'FisheryZone', 'FreePortArea',
    'HarbourAreaAdministrative', 'MarinePollutionRegulationsArea', 'PilotageDistrict', 'RadarRange',
    'StraightTerritorialSeaBaseline', 'TerritorialSeaArea', 'VesselTrafficServiceArea',
}) do
    rules[featureType] = limit
end

return rules
