#include "tests/support/edited_catalogue.h"

#include "core/base/files.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/dataset_builder.h"
#include "tests/support/sample_cell.h"

#include <fstream>

namespace leadline::test {

EditedCatalogue::EditedCatalogue() {
    const auto original = builtInCatalogue();
    for (const auto& file : original->files->paths())
        write(file, original->files->read(file));

    const auto list = [&](const std::string& container, const std::string& element, const std::string& file) {
        replace("portrayal_catalogue.xml", "</" + container + '>',
                '<' + element +
                    " id=\"PROBE\"><description><name>PROBE</name><description>A test "
                    "&lt;b&gt;probe</description></description><fileName>" +
                    file + "</fileName></" + element + ">\n</" + container + '>');
    };
    list("symbols", "symbol", "PROBE.svg");
    list("lineStyles", "lineStyle", "PROBE.xml");
    list("areaFills", "areaFill", "PROBE.xml");
    list("rules", "ruleFile", "probe.lua");
    list("colorProfiles", "colorProfile", "probe.xml");
    std::string profile = "<colorProfile>\n";
    for (const auto& palette : original->palettes) {
        const bool isDay = &palette == &original->palettes.front();
        profile += "<palette name=\"" + palette.name + "\"><item token=\"PROBE\"><srgb><red>0</red><green>" +
                   (isDay ? "255" : "64") + "</green><blue>0</blue></srgb></item></palette>\n";
        write(palette.styleSheetPath,
              std::string(".fPROBE {fill:") + (isDay ? "#00FF00}\n" : "#004000}\n") + read(palette.styleSheetPath));
    }
    write("ColorProfiles/probe.xml", profile + "</colorProfile>\n");
    write("Symbols/PROBE.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="8mm" height="8mm" viewBox="-4 -4 8 8">
<circle cx="0" cy="0" r="3" class="fPROBE"/>
</svg>)");
    write("LineStyles/PROBE.xml", R"(<lineStyle><intervalLength>6</intervalLength>
<pen width="1"><color>PROBE</color></pen>
<dash><start>0</start><length>4</length></dash></lineStyle>)");
    write("AreaFills/PROBE.xml", R"(<symbolFill>
<symbol reference="PROBE"/><v1><x>9</x><y>0</y></v1><v2><x>0</x><y>9</y></v2></symbolFill>)");
    write("Rules/probe.lua", R"(return function(feature, draw)
    local size = math.min(math.abs(feature:number('size') or 1), 99)
    draw:add('DrawingPriority:99;ScaleFactor:' .. size)
    draw:symbol('PROBE')
end
)");
    write("Rules/main.lua", read("Rules/main.lua") + "rules.Probe = require('probe')\n");
}

std::filesystem::path EditedCatalogue::path(std::string_view relative) const {
    return relative.empty() ? folder_.path() / "catalogue" : path() / pathFromUtf8(relative);
}

std::string EditedCatalogue::argument() const {
    return toUtf8(path());
}

std::string EditedCatalogue::cell() const {
    DatasetBuilder cell;
    cell.addAreaFeature("DepthArea", rectangle(4, 52, 4.06, 52.04), {{"depthRangeMinimumValue", "50"}});
    cell.addPointFeature("Probe", firstProbe);
    cell.addPointFeature("Probe", secondProbe, {{"size", "2"}});
    return toUtf8(folder_.write("cells/101AA00TEST.000", writeCell(cell.dataset())));
}

std::string EditedCatalogue::featureCatalogue() const {
    const auto binding = [](const std::string& attribute, const std::string& lower, const std::string& upper) {
        return "<multiplicity><lower>" + lower + "</lower><upper>" + upper +
               "</upper></multiplicity><attribute ref=\"" + attribute + "\"/>";
    };
    return toUtf8(folder_.write(
        "features.xml", R"(<S100_FC_FeatureCatalogue><productId>S-101</productId><versionNumber>2.0.0</versionNumber>
<S100_FC_SimpleAttributes>
<S100_FC_SimpleAttribute><name>Size</name><code>size</code><valueType>real</valueType></S100_FC_SimpleAttribute>
<S100_FC_SimpleAttribute><name>Date Start</name><code>dateStart</code><valueType>S100_TruncatedDate</valueType></S100_FC_SimpleAttribute>
<S100_FC_SimpleAttribute><name>Colour</name><code>colour</code><valueType>enumeration</valueType><listedValues>
<listedValue><label>White</label><code>1</code></listedValue><listedValue><label>Red</label><code>3</code></listedValue></listedValues></S100_FC_SimpleAttribute>
</S100_FC_SimpleAttributes><S100_FC_ComplexAttributes>
<S100_FC_ComplexAttribute><name>Fixed Date Range</name><code>fixedDateRange</code><subAttributeBinding>)" +
                            binding("dateStart", "0", "1") + R"(</subAttributeBinding></S100_FC_ComplexAttribute>
</S100_FC_ComplexAttributes><S100_FC_FeatureTypes>
<S100_FC_FeatureType><name>Depth Area</name><code>DepthArea</code><permittedPrimitives>surface</permittedPrimitives></S100_FC_FeatureType>
<S100_FC_FeatureType><name>Unruled</name><code>Unruled</code><permittedPrimitives>point</permittedPrimitives></S100_FC_FeatureType>
<S100_FC_FeatureType><name>Probe</name><code>Probe</code><attributeBinding>)" +
                            binding("size", "0", "1") + "</attributeBinding><attributeBinding>" +
                            binding("colour", "1", "2") + "</attributeBinding><attributeBinding>" +
                            binding("fixedDateRange", "0", "1") + R"(</attributeBinding>
<permittedPrimitives>point</permittedPrimitives><permittedPrimitives>curve</permittedPrimitives></S100_FC_FeatureType>
</S100_FC_FeatureTypes></S100_FC_FeatureCatalogue>)"));
}

std::string EditedCatalogue::read(std::string_view relative) const {
    return readFile(path(relative));
}

void EditedCatalogue::write(std::string_view relative, std::string_view text) const {
    std::filesystem::create_directories(path(relative).parent_path());
    std::ofstream(path(relative), std::ios::binary) << text;
}

void EditedCatalogue::replace(std::string_view relative, std::string_view from, std::string_view to) const {
    auto text = read(relative);
    write(".saving", text.replace(text.find(from), from.size(), to));
    std::filesystem::rename(path(".saving"), path(relative));
}

} // namespace leadline::test
