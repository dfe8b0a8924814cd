-- Features that describe the chart rather than the sea. Most are in layers that are off at first.

local simple = require('simple')

local rules = {}

local zones = { 'A1', 'A2', 'B', 'C', 'D', 'U' }

function rules.QualityOfBathymetricData(feature, draw)
    local zone = zones[feature:nested('zoneOfConfidence', 'categoryOfZoneOfConfidenceInData')]
    draw:into('quality', 'limit')
    draw:line('METADATA')
    draw:text(zone and 'Zone of confidence ' .. zone, 'note')
end

rules.QualityOfSurvey = simple { group = 'quality', level = 'limit', line = 'METADATA' }
rules.QualityOfNonBathymetricData, rules.HighConfidenceDepthArea = rules.QualityOfSurvey, rules.QualityOfSurvey

local extent = simple { group = 'extents', level = 'contour', line = 'METADATA' }
rules.DataCoverage, rules.NavigationalSystemOfMarks = extent, extent
rules.SoundingDatum, rules.VerticalDatumOfData = extent, extent
rules.UpdateInformation = simple { group = 'extents', symbol = 'INFORMATION', line = 'METADATA' }

function rules.LocalDirectionOfBuoyage(feature, draw)
    local bearing = feature:orientation()
    draw:into('buoys', 'detail')
    if bearing then
        draw:symbol('BUOYAGE', { bearing = bearing })
    else
        draw:add('NullInstruction')
    end
end

function rules.MagneticVariation(feature, draw)
    local degrees = feature:number('valueOfMagneticVariation')
    draw:into('magnetics', 'limit')
    if feature:primitive() == 'line' then
        draw:line('JURISDICTION')
    end
    local text = degrees and ('Var %g°%s'):format(math.abs(degrees), degrees < 0 and 'W' or 'E')
    if feature:primitive() == 'area' then
        -- It usually spans the cell, as do other areas with a symbol in their middle.
        draw:symbol('MAGNETIC', { x = 6.5, y = -7 })
        draw:text(text, 'signal', 'aside')
    else
        draw:symbol('MAGNETIC')
        draw:text(text, 'signal', 'right')
    end
end

rules.LocalMagneticAnomaly = simple {
    group = 'magnetics', symbol = 'MAGNETIC', line = 'JURISDICTION', centre = 'MAGNETIC', note = 'Anomaly',
}

-- Names stay with their own features here.
rules.TextPlacement = simple { group = 'extents' }
-- The legend of an ECDIS asks for symbols of the official catalogue, so only its captions and frames show.
rules.Chart1Feature = simple { group = 'limits', line = 'LIMIT', name = 'feature' }

return rules
