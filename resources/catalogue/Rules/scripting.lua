-- The functions that every scripting catalogue offers to its host (S-100 Part 13-8.1).

function GetUnknownAttributeString()
    return '(value unknown: 6c1f0a)'
end

local escapes = { ['&'] = '&a', [';'] = '&s', [':'] = '&c', [','] = '&m' }
local characters = { a = '&', s = ';', c = ':', m = ',' }

function EncodeDEFString(text)
    return (text:gsub('[&;:,]', escapes))
end

function DecodeDEFString(text)
    return (text:gsub('&(.)', characters))
end

-- These rules have no checks of their own to switch on.
function TypeSystemChecks() end

function CreateSpatialAssociation(spatialType, id, orientation)
    return { type = spatialType, id = id, orientation = orientation }
end

-- Coordinates stay text, since they go back to the host as they came.
function CreatePoint(x, y, z)
    return { x = x, y = y, z = z }
end

function CreateMultiPoint(points)
    return { points = points }
end

function CreateCompositeCurve(curves)
    return { parts = curves }
end

function CreateSurface(exterior, interiors)
    local rings = { exterior }
    for index, ring in ipairs(interiors or {}) do
        rings[index + 1] = ring
    end
    return { parts = rings }
end

-- No rule here looks inside a curve or at the feature catalogue, so these just keep their arguments.
for _, name in ipairs({
    'CreateArcByCenterPoint', 'CreateAttributeBinding', 'CreateAttributeConstraints', 'CreateCircleByCenterPoint',
    'CreateComplexAttribute', 'CreateCurve', 'CreateCurveSegment', 'CreateFeatureAssociation',
    'CreateFeatureBinding', 'CreateFeatureType', 'CreateInformationAssociation', 'CreateInformationBinding',
    'CreateInformationType', 'CreateItem', 'CreateKnot', 'CreateListedValue', 'CreateNamedType', 'CreateObjectType',
    'CreatePolynomialSpline', 'CreateRole', 'CreateSimpleAttribute', 'CreateSplineCurve', 'CreateVector',
}) do
    _G[name] = function(...)
        return { ... }
    end
end
