#pragma once

#include "core/formats/iso8211/cell_writer.h"
#include "tests/support/test_harbour.h"
#include "tests/viewer/window/window_fixture.h"

namespace leadline::test {

/// The window on the test harbour, with its feature catalogue.
class HarbourWindow : public WindowTest {
protected:
    void startOnHarbour(std::vector<std::string> arguments = {}) {
        arguments.insert(arguments.end(), {toUtf8(cell), "--feature-catalogue",
                                           toUtf8(folder.write("fc.xml", harbour::featureCatalogueXml()))});
        start(arguments);
    }
    /// The built-in colours, and two top-level rules that draw nothing.
    std::string bareCatalogue() const {
        const auto builtIn = openBuiltIn("catalogue");
        for (const std::string& path : builtIn->paths()) {
            if (path.starts_with("ColorProfiles/"))
                folder.write("bare/" + path, builtIn->read(path));
        }
        std::string rules;
        for (const std::string name : {"first", "second"}) {
            rules += "<ruleFile id='" + name + "'><fileName>" + name + ".lua</fileName><fileFormat>LUA</fileFormat>" +
                     "<ruleType>TopLevelTemplate</ruleType></ruleFile>";
            folder.write("bare/Rules/" + name + ".lua", "local def = 'Id:" + name + R"(;NullInstruction'
                function PortrayalInitializeContextParameters() end
                function PortrayalMain()
                    HostPortrayalEmit('F3', def, '')
                    return true
                end)");
        }
        folder.write(
            "bare/portrayal_catalogue.xml",
            "<portrayalCatalog productId='S-101' version='2.0.0'><colorProfiles><colorProfile id='c'><fileName>"
            "colours.xml</fileName></colorProfile></colorProfiles><rules>" +
                rules + "</rules></portrayalCatalog>");
        return toUtf8(folder.path() / "bare");
    }
    std::string selected() {
        return session().selection() ? toString(session().selection()->record().id()) : "nothing";
    }
    std::string notices() { return window().chartView().accessibleDescription().toStdString(); }

    TemporaryFolder folder;
    std::filesystem::path cell = folder.write("cells/101AA00HAVEN.000", writeCell(harbour::builder().dataset()));
};

inline testing::AssertionResult holds(const std::string& text, std::string_view part) {
    if (text.find(part) != std::string::npos)
        return testing::AssertionSuccess() << '"' << part << "\" is in:\n" << text;
    return testing::AssertionFailure() << '"' << part << "\" is not in:\n" << text;
}

} // namespace leadline::test
