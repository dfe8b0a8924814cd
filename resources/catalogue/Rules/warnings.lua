-- Navigational warnings (S-124): bold enough to be seen over any chart, and labelled with their number.

local overlays = require('other_products')
local styles = require('styles')

local rules = {}

-- Its number belongs to a warning, and stays when other text is switched off.
styles.text.warning = { group = 'warnings', level = 'majorText', colour = 'MAGENTA', size = 9, weight = 'Bold' }

local unknown = GetUnknownAttributeString()

-- Without a feature catalogue, an association is known only by its role.
local function preambleOf(feature)
    for _, association in ipairs({ 'navwarnPreambleContent', 'header' }) do
        local id = HostFeatureGetAssociatedInformationIDs(feature.id, association, nil)[1]
        if id then
            return id
        end
    end
end

-- 'WZ 343/26', with the day on which it ends if it has one.
local function labelOf(preamble)
    local function value(path, code)
        local text = HostInformationTypeGetSimpleAttribute(preamble, path, code)[1]
        return text ~= unknown and text or ''
    end
    local series = 'messageSeriesIdentifier:1'
    local year = value(series, 'year'):sub(-2)
    local number = value(series, 'warningNumber') .. (year ~= '' and '/' or '') .. year
    local label = value(series, 'nameOfSeries') .. ' ' .. number
    local endYear, endMonth, endDay = value('', 'cancellationDate'):match('^(%d%d%d%d)-?(%d%d)-?(%d%d)')
    return endYear and ('%s, until %s-%s-%s'):format(label, endYear, endMonth, endDay) or label
end

function rules.NavwarnPart(feature, draw, settings)
    local primitive = feature:primitive()
    draw:into('warnings', 'mark')
    if not primitive then
        return draw:add('NullInstruction')
    end
    if primitive == 'area' then
        draw:into('warnings', 'tint')
        draw:fill('MAGENTA', 0.88)
        draw:into('warnings', 'mark')
    end
    overlays.outline(feature, draw, { line = 'WARNING_LINE', area = 'WARNING_LINE' })
    draw:symbol('WARNING')
    local preamble = preambleOf(feature)
    draw:text(preamble and labelOf(preamble) or feature:name(settings), 'warning', 'upperRight')
end

function rules.NavwarnAreaAffected(feature, draw)
    draw:into('warnings', 'route')
    overlays.outline(feature, draw, { point = 'CAUTION', line = 'AREA_LIMIT', area = 'RESTRICTED' })
    draw:add('NullInstruction')
end

return rules
