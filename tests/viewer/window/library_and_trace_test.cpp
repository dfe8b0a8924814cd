#include "core/catalogue/catalogue_library.h"
#include "tests/support/edited_catalogue.h"
#include "tests/support/loopback_server.h"
#include "tests/support/lua_catalogue.h"
#include "tests/viewer/window/window_fixture.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QDockWidget>
#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QTabWidget>
#include <gmock/gmock.h>

namespace leadline::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class LibraryWindow : public WindowTest {
protected:
    void TearDown() override {
        WindowTest::TearDown();
        qunsetenv("LEADLINE_CATALOGUE_SOURCES");
        std::filesystem::remove_all(CatalogueLibrary().folder());
    }

    void publishAt(const std::string& address) const {
        const auto file =
            folder.write("sources.json", R"({"format": 1, "sets": [{"addresses": [")" + address + "\"]}]}");
        qputenv("LEADLINE_CATALOGUE_SOURCES", QByteArray::fromStdString(toUtf8(file)));
    }
    std::string message() { return child<QLabel>("libraryMessage").text().toStdString(); }
    bool usesBuiltIn() { return session().snapshot()->cells.at(0)->catalogues.portrayal->isBuiltIn; }

    TemporaryFolder folder;
    const std::string zip = zipOfFiles(portrayalCatalogueFiles("S-101", "2.0.0"));
};

TEST_F(LibraryWindow, UsesADroppedCatalogueUntilItIsRemoved) {
    start();
    QMimeData dropped;
    dropped.setUrls({QUrl::fromLocalFile(QString::fromStdString(toUtf8(folder.write("<b>rules.zip", zip))))});
    QDragEnterEvent entering({50, 50}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QDropEvent dropping({50, 50}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QApplication::sendEvent(&window(), &entering);
    QApplication::sendEvent(&window(), &dropping);
    settle();
    EXPECT_EQ(message(), "Added the S-101 portrayal catalogue 2.0.0.");
    EXPECT_FALSE(usesBuiltIn());

    clickRow(child<QAbstractItemView>("libraryEntries"), "S-101 portrayal");
    click(child("libraryRemove"));
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("libraryEntries")), HasSubstr("None yet"));
    EXPECT_TRUE(usesBuiltIn());
}

TEST_F(LibraryWindow, DownloadsOnlyWhenAskedAndExplainsFailure) {
    const LoopbackServer server({{"/rules.zip", LoopbackServer::file(zip)}});
    publishAt(server.address("/absent"));
    start();
    trigger("getCatalogues");
    EXPECT_THAT(message(), HasSubstr(server.address("/absent")));
    EXPECT_EQ(server.requests(), 0);
    click(child("libraryDownload"));
    EXPECT_THAT(message(), AllOf(HasSubstr("404"), HasSubstr("by hand")));

    publishAt(server.address("/rules.zip"));
    click(child("libraryOfficial"));
    click(child("libraryDownload"));
    EXPECT_THAT(rowsOf(child<QAbstractItemView>("libraryEntries")), HasSubstr(server.address("/rules.zip")));
    EXPECT_FALSE(usesBuiltIn());
}

TEST_F(LibraryWindow, CancelsAStalledDownload) {
    const LoopbackServer server({{"/slow.zip", LoopbackServer::announcing(1'000'000) + std::string(500'000, 'x')}});
    publishAt(server.address("/slow.zip"));
    start();
    trigger("getCatalogues");
    QMetaObject::invokeMethod(&child("libraryDownload"), "click");
    EXPECT_TRUE(waitUntil([&] { return message() == "Downloading slow.zip: 0.5 MB"; })) << message();
    click(child("libraryCancel"));
    EXPECT_EQ(message(), "Cancelled.");
    EXPECT_TRUE(CatalogueLibrary().ids().empty());
}

using TraceWindow = WindowTest;

TEST_F(TraceWindow, ExplainsAPickedFeatureAndStepsBothWays) {
    const EditedCatalogue catalogue;
    catalogue.write("Rules/probe.lua", R"(local isChecking = false
function TypeSystemChecks(isOn) isChecking = isOn end
return function(feature, draw, settings)
    HostDebuggerEntry('start_performance', 'probing')
    local size = feature:number('size') or 1
    local limit = settings.SafetyContour
    HostDebuggerEntry('stop_performance', 'probing')
    HostDebuggerEntry('break')
    HostDebuggerEntry('trace', 'size is ' .. size)
    if isChecking then
        HostDebuggerEntry('first_chance_error', 'wrong type', 2)
        error('wrong type')
    end
    draw:add('PointInstruction:PROBE')
end
)");
    start({catalogue.cell(), "--catalogue", catalogue.argument(), "--set", "SafetyContour=12"});
    openPanel("trace");
    const auto position = [&] { return child<QLabel>("tracePosition").text().toStdString(); };
    const auto rows = [&](const char* name) { return rowsOf(child<QAbstractItemView>(name)); };
    EXPECT_THAT(position(), HasSubstr("Click a feature"));

    clickChart(EditedCatalogue::secondProbe);
    EXPECT_THAT(position(), AllOf(HasSubstr("Probe F3"), HasSubstr("Rules/probe.lua:8")));
    EXPECT_THAT(rows("traceSummary"),
                AllOf(HasSubstr("SafetyContour | 12"), HasSubstr("4-10, 14"), HasSubstr("PROBE")));
    EXPECT_THAT(rows("traceHostCalls"), HasSubstr(R"(HostFeatureGetSimpleAttribute("F3", "", "size") → {"2"})"));
    EXPECT_THAT(rows("traceOutput"), HasSubstr("Trace | size is 2"));
    EXPECT_THAT(rows("traceCounters"), HasSubstr("probing | 2"));
    EXPECT_THAT(rows("traceLocals"), HasSubstr("limit | 12"));
    EXPECT_THAT(rows("traceSource"), HasSubstr("8 |      HostDebuggerEntry('break')"));

    click(child("traceBack"));
    click(child("traceBackOver"));
    EXPECT_THAT(position(), HasSubstr("Rules/probe.lua:6"));
    EXPECT_THAT(rows("traceLocals"), AllOf(HasSubstr("size | 2"), testing::Not(HasSubstr("limit"))));
    click(child("traceForward"));
    EXPECT_THAT(position(), HasSubstr("Rules/settings.lua"));
    click(child("traceOut"));
    EXPECT_THAT(position(), HasSubstr("Rules/probe.lua:7"));
    click(child("traceContinue"));
    EXPECT_THAT(position(), HasSubstr("Rules/probe.lua:8"));

    EXPECT_TRUE(child("traceSource").isVisible());
    EXPECT_GT(2 * child("traceSource").width(), child<QDockWidget>("trace").width());

    click(child("traceTypeChecks"));
    EXPECT_THAT(rows("traceSummary"), AllOf(HasSubstr("Rules/probe.lua:12: wrong type"), HasSubstr("Rules/main.lua:")));
    child<QTabWidget>("traceTabs").setCurrentIndex(2);
    clickRow(child<QAbstractItemView>("traceOutput"), "First-chance error");
    EXPECT_THAT(position(), HasSubstr("Rules/probe.lua:11"));
}

} // namespace
} // namespace leadline::test
