-- Context parameters (S-100 Part 9a-14.1). The host is told which ones each rule has read, and runs the
-- rule again only when one of those changes: so read a parameter only where it matters.

local Settings = {}

local parameters = {}

local function converted(parameterType, text)
    if parameterType == 'boolean' then
        return text == 'true' or text == '1'
    elseif parameterType == 'real' or parameterType == 'integer' then
        return tonumber(text)
    end
    return text
end

function PortrayalCreateContextParameter(name, parameterType, text)
    return { name = name, type = parameterType, text = text, value = converted(parameterType, text) }
end

function PortrayalInitializeContextParameters(list)
    for _, parameter in ipairs(list) do
        parameters[parameter.name] = parameter
    end
end

function PortrayalSetContextParameter(name, text)
    parameters[name] = PortrayalCreateContextParameter(name, parameters[name].type, text)
end

local recorder = {
    __index = function(settings, name)
        local parameter = parameters[name] or error('there is no context parameter ' .. tostring(name), 2)
        settings[name] = parameter.value
        return parameter.value
    end,
}

-- An empty table that fills with the parameters that are read from it.
function Settings.observe()
    return setmetatable({}, recorder)
end

function Settings.observed(settings)
    local list = {}
    for name in pairs(settings) do
        list[#list + 1] = name .. ':' .. EncodeDEFString(parameters[name].text)
    end
    table.sort(list)
    return table.concat(list, ';')
end

return Settings
