#include "core/catalogue/feature_catalogue.h"
#include "core/chart/make_portrayer.h"
#include "core/dataset/dataset_builder.h"
#include "core/exchange/inputs.h"
#include "core/portrayal/lua/work_division.h"
#include "core/portrayal/portrayal_cache.h"
#include "tests/support/lua_catalogue.h"
#include "tests/support/sample_cell.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>
#include <random>
#include <set>

namespace leadline::test {
namespace {

/// Of kinds A, B and C in turn; some share a point, an association or an information record.
std::shared_ptr<const Dataset> cellOfKinds(int count = 24) {
    DatasetBuilder cell;
    const ObjectId note = cell.addInformation("Note");
    for (int i = 0; i < count; ++i) {
        const ObjectId id =
            cell.addPointFeature("Buoy", {1, i < 6 ? std::floor(i / 2.0) : 5 + i * 0.01},
                                 {{"kind", std::string(1, "ABC"[i % 3])}, {"n", std::to_string(i % 5)}});
        if (i == 10 || i == 14)
            cell.associate(id, {{RecordKind::Feature, 7}, "Set", "whole"});
        if (i == 18 || i == 22)
            cell.associate(id, {note, "About", "note"});
    }
    return cell.build();
}

std::vector<std::string> emittedBy(const Portrayal& portrayal) {
    std::vector<std::string> lines;
    for (const auto& feature : portrayal.features)
        lines.push_back(feature ? feature->emitted + '\t' + feature->observed + '\t' + feature->ruleError : "none");
    return lines;
}

using ValueChoices = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// Returns how many features ran for changes to values not seen before, as a share of cold runs.
double expectRandomChangesMatchColdRuns(const std::shared_ptr<const Dataset>& dataset, const Catalogues& catalogues,
                                        const ValueChoices& choices, unsigned seed, int changes) {
    std::mt19937 random(seed);
    const auto warm = makePortrayer(dataset, catalogues);
    EXPECT_EQ(emittedBy(*warm->portray({})),
              emittedBy(*makePortrayer(dataset, catalogues, {.usesCache = false})->portray({})));
    ParameterValues values;
    std::map<ParameterValues, std::vector<std::string>> cold;
    std::size_t run = 0;
    for (int change = 0; change < changes; ++change) {
        const auto& [name, options] = choices[random() % choices.size()];
        values[name] = options[random() % options.size()];
        const auto portrayal = warm->portray(values);
        run += portrayal->featuresRun;
        if (!cold.contains(values))
            cold[values] = emittedBy(*makePortrayer(dataset, catalogues, {.usesCache = false})->portray(values));
        if (emittedBy(*portrayal) != cold[values]) {
            ADD_FAILURE() << "seed " << seed << ", change " << change << " of " << name;
            break;
        }
    }
    return static_cast<double>(run) / static_cast<double>(cold.size() * dataset->features.size());
}

struct KeptState {
    const char* name;
    bool staysIncremental;
    /// Defines `keep(f, value)` for kind A, which observes P, and `use(f)` for kind B, which observes nothing.
    const char* rule;
    const char* beforeLoop = "";
    const char* inLoop = "";
    const char* atStartUp = ""; ///< for each new object `f`
};

const std::vector<KeptState> keptStates{
    {"nothing", true, "function keep(f, v) return v end function use(f) return f.n end"},
    {"a note for neighbours", true, R"(
        local function others(f) return HostSpatialGetAssociatedFeatureIDs(HostFeatureGetSpatialAssociations(f.id)[1][2]) end
        function keep(f, v) f.note = v end
        function use(f) local t = {} for i, id in ipairs(others(f)) do t[i] = rawget(features[id], 'note') or '-' end return t end)"},
    {"a note on an associate, only for some values", true, R"(
        function keep(f, v)
            for _, id in ipairs(v == '2' and HostFeatureGetAssociatedFeatureIDs(f.id, 'Set') or {}) do features[id].note = v end
        end
        function use(f) return rawget(f, 'note') end)"},
    {"a note on a stranger", true,
     "function keep(f, v) if f.id == 'F1' and v ~= '0' then features.F23.note = v end end "
     "function use(f) return rawget(f, 'note') end"},
    {"a look at a stranger", true,
     "function keep(f, v) f.note = v end function use(f) return rawget(features.F1, 'note') end"},
    {"a plain read of a stranger's field", true,
     "function keep(f, v) f.n = f.n .. v end function use(f) return features.F1.n end"},
    {"a stranger's list, reached by position", true,
     "function keep(f, v) f.n = {1}; if v == '1' then table.insert(f.n, 2) end end "
     "function use(f) return #features[1].n end"},
    {"a walk over a stranger", true, R"(function keep(f, v) if v == '1' then f.note = v end end
        function use(f) local n = 0 for _ in pairs(features.F4) do n = n + 1 end return {n, next(features.F7) ~= nil} end)"},
    {"objects that are made on demand", true, R"(local made = {}
        function keep(f, v) made[f.id] = setmetatable({id = f.id}, {}); made[f.id].note = v end
        function use(f) return made.F1.note end)"},
    {"a set of objects", true,
     "local marked = {} function keep(f, v) marked[f] = v == '1' or nil end "
     "function use(f) return marked[features.F1] end"},
    {"the first of each name", true, R"(local first = {}
        local function claim(f) first[f.n] = first[f.n] or setmetatable({f.n, f.id}, {}) return first[f.n][2] end
        function keep(f, v) return v == '1' and f.n == '1' and claim(f) end
        function use(f) return f.n == '1' and claim(f) end)"},
    {"interned values", true, R"(local kept, byValue = {}, {__eq = rawequal}
        local function value(n) kept[n] = kept[n] or setmetatable({n = n}, byValue) return kept[n].n end
        function keep(f, v) return value(tonumber(v)) end function use(f) return value(tonumber(f.n)) end)"},
    {"a note in an interned value", false, R"(local kept, byValue = {}, {__eq = rawequal}
        local function value(n) kept[n] = kept[n] or setmetatable({n = n}, byValue) return kept[n] end
        function keep(f, v) value(1).note = v end function use(f) return value(1).note end)"},
    {"a note on the class of all features", false,
     "function keep(f, v) getmetatable(f).note = v end function use(f) return getmetatable(f).note end"},
    {"a large table that ends as it began", false,
     "local state = {} for i = 1, 99 do state['k' .. i] = 0 end function keep(f, v) state.k7 = tonumber(v) end "
     "function use() local n = state.k7; state.k7 = 0; return n end"},
    {"a stack that ends empty", false,
     "local stack = {} function keep(f, v) table.insert(stack, v) end function use() return table.remove(stack) end"},
    {"a walk over a set", false,
     "local set = {} function keep(f, v) if v == '1' then set['k' .. f.n] = true end end "
     "function use() local n = 0 for _ in pairs(set) do n = n + 1 end return n end"},
    {"an object with methods", false, R"(local Counter = {} Counter.__index = Counter
        function Counter:add(n) self.sum = self.sum + n end
        local counter = setmetatable({sum = 0}, Counter)
        function keep(f, v) counter:add(v) end function use() return counter.sum end)"},
    {"a note on kept geometry", true, R"(local kept = {}
        local function point(f)
            local id = HostFeatureGetSpatialAssociations(f.id)[1][2]
            kept[id] = kept[id] or HostGetSpatial(id)
            return kept[id]
        end
        function keep(f, v) point(f).note = v end function use(f) return point(f).note end)"},
    {"a leaked global", true,
     "function keep(f, v) if v ~= '0' and f.n == '0' then last = v end end "
     "function use(f) return f.n == '4' and last end"},
    {"a scratch global", true,
     "function keep(f, v) scratch = v; return scratch end function use(f) scratch = f.n; return scratch end"},
    {"a global that is read only for some values", false,
     "function keep(f, v) return v == '2' and scratch end function use(f) scratch = f.n end"},
    {"a variable of the file", false, "local last function keep(f, v) last = v end function use() return last end"},
    {"a counter", false,
     "count = 0 function keep(f, v) if f.n < v then count = count + 1 end end function use() return count end"},
    {"a set of names", false,
     "local seen = {} function keep(f, v) if v == '1' then seen[f.n] = true end end "
     "function use(f) return seen[f.n] end"},
    {"a list of places", false,
     "local placed = {} function keep(f, v) if v ~= '1' then placed[#placed + 1] = {x = f.n} end end "
     "function use() return #placed end"},
    {"features by name", false,
     "local named = {} function keep(f, v) if v == '2' then named.Buoy = f end end "
     "function use() return named.Buoy and named.Buoy.id end"},
    {"a table made on first use", false,
     "function keep(f, v) memo = memo or {limit = v} end function use() return memo.limit end"},
    {"a table that only some values make", false,
     "function keep(f, v) if v == '1' then memo = memo or {} end end "
     "function use() return memo ~= nil end"},
    {"a value read as a file loads", false,
     "function keep(f, v) f.note = v; require 'limit' end "
     "function use() return (require 'limit').value end"},
    {"a file that another rule loads", false,
     "function keep(f, v) if v ~= '1' then require 'helper' end end "
     "function use() return help() end"},
    {"a file that another rule may load", false,
     "function keep(f, v) if v == '1' then require 'helper' end end "
     "function use() return help and help() end"},
    {"one name from two files", false,
     "function keep(f, v) require(v == '1' and 'rival' or 'helper') end "
     "function use() require 'helper' return help() end"},
    {"a method that is replaced on a stranger", false,
     "function keep(f, v) if v == '1' then features.F2.label = function() return 'new' end end end "
     "function use(f) return f.label() end",
     "", "", "f.label = function() return 'old' end"},
    {"a counter that only methods reach", false,
     "function keep(f, v) for _ = 1, v do f.count() end end "
     "function use(f) return f.count() end",
     "", "", "f.count = function() counted = counted + 1 return counted end"},
    {"a table that two neighbours share", false,
     "function keep(f, v) f.pair.note = v end function use(f) return f.pair.note end", "", "",
     "pair = index % 3 == 1 and {} or pair; f.pair = pair"},
    {"a replaced function", false, "function keep(f, v) function use() return v end end function use() end"},
    {"a switch that ends as it began", false,
     "local state = {on = false} function keep(f, v) state.on = v == '1' and not state.on end "
     "function use() return state.on end"},
    {"a number that ends as it began", false,
     "local state = {n = 0} function keep(f, v) state.n = tonumber(v) end "
     "function use() local n = state.n; state.n = 0; return n end"},
    {"random numbers", false,
     "function keep(f, v) for _ = 1, v do math.random() end end function use() return math.random(99) end"},
    {"a coroutine", false,
     "local count = coroutine.wrap(function(v) local n = 0 while true do n = n + v; v = coroutine.yield(n) end end) "
     "function keep(f, v) count(v) end function use() return count(0) end"},
    {"a very long chain", false,
     "local chain for _ = 1, 3e4 do chain = {chain} end "
     "function keep(f, v) chain = {chain, v} end function use() return chain[2] end"},
    {"a library table", false, "function keep(f, v) string.last = v end function use() return string.last end"},
    {"the table of modules", false,
     "function keep(f, v) package.loaded.last = v end function use() return package.loaded.last end"},
    {"strict globals", false,
     "last = '' setmetatable(_G, {__index = error}) function keep(f, v) last = v end function use() return last end"},
    {"a local of the main function", false, "function keep(f, v) return v end function use() end", "local total = 0",
     "total = total + #show(result) + (tonumber(show(result):match('%d')) or 0); result = total"},
    {"a table of the main function", false, "function keep(f, v) return v end function use() end", "local seen = {}",
     "if seen[show(result):sub(4)] then result = 'again' else seen[show(result):sub(4)] = true end"},
    {"a feature left out", false, "function keep(f, v) return v end function use() end", "",
     "if result[2] == '0' then result = nil end"},
};

std::shared_ptr<PortrayalCatalogue> catalogueKeeping(const KeptState& state) {
    std::string main = smallFramework();
    main.insert(main.find("--[[before the loop]]"), state.beforeLoop);
    main.insert(main.find("--[[in the loop]]"), state.inLoop);
    main.insert(main.find("features = {}"), "local counted, pair = 0, {} ");
    main.insert(main.find("features[id] = features[index]"),
                "local f = features[index] " + std::string(state.atStartUp) + ' ');
    return catalogueOfRules({{"main.lua", main},
                             {"rival.lua", "function help() return 'rivalled' end"},
                             {"rule.lua", std::string(state.rule) + R"(
        function Rule(f, parameter)
            if f.kind == 'A' then return {'A', keep(f, parameter('P')) or '-'} end
            if f.kind == 'B' then return {'B', use(f) or '-'} end
            return {'C', parameter('Q') == '1' and parameter('R') or '-'}
        end)"},
                             {"limit.lua", "return {value = rawget(features[1], 'note')}"},
                             {"helper.lua", "function help() return 'helped' end"}});
}

TEST(PortrayalCaching, EqualsColdRunsHoweverStateIsKept) {
    const ValueChoices choices{{"P", {"0", "1", "2"}}, {"Q", {"0", "1"}}, {"R", {"0", "1"}}};
    for (const KeptState& state : keptStates) {
        SCOPED_TRACE(state.name);
        for (unsigned seed = 1; seed <= 3; ++seed) {
            const double share =
                expectRandomChangesMatchColdRuns(cellOfKinds(), {catalogueKeeping(state)}, choices, seed, 12);
            EXPECT_TRUE(!state.staysIncremental || share < 0.6) << share;
        }
    }
}

TEST(PortrayalCaching, EqualsColdRunsWhenTheWorkIsDividedBetweenTwoStates) {
    const ValueChoices choices{{"P", {"0", "1", "2"}}, {"Q", {"0", "1"}}};
    const auto cell = cellOfKinds(630);
    for (const KeptState& state : keptStates) {
        SCOPED_TRACE(state.name);
        expectRandomChangesMatchColdRuns(cell, {catalogueKeeping(state)}, choices, 4, state.staysIncremental ? 8 : 2);
    }
}

TEST(PortrayalCaching, RunsOnlyObserversAndNothingForEarlierValues) {
    const auto portrayer = makePortrayer(cellOfKinds(), {catalogueKeeping(keptStates[0])});
    const auto first = portrayer->portray({});
    EXPECT_EQ(first->featuresRun, 24);
    const auto second = portrayer->portray({{"P", "1"}});
    EXPECT_EQ(second->featuresRun, 8);
    EXPECT_EQ(second->features[1], first->features[1]);
    EXPECT_EQ(portrayer->portray({{"P", "1"}, {"R", "1"}})->featuresRun, 0);
    EXPECT_EQ(portrayer->portray({{"P", "1"}, {"Q", "1"}})->featuresRun, 8);
    EXPECT_EQ(portrayer->portray({{"Q", "1"}})->featuresRun, 0);
    const auto back = portrayer->portray({{"Unknown", "1"}});
    EXPECT_EQ(back->featuresRun, 0);
    EXPECT_EQ(back->features, first->features);
}

TEST(PortrayalCaching, DistrustsRulesThatNeverReportWhatTheyObserve) {
    const KeptState silent{"", false, keptStates[0].rule, "", "observed = {}"};
    const auto portrayer = makePortrayer(cellOfKinds(), {catalogueKeeping(silent)});
    portrayer->portray({});
    EXPECT_EQ(portrayer->portray({{"P", "1"}})->features[0]->emitted, "(A 1)");
}

TEST(PortrayalCaching, HoldsBoundedMemory) {
    const auto portrayer = makePortrayer(cellOfKinds(), {catalogueKeeping(keptStates[0])});
    std::vector<std::size_t> bytes;
    for (std::size_t i = 0; i < 2 * PortrayalCache::mostEntries; ++i) {
        portrayer->portray({{"P", std::to_string(100 + i)}});
        bytes.push_back(portrayer->memoryBytes());
    }
    EXPECT_LT(bytes.front(), bytes.back());
    EXPECT_EQ(bytes[PortrayalCache::mostEntries], bytes.back());
}

const ValueChoices marinersChoices{{"SafetyContour", {"5", "10", "30"}},      {"SafetyDepth", {"10", "30"}},
                                   {"FourShades", {"true", "false"}},         {"RadarOverlay", {"true", "false"}},
                                   {"NationalLanguage", {"eng", "fra"}},      {"SimplifiedSymbols", {"true", "false"}},
                                   {"IgnoreScaleMinimum", {"true", "false"}}, {"FullLightLines", {"true", "false"}}};

TEST(PortrayalCaching, IsExactAndIncrementalWithTheOfficialAndBuiltInRules) {
    const auto harbour = sharedPath("data/s101-2.0/powerup/10100AA_X01SW.000");
    SKIP_WITHOUT(harbour);
    SKIP_WITHOUT(officialCatalogue());
    const auto read = [](const auto& path) { return readDataset(findInputs(path).datasets.at(0)); };
    const Catalogues official{loadPortrayalCatalogue(openTree(officialCatalogue())),
                              loadFeatureCatalogue(sharedPath("data/feature-catalogues/S-101-2.0.0.xml"))};
    const auto dataset = read(harbour);
    for (const Catalogues& catalogues : {official, Catalogues{builtInCatalogue()}}) {
        const auto portrayer = makePortrayer(dataset, catalogues);
        portrayer->portray({});
        EXPECT_LE(portrayer->portray({{"SafetyContour", "7"}})->featuresRun, dataset->features.size() / 2);
        EXPECT_EQ(portrayer->portray({})->featuresRun, 0);
        expectRandomChangesMatchColdRuns(dataset, catalogues, marinersChoices, 1, 8);
    }
    expectRandomChangesMatchColdRuns(read(sharedPath("data/s101-2.0/test-sections/101AA00DS0001.000")), official,
                                     marinersChoices, 2, 20);
}

TEST(PortrayalCaching, SaysWhyItRunsWholeCells) {
    const auto causeWith = [](const KeptState& state, const RuleOptions& options = {}) {
        return makePortrayer(cellOfKinds(), {catalogueKeeping(state)}, options)->portray({})->wholeRunCause;
    };
    EXPECT_EQ(causeWith(keptStates[0]), "");
    EXPECT_EQ(
        causeWith({"", false, "local state = {n = 0}\nfunction keep() state.n = state.n + 1 end function use() end"}),
        "Rules/rule.lua:2: 'n' is shared by all features, and a rule changes it");
    EXPECT_EQ(causeWith({"", false, "local all = {}\n\nfunction keep(f) all[#all + 1] = f.n end function use() end"}),
              "Rules/rule.lua:3: a rule adds to a list that all features share");
    EXPECT_EQ(causeWith(keptStates[0], {.usesCache = false}), "the cache is switched off");
}

TEST(PortrayalCaching, RunsEverythingEachTimeWhenSwitchedOff) {
    const auto portrayer = makePortrayer(cellOfKinds(), {catalogueKeeping(keptStates[0])}, {.usesCache = false});
    for (const char* value : {"0", "1", "0"})
        EXPECT_EQ(portrayer->portray({{"P", value}})->featuresRun, 24);
}

TEST(PortrayalCaching, IsExactWhereOneGroupHoldsMostOfALargeCell) {
    const KeptState joined{
        "", true,
        "function keep(f, v) features.F1.note = v end function use(f) return rawget(features.F1, 'note') end"};
    expectRandomChangesMatchColdRuns(cellOfKinds(3300), {catalogueKeeping(joined)},
                                     {{"P", {"0", "1", "2"}}, {"Q", {"0", "1"}}}, 1, 8);
}

TEST(PortrayalCaching, StaysIncrementalInALargeCell) {
    const auto portrayer = makePortrayer(cellOfKinds(3300), {catalogueKeeping(keptStates[0])});
    EXPECT_EQ(portrayer->portray({})->featuresRun, 3300);
    EXPECT_EQ(portrayer->portray({{"P", "1"}})->featuresRun, 1100);
}

TEST(WorkDivision, KeepsTogetherWhatSharesARecordAndUsesAnyNumberOfCores) {
    const auto cell = cellOfKinds(3000);
    const auto groups = foreseenGroups(*cell);
    for (const FeatureList& expected : {FeatureList{0, 1}, FeatureList{6, 10, 14}, FeatureList{18, 22}, FeatureList{7}})
        EXPECT_EQ(std::ranges::count(groups, expected), 1) << expected.front();
    for (const std::size_t cores : {1, 2, 4}) {
        const auto parts = dividedGroups(*cell, groups, cores);
        ASSERT_EQ(parts.size(), cores);
        std::set<std::uint32_t> all;
        for (const FeatureList& part : parts) {
            EXPECT_NEAR(static_cast<double>(part.size()), 3000.0 / static_cast<double>(cores), 3);
            EXPECT_EQ(std::ranges::count(part, 6), std::ranges::count(part, 14));
            all.insert(part.begin(), part.end());
        }
        EXPECT_EQ(all.size(), 3000);
    }
    const auto small = cellOfKinds();
    EXPECT_EQ(dividedGroups(*small, foreseenGroups(*small), 8).size(), 1);
}

TEST(PortrayalCaching, TheBuiltInRulesKeepNoStateAndSoMayBeDivided) {
    DatasetBuilder cell;
    for (int index = 0; index < 400; ++index) {
        const double west = index * 0.01;
        cell.addAreaFeature("DepthArea", rectangle(west, 0, west + 0.01, 1),
                            {{"depthRangeMinimumValue", std::to_string(index % 60)}});
        cell.addPointFeature(index % 2 == 0 ? "Wreck" : "LateralBuoy", {west, 0.5});
    }
    const auto dataset = cell.build();
    const auto watched = loadPortrayalCatalogue(builtInCatalogue()->files);
    ASSERT_FALSE(watched->isBuiltIn);
    const auto audited = makePortrayer(dataset, {watched});
    const auto trusted = makePortrayer(dataset, {builtInCatalogue()});
    for (const char* contour : {"30", "7"}) {
        const auto expected = audited->portray({{"SafetyContour", contour}});
        EXPECT_EQ(expected->wholeRunCause, "");
        EXPECT_EQ(emittedBy(*trusted->portray({{"SafetyContour", contour}})), emittedBy(*expected));
    }
}

TEST(PortrayalCaching, CannotBeNoticedByTheRules) {
    for (const KeptState& state : keptStates) {
        const Catalogues catalogues{catalogueKeeping(state)};
        EXPECT_EQ(emittedBy(*makePortrayer(cellOfKinds(), catalogues)->portray({{"P", "1"}})),
                  emittedBy(*makePortrayer(cellOfKinds(), catalogues, {.usesCache = false})->portray({{"P", "1"}})))
            << state.name;
    }
}

} // namespace
} // namespace leadline::test
