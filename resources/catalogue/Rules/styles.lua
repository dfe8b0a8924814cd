-- What lies over what, and how text looks.

local styles = {}

styles.priorities = {
    ground = 3,
    grid = 4,
    gridOverlay = 5,
    land = 6,
    cover = 7,
    tint = 8,
    contour = 9,
    limit = 10,
    detail = 12,
    route = 14,
    safetyContour = 15,
    shore = 16,
    structure = 17,
    sounding = 18,
    hazard = 19,
    landmark = 20,
    light = 21,
    mark = 22,
    -- Where labels collide, the higher one stays.
    minorText = 24,
    text = 25,
    majorText = 26,
}

styles.text = {
    town = { group = 'placeNames', level = 'majorText', colour = 'CHBLK', size = 10, weight = 'Bold', serifs = true },
    place = { group = 'placeNames', level = 'text', colour = 'LANDTEXT', size = 8.5, serifs = true },
    water = { group = 'placeNames', level = 'text', colour = 'SEATEXT', size = 9, slant = 'Italics', serifs = true },
    feature = { group = 'featureNames', level = 'minorText', colour = 'LANDTEXT', size = 7 },
    area = { group = 'featureNames', level = 'minorText', colour = 'MAGENTA', size = 7.5, slant = 'Italics' },
    mark = { group = 'markNames', level = 'minorText', colour = 'CHBLK', size = 7, slant = 'Italics' },
    light = { group = 'lightCharacters', level = 'text', colour = 'CHBLK', size = 7 },
    note = { group = 'notes', level = 'minorText', colour = 'CHGRD', size = 6.5, slant = 'Italics' },
    signal = { group = 'notes', level = 'minorText', colour = 'MAGENTA', size = 6.5 },
    contour = { group = 'contourValues', level = 'minorText', colour = 'SEATEXT', size = 6 },
}

styles.places = {
    centre = { align = 'Center', x = 0, y = 0 },
    above = { align = 'Center', x = 0, y = 2.6 },
    over = { align = 'Center', x = 0, y = 3.8 },
    aside = { align = 'Start', x = 8, y = -7 },
    below = { align = 'Center', x = 0, y = -4.2 },
    left = { align = 'End', x = -2.8, y = 1.4 },
    right = { align = 'Start', x = 3.2, y = 1.4 },
    upperRight = { align = 'Start', x = 3.2, y = 4.2 },
    farRight = { align = 'Start', x = 7.8, y = 0.6 },
    high = { align = 'Center', x = 0, y = 6.6 },
    beside = { align = 'Start', x = 1.2, y = 0 },
    lowerLeft = { align = 'End', x = -2.8, y = -1.8 },
}

return styles
