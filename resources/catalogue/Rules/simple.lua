-- Most feature types need only a description of their look. simple { ... } turns one into a rule:
--
--   group          the viewing group
--   level          of styles.priorities, for its lines and symbols; by default 'detail'
--   symbol         for a point
--   line           the line style for a line, and for the boundary of an area
--   outline        the boundary of an area, where it differs; false for none
--   fill, tint     an opaque or a faint colour for an area
--   fillLevel      by default 'cover'
--   pattern        an area fill
--   centre         a symbol within an area
--   name           the text style for its name
--   place          where the text goes, of styles.places; by default it keeps clear of the symbol
--   note           a few words to write when it has no name
--   alert          raised by a route that meets it

local function drawArea(look, draw)
    if look.fill then
        draw:into(look.group, look.fillLevel or 'cover')
        draw:fill(look.fill)
    end
    if look.tint or look.pattern then
        draw:into(look.group, 'tint')
        if look.tint then
            draw:fill(look.tint, 0.86)
        end
        if look.pattern then
            draw:pattern(look.pattern)
        end
    end
end

return function(look)
    return function(feature, draw, settings)
        local primitive = feature:primitive()
        local symbol, line, place
        if primitive == 'point' then
            symbol = look.symbol
            place = symbol and 'right'
        elseif primitive == 'line' then
            line, place = look.line, 'above'
        elseif primitive == 'area' then
            drawArea(look, draw)
            symbol = look.centre
            line = look.outline == nil and look.line or look.outline
            place = symbol and 'below'
        end

        draw:into(look.group, look.level or 'detail')
        if line then
            draw:line(line)
        end
        if symbol then
            draw:symbol(symbol)
        end
        if primitive and look.alert then
            draw:alert(look.alert)
        elseif not line and not symbol then
            draw:add('NullInstruction')
        end
        if primitive then
            draw:text(look.name and feature:name(settings) or look.note, look.name or 'note', look.place or place)
        end
    end
end
