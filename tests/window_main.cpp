#include "tests/support/test_environment.h"

#include <QApplication>
#include <gtest/gtest.h>
#include <iostream>

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    const leadline::test::IsolatedUser user;
    // A screen the size of a laptop's; the default is too small for the docks.
    const leadline::test::TemporaryFolder folder;
    const auto screens = folder.write("screens.json", R"({"screens": [{"width": 1366, "height": 768}]})");
    qputenv("QT_QPA_PLATFORM", "offscreen:configfile=" + QByteArray::fromStdString(screens.string()));
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
        if (!message.startsWith("This plugin does not support"))
            std::cerr << message.toStdString() << '\n';
    });
    const QApplication application(argc, argv);
    QApplication::setQuitOnLastWindowClosed(false);
    return RUN_ALL_TESTS();
}
