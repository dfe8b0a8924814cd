-- Buoys and beacons by shape, colour and topmark. Their symbols are drawn in the stand-in colours PAINT1
-- to PAINT3, which the rule replaces with those of the mark.

local rules = {}

local paints = {
    'MARKWHITE', 'MARKBLACK', 'MARKRED', 'MARKGREEN', 'MARKBLUE', 'CHYLW', 'MARKGREY', 'RELIEF', 'MARKORANGE',
    'MAGENTA', 'MARKORANGE', 'MAGENTA', 'MARKRED',
}

-- `top` is the height at which a topmark stands. Unless `plain`, there are also the symbols NAME_2 and
-- NAME_3 with that many bands, and NAME_V with a vertical stripe.
local pillar = { symbol = 'BUOY_PILLAR', top = 4.2 }
local superbuoy = { symbol = 'BUOY_SUPER', top = 2.2 }
local vessel = { symbol = 'LIGHT_VESSEL', top = 3.6, plain = true }
local buoyShapes = {
    { symbol = 'BUOY_CONE', top = 3.4 }, { symbol = 'BUOY_CAN', top = 2.7 }, { symbol = 'BUOY_SPHERE', top = 3 },
    pillar, { symbol = 'BUOY_SPAR', top = 4.6 }, { symbol = 'BUOY_BARREL', top = 2.2 }, superbuoy, pillar,
}
local post = { symbol = 'BEACON_POST', top = 4.2 }
local beaconShapes = {
    post, { symbol = 'BEACON_WITHY', top = 4.2, plain = true }, { symbol = 'BEACON_TOWER', top = 3.8 },
    { symbol = 'BEACON_LATTICE', top = 4.2, plain = true }, post, { symbol = 'CAIRN', top = 3.2, plain = true }, post,
}

-- By topmarkDaymarkShape.
local topmarks = {
    'TOP_CONE_UP', 'TOP_CONE_DOWN', 'TOP_SPHERE', 'TOP_SPHERES', 'TOP_CAN', 'TOP_BOARD', 'TOP_X', 'TOP_CROSS',
    'TOP_RHOMBUS', 'TOP_WEST', 'TOP_EAST', 'TOP_RHOMBUS', 'TOP_NORTH', 'TOP_SOUTH', 'TOP_BESOM_UP', 'TOP_BESOM_DOWN',
    'TOP_FLAG', 'TOP_SPHERE_RHOMBUS', 'TOP_SQUARE', 'TOP_BOARD', 'TOP_CAN', 'TOP_TRAPEZIUM_UP', 'TOP_TRAPEZIUM_DOWN',
    'TOP_CONE_UP', 'TOP_CONE_DOWN', 'TOP_SPHERE', 'TOP_CROSSES', 'TOP_T', 'TOP_CONE_SPHERE', 'TOP_CROSS_SPHERE',
    'TOP_RHOMBUS_SPHERE', 'TOP_SPHERE_CONE',
}

local function drawBody(feature, draw, shape)
    local colours = {}
    local listed = feature:numbers('colour')
    for index = 1, math.max(1, math.min(#listed, shape.plain and 1 or 3)) do
        colours['PAINT' .. index] = paints[listed[index]] or 'MARKGREY'
    end
    local variant = ''
    if colours.PAINT2 then
        variant = feature:number('colourPattern') == 2 and '_V' or colours.PAINT3 and '_3' or '_2'
    end
    draw:symbol(shape.symbol .. variant, { colours = colours })
end

local function drawTopmark(topmark, draw, height, scale)
    draw:symbol(topmark:choose('topmarkDaymarkShape', topmarks) or 'TOP_SQUARE', {
        y = height, scale = scale, colours = { PAINT1 = topmark:choose('colour', paints) or 'MARKGREY' },
    })
end

-- Some producers spell out the waterway: of "Main Channel Lighted Buoy 12", the number is enough.
local function drawName(feature, draw, settings)
    local name = feature:name(settings)
    local number = name and #name > 16 and name:match(' (%d+%u?)$')
    draw:text(number and 'No ' .. number or name, 'mark', 'upperRight')
end

local function mark(group, shapeAttribute, shapes, usualShape)
    return function(feature, draw, settings)
        local shape = feature:choose(shapeAttribute, shapes) or usualShape
        draw:into(group, 'mark')
        draw:alert('NavHazard')
        drawBody(feature, draw, shape)
        for _, topmark in ipairs(feature:children('topmark')) do
            drawTopmark(topmark, draw, shape.top)
        end
        drawName(feature, draw, settings)
    end
end

-- Editions up to 1.1 put the word Buoy or Beacon first.
local buoy = mark('buoys', 'buoyShape', buoyShapes, pillar)
for _, featureType in ipairs({
    'CardinalBuoy', 'EmergencyWreckMarkingBuoy', 'InstallationBuoy', 'IsolatedDangerBuoy', 'LateralBuoy',
    'MooringBuoy', 'SafeWaterBuoy', 'SpecialPurposeGeneralBuoy',
    'BuoyCardinal', 'BuoyEmergencyWreckMarking', 'BuoyInstallation', 'BuoyIsolatedDanger', 'BuoyLateral',
    'BuoyNewDangerMarking', 'BuoySafeWater', 'BuoySpecialPurposeGeneral',
}) do
    rules[featureType] = buoy
end

local beacon = mark('beacons', 'beaconShape', beaconShapes, post)
for _, featureType in ipairs({
    'CardinalBeacon', 'IsolatedDangerBeacon', 'LateralBeacon', 'SafeWaterBeacon', 'SpecialPurposeGeneralBeacon',
    'BeaconCardinal', 'BeaconIsolatedDanger', 'BeaconLateral', 'BeaconSafeWater', 'BeaconSpecialPurposeGeneral',
}) do
    rules[featureType] = beacon
end

rules.LightVessel = mark('buoys', 'buoyShape', {}, vessel)
rules.LightFloat = rules.LightVessel

function rules.Daymark(feature, draw, settings)
    local hasBeacon = false
    for _, other in ipairs(feature:sharing()) do
        hasBeacon = hasBeacon or rules[other.code] == beacon
    end
    draw:into('beacons', 'mark')
    if not hasBeacon then
        draw:symbol('BEACON_STAKE')
    end
    drawTopmark(feature, draw, hasBeacon and post.top or 2, 1.3)
    drawName(feature, draw, settings)
end

return rules
