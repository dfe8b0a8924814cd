#include "tests/support/lua_catalogue.h"

#include "tests/support/test_environment.h"

#include <zip.h>

namespace leadline::test {

std::shared_ptr<PortrayalCatalogue> catalogueOfRules(const NamedFiles& rules) {
    auto catalogue = std::make_shared<PortrayalCatalogue>();
    NamedFiles files;
    for (const auto& [name, text] : rules) {
        files.emplace_back("Rules/" + name, text);
        RuleFile& rule = catalogue->ruleFiles.emplace_back();
        rule.id = rule.fileName = name;
        rule.path = files.back().first;
        rule.isTopLevel = files.size() == 1;
    }
    catalogue->files = openMemory("test", files);
    for (const char* name : {"P", "Q", "R"})
        catalogue->parameters.push_back({.id = name, .defaultValue = "0"});
    return catalogue;
}

std::string smallFramework() {
    return R"lua(
local values = {}
function PortrayalCreateContextParameter(name, _, default) return { name, default } end
function PortrayalSetContextParameter(name, value) values[name] = value end
function GetUnknownAttributeString() return '?' end

for name in ([[SpatialAssociation Point MultiPoint CurveSegment Curve CompositeCurve Surface ArcByCenterPoint
    CircleByCenterPoint SplineCurve PolynomialSpline Knot Vector Item NamedType ObjectType InformationType FeatureType
    InformationAssociation FeatureAssociation Role SimpleAttribute ComplexAttribute ListedValue AttributeBinding
    InformationBinding FeatureBinding AttributeConstraints]]):gmatch('%a+') do
    _G['Create' .. name] = function(...) return { name = name, count = select('#', ...), ... } end
end

function show(value)
    if type(value) ~= 'table' then return tostring(value) end
    local parts = {}
    for index = 1, value.count or #value do parts[index] = show(value[index]) end
    return (value.name or '') .. '(' .. table.concat(parts, ' ') .. ')'
end

local onDemand = { __index = function(feature, code)
    local value = HostFeatureGetSimpleAttribute(rawget(feature, 'id'), '', code)[1]
    feature[code] = value
    return value
end }

function PortrayalInitializeContextParameters(list)
    for _, parameter in ipairs(list) do values[parameter[1]] = parameter[2] end
    features = {}
    for index, id in ipairs(HostGetFeatureIDs()) do
        features[index] = setmetatable({ id = id }, onDemand)
        features[id] = features[index]
    end
end

function PortrayalMain(ids)
    --[[before the loop]]
    for _, id in ipairs(ids) do
        local observed = {}
        function observed.read(name)
            observed[#observed + 1] = name .. ':' .. values[name]
            return values[name]
        end
        local succeeded, result = pcall(function()
            require 'rule'
            return (Rule(features[id], observed.read))
        end)
        if not succeeded then
            HostDebuggerEntry('trace', 'Error: ' .. tostring(result))
            result = 'fallback'
        end
        --[[in the loop]]
        if result and not HostPortrayalEmit(id, show(result), table.concat(observed, ';')) then return false end
    end
    return true
end
)lua";
}

std::shared_ptr<PortrayalCatalogue> catalogueWithRule(const std::string& rule, const NamedFiles& others) {
    NamedFiles files{{"main.lua", smallFramework()}, {"rule.lua", rule}};
    files.insert(files.end(), others.begin(), others.end());
    return catalogueOfRules(files);
}

NamedFiles portrayalCatalogueFiles(const std::string& product, const std::string& version, const std::string& rules) {
    return {{"portrayal_catalogue.xml", "<portrayalCatalog productId='" + product + "' version='" + version + R"('>
              <colorProfiles><colorProfile id='colours'><fileName>colours.xml</fileName></colorProfile></colorProfiles>
              <rules><ruleFile id='main'><fileName>main.lua</fileName><fileFormat>LUA</fileFormat>
              <ruleType>TopLevelTemplate</ruleType></ruleFile></rules></portrayalCatalog>)"},
            {"ColorProfiles/colours.xml", R"(<colorProfile><palette name='Day'><item token='NODTA'>
              <srgb><red>1</red><green>2</green><blue>3</blue></srgb></item></palette></colorProfile>)"},
            {"Rules/main.lua", rules + R"(
              function PortrayalMain(ids)
                  for _, id in ipairs(ids) do HostPortrayalEmit(id, 'NullInstruction', '') end
              end)"}};
}

std::string featureCatalogueXml(const std::string& product, const std::string& version, const std::string& content) {
    return "<fc:S100_FC_FeatureCatalogue xmlns:fc='urn:any'><fc:versionNumber>" + version +
           "</fc:versionNumber><fc:productId>" + product + "</fc:productId>" + content +
           "</fc:S100_FC_FeatureCatalogue>";
}

std::string zipOfFiles(const NamedFiles& files) {
    const TemporaryFolder folder;
    const auto path = folder.path() / "files.zip";
    zip_t* zip = zip_open(toUtf8(path).c_str(), ZIP_CREATE, nullptr);
    for (const auto& [name, bytes] : files)
        zip_file_add(zip, name.c_str(), zip_source_buffer(zip, bytes.data(), bytes.size(), 0), ZIP_FL_ENC_UTF_8);
    zip_close(zip);
    return readFile(path);
}

} // namespace leadline::test
