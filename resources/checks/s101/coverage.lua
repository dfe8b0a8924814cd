-- The coverage of a cell, the skin of the earth, and how geometry is captured.

local s = S101

-- Producers make docks and locks a part of the skin, or lay them over it. Both are accepted.
local skin = s.skin + area 'DockArea LockBasin':where(mustLieOn(s.skin))

local usesOfSkinCurves = remembered(function()
    local uses = {}
    for _, f in ipairs(skin:list()) do
        for _, curve in ipairs(f:curves()) do
            uses[curve.id] = uses[curve.id] or {}
            table.insert(uses[curve.id], { feature = f, curve = curve })
        end
    end
    return uses
end)

-- Tests each curve once, with its first user. The limit is told by position, as some coverages have their own curves.
local function skinCurves(wantsLimit, isSound)
    return function(f)
        local faults = {}
        for _, curve in ipairs(s.coverage:isEmpty() and {} or f:curves()) do
            local uses = usesOfSkinCurves()[curve.id]
            local edges = uses[1].curve == curve and not isSound(uses) and f:edgesOf(curve) or {}
            local inner = filter(edges, function(edge) return not s.isOnLimit(edge) end)
            if #edges > 0 and (#inner == 0) == wantsLimit then
                local text = 'its edge ' .. curve.id .. (#uses == 1 and ' bounds no other area' or ' also bounds')
                for index = 2, #uses do
                    text = text .. (index > 2 and ', ' or ' ') .. uses[index].feature:label()
                        .. (uses[index].curve.forward == curve.forward and ' on the same side' or '')
                end
                faults[#faults + 1] = { text = text, part = (inner[1] or edges[1]).index }
            end
        end
        return faults
    end
end

check('skin-edge 101_0001', 'An edge of the skin of the earth does not have one area on each side',
    'Let the two neighbours share this curve, one forward and one in reverse.', skin,
    skinCurves(false, function(uses) return #uses == 2 and uses[1].curve.forward ~= uses[2].curve.forward end))

check('skin-limit-edge 101_0004', 'Several areas of the skin of the earth share an edge of the coverage limit',
    'Leave only one area along the limit there.', skin:where(mustNot('follows', s.coverage)),
    skinCurves(true, function(uses) return #uses == 1 end))

check('skin-gap 101_0002', 'The skin of the earth has a gap', 'Fill it with a land, depth, dredged or unsurveyed area.',
    s.coverage, function(f) return f:gaps(skin, 'is neither land nor water') end)

check('skin-overlap 101_0003', 'Areas of the skin of the earth overlap', 'Cut the one out of the other.', skin,
    function(f) return f:overlapsAmong(skin) end)

check('coverage-missing 101_1054', 'The cell states no data coverage', 'Add a DataCoverage around the data.',
    wholeDataset, function() return s.coverage:isEmpty() and 'there is no DataCoverage feature with a surface' end)

check('coverage-overlap 101_1025', 'Data coverages overlap', 'Cut the one out of the other.', s.coverage,
    function(f) return f:overlapsAmong(s.coverage) end)

local function outsideCoverage(f) return not s.coverage:isEmpty() and f:outside(s.coverage) end

check('outside-coverage 101_1021', 'A feature reaches outside the data coverage',
    'Cut it at the limit, or extend the coverage.', features:except(s.coverage + skin), outsideCoverage)

check('outside-coverage 101_0002 101_1021', 'A feature reaches outside the data coverage',
    'Cut it at the limit, or extend the coverage.', skin, outsideCoverage)

local function coarser(f, finer, other)
    local a, b = f:number(finer), f:number(other)
    return a and b and a > b and string.format('%s 1:%s is coarser than %s 1:%s', finer, a, other, b)
end

check('coverage-scales 101_1023', 'The display scales of a data coverage are out of order',
    'Order the denominators: maximum, then optimum, then minimum.', any 'DataCoverage',
    function(f) return coarser(f, 'maximumDisplayScale', 'optimumDisplayScale') end, s.recent)

check('coverage-scales', 'The display scales of a data coverage are out of order',
    'Order the denominators: maximum, then optimum, then minimum.', any 'DataCoverage', function(f)
        return coarser(f, f:known 'optimumDisplayScale' and 'optimumDisplayScale' or 'maximumDisplayScale',
            'minimumDisplayScale')
    end, { product = 'S-101' })

local function setOf(numbers)
    local set = {}
    for _, word in ipairs(words(numbers)) do set[tonumber(word)] = true end
    return set
end

local displayScales = setOf [[1000 2000 3000 4000 8000 12000 22000 45000 90000 180000 350000 700000 1500000 3500000
    10000000]]
local scaleMinimums = setOf [[999 1999 2999 3999 7999 11999 17999 21999 29999 44999 59999 89999 119999 179999 259999
    349999 499999 699999 999999 1499999 3499999 4999999 9999999 19999999]]

check('101_1024', 'A display scale is not a standard one', 'Take the nearest standard scale of S-101.',
    any 'DataCoverage', function(f)
        local optimum, minimum = s.optimumScale(f), f:number 'minimumDisplayScale'
        return optimum and not displayScales[optimum] or minimum and (minimum == 1000 or not displayScales[minimum])
    end)

local function differsFromFirstCoverage(attribute)
    return function(f)
        local first = any 'DataCoverage':list()[1]
        return f:spelling(attribute) ~= first:spelling(attribute) and first
    end
end

check('101_1026', 'Data coverages differ in their minimum display scale', 'Give them all the same one.',
    any 'DataCoverage', differsFromFirstCoverage 'minimumDisplayScale')

check('101_1051', 'Data coverages differ in their drawing index', 'Give them all the same one.',
    any 'DataCoverage', differsFromFirstCoverage 'drawingIndex', { since = '1.3' })

local function bordersItsTwin(f)
    return f:follows(area(f.type), function(other)
        return other.index > f.index and other:signature() == f:signature() and 'which has the same attributes'
    end)
end

check('101_1053', 'A data coverage is split for no reason', 'Merge the two.', s.coverage, bordersItsTwin)
check('101_1139', 'A built-up area is split for no reason', 'Merge the two.', area 'BuiltUpArea', bordersItsTwin)

check('101_0007', 'The cell crosses the 180th meridian', 'Split it into two cells there.', s.coverage, function(f)
    return some(f:lines(), function(ring)
        local isWest, isEast
        return some(ring, function(vertex, index)
            local beyond = math.abs(vertex.x) - 180
            isWest, isEast = isWest or beyond < -1e-8, isEast or beyond > 1e-8
            local before = ring[index - 1] or vertex
            -- An edge from -180 to 180 goes right round the earth instead.
            local jumps = math.abs(vertex.x - before.x) > 180 and math.abs(vertex.x) ~= 180
                and math.abs(before.x) ~= 180
            return (jumps or isWest and isEast) and { text = 'it lies on both sides', x = vertex.x, y = vertex.y }
        end)
    end)
end)

check('101_1040', 'A land area has a scale minimum', 'Remove scaleMinimum: the skin of the earth always shows.',
    s.land, function(f) return f:has 'scaleMinimum' end)

check('101_1041', 'A scale minimum is not a standard one', 'Take a standard value, such as 21999 or 44999.',
    having 'scaleMinimum', function(f) return f:known 'scaleMinimum' and not scaleMinimums[f:number 'scaleMinimum'] end)

local coarsestOptimum = remembered(function()
    local coarsest = 0
    for _, coverage in ipairs(s.coverage:list()) do coarsest = math.max(coarsest, s.optimumScale(coverage) or 0) end
    return coarsest
end)

check('101_1042', 'A feature is hidden at the optimum display scale',
    'Raise scaleMinimum above the optimum display scale, or remove it.', having 'scaleMinimum', function(f)
        local minimum = f.primitive and f:number 'scaleMinimum'
        return minimum and minimum <= coarsestOptimum()
            and f:within(s.coverage, function(coverage) return minimum <= (s.optimumScale(coverage) or 0) end)
    end)

local outlined = features:of 'curve' + features:of 'surface'
local measuredCurves = {}

check('101_1003', 'Vertices lie closer than 0.3 mm at the optimum display scale', 'Thin out the vertices of the curve.',
    outlined, function(f)
        local faults = {}
        for _, curve in ipairs(f:curves()) do
            measuredCurves[curve.id] = measuredCurves[curve.id] or f
            local least, x, y
            if measuredCurves[curve.id] == f then least, x, y = Host.closestVertices(curve.id) end
            local scale = least and s.scaleAt(#s.coverage:list() > 1 and f:edgesOf(curve)[1] or f)
            if scale and least < 0.0003 * scale then
                faults[#faults + 1] = { id = curve.id, x = x, y = y, isComplete = true, text = string.format(
                    'two vertices are %.2f m apart, which is %.2f mm at 1:%s', least,
                    math.floor(least / scale * 1e5) / 100, scale) }
            end
        end
        return faults
    end)

local limitEdges = {}

check('101_0017', 'An edge on the limit of the data is not masked', 'Mask the edge as truncated by the dataset limit.',
    features:of 'surface':except(s.coverage), function(f)
        return f:follows(s.coverage) and some(f:curves(), function(curve)
            if curve.mask == 1 then return end
            limitEdges[curve.id] = limitEdges[curve.id] or filter(f:edgesOf(curve), s.isOnLimit)
            local edge, fault = limitEdges[curve.id][1], curve.mask and ' is masked as suppressed' or ' has no mask'
            return edge and { text = curve.id .. fault, part = edge.index }
        end)
    end)

local masked = outlined:where(function(f) return f.hasMasks end)

check('100_0161', 'An edge is masked as the dataset limit, but lies elsewhere',
    'Remove the mask, or make it one that suppresses the edge.', masked:except(s.coverage):parts(function(f)
        return some(f:curves(), function(curve) return curve.mask == 1 end) and f:edges() or {}
    end), function(edge)
        return edge.mask == 1 and not s.coverage:isEmpty() and not edge:follows(s.coverage)
            and 'the edge is not on the boundary of a DataCoverage'
    end, { product = 'S-101' })

check('101_2002', 'The whole boundary of an area is masked', 'Unmask the edges that are its real boundary.',
    masked:of 'surface':except(s.coverage), function(f)
        return not some(f:curves(), function(curve) return not curve.mask end) and not f:follows(s.coverage)
    end)

local function hasSameAttributes(f, except)
    return function(other)
        return other.code == f.code and other:signature(except) == f:signature(except) and 'with the same attributes'
    end
end

check('101_0010', 'A point repeats the area that it lies in', 'Delete the point, or tell it apart by its attributes.',
    features:of 'point':except(any 'LandArea Obstruction Wreck'),
    function(f) return f:within(area(f.type), hasSameAttributes(f)) end)

local mayRunTogether = line [[Berth CableOverhead CableSubmarine Conveyor DeepWaterRouteCentreline FerryRoute
    MarineFarmCulture NavigationLine Pile PipelineSubmarineOnLand RecommendedRouteCentreline RecommendedTrack]]

check('101_0011', 'Two lines of one type run together', 'Keep one of them along the shared stretch.',
    features:of 'curve':except(mayRunTogether),
    function(f) return f:follows(line(f.type), function(other) return other.index > f.index end) end)

check('101_0012', 'Two lines of one type, with the same attributes, run together',
    'Keep one of them along the shared stretch.', mayRunTogether, function(f)
        return f:follows(line(f.type), function(other) return other.index > f.index and hasSameAttributes(f)(other) end)
    end)

check('101_0013', 'A line repeats the boundary of an area of its type', 'Delete the line along the shared stretch.',
    features:of 'curve',
    function(f) return f:follows(area(f.type), hasSameAttributes(f, { reportedDate = true, scaleMinimum = true })) end)

check('101_1408', 'The cell holds a Chart1Feature', 'Delete it: it belongs only in the legend cells of an ECDIS.',
    any 'Chart1Feature', function() return true end)
