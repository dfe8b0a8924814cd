#include "tests/support/test_environment.h"

#include <QCoreApplication>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    const leadline::test::IsolatedUser user;
    const QCoreApplication application(argc, argv);
    return RUN_ALL_TESTS();
}
