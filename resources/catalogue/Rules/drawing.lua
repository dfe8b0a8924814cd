-- Collects the drawing instructions of one feature (S-100 Part 9a-11). Lengths are millimetres, y is up.
-- The host keeps each state command until the feature ends, so these methods undo what they set.

local styles = require('styles')

local Drawing = {}
Drawing.__index = Drawing

function Drawing.new()
    return setmetatable({ commands = {} }, Drawing)
end

-- Any command, as Part 9a spells it.
function Drawing:add(command)
    self.commands[#self.commands + 1] = command
end

function Drawing:instructions()
    return table.concat(self.commands, ';')
end

local function stacking(level)
    local priority = styles.priorities[level] or error('there is no level ' .. tostring(level), 3)
    local plane = priority >= styles.priorities.mark and 'OverRadar' or 'UnderRadar'
    return 'DisplayPlane:' .. plane .. ';DrawingPriority:' .. priority
end

-- What follows belongs to this viewing group, and lies at this level of styles.priorities.
function Drawing:into(group, level)
    self.group = group
    self:add('ViewingGroup:' .. group .. ';' .. stacking(level))
end

-- What follows shows only between these dates, or between those of another call.
function Drawing:during(first, last)
    if first or last then
        local closure = not last and 'geSemiInterval' or not first and 'leSemiInterval' or 'closedInterval'
        local bounds = EncodeDEFString(first or '') .. (last and ',' .. EncodeDEFString(last) or '')
        self:add('Date:' .. bounds .. ';TimeValid:' .. closure)
    end
end

-- Raises an alert of the alert catalogue for a route that meets the feature.
function Drawing:alert(alert)
    self:add('AlertReference:' .. alert .. ';NullInstruction;AlertReference')
end

function Drawing:fill(colour, transparency)
    self:add('ColorFill:' .. colour .. (transparency and ',' .. transparency or ''))
end

function Drawing:pattern(areaFill)
    self:add('AreaFillReference:' .. areaFill)
end

-- Gives way to a line of a higher level on the same edge.
function Drawing:line(lineStyle)
    self:add('LineInstruction:' .. lineStyle)
end

-- Options: x and y, bearing (from true north), scale, and colours = { TOKEN = 'REPLACEMENT' }.
function Drawing:symbol(symbol, options)
    local undo = {}
    local function set(command, reset)
        self:add(command)
        undo[#undo + 1] = reset
    end
    options = options or {}
    if options.x or options.y then
        set(('LocalOffset:%g,%g'):format(options.x or 0, options.y or 0), 'LocalOffset:0,0')
    end
    if options.bearing then
        set(('Rotation:GeographicCRS,%g'):format(options.bearing), 'Rotation:PortrayalCRS,0')
    end
    if options.scale then
        set('ScaleFactor:' .. options.scale, 'ScaleFactor:1')
    end
    if options.colours then
        local overrides = {}
        for original, replacement in pairs(options.colours) do
            overrides[#overrides + 1] = 'OverrideColor:' .. original .. ',0,' .. replacement .. ',0'
        end
        table.sort(overrides)
        set(table.concat(overrides, ';'), 'ClearOverride')
    end
    self:add('PointInstruction:' .. symbol)
    for _, command in ipairs(undo) do
        self:add(command)
    end
end

-- Writes in one of styles.text, at one of styles.places. Text has a level and a viewing group of its own,
-- so call `into` again before drawing more. Without text it does nothing.
function Drawing:text(text, styleName, placeName, linesDown)
    if not text then
        return
    end
    local style, place = styles.text[styleName], styles.places[placeName or 'centre']
    self:add(('ViewingGroup:%s,%s;%s'):format(style.group, self.group, stacking(style.level)))
    self:add(('FontColor:%s;FontSize:%g;FontWeight:%s;FontSlant:%s;FontSerifs:%s'):format(
        style.colour, style.size, style.weight or 'Medium', style.slant or 'Upright', tostring(style.serifs or false)))
    self:add(('TextAlignHorizontal:%s;TextAlignVertical:Center;LocalOffset:%g,%g'):format(
        place.align, place.x, place.y - (linesDown or 0) * style.size * 0.44))
    self:add('TextInstruction:' .. EncodeDEFString(text) .. ';LocalOffset:0,0')
end

return Drawing
