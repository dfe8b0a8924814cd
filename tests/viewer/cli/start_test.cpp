#include "core/base/files.h"
#include "tests/support/test_environment.h"

#include <gmock/gmock.h>

namespace leadline {
namespace {

TEST(CommandLineStart, LeavesTheLargeLibrariesUntilTheyAreUsed) {
    const auto listing = test::runProgram("ldd", {toUtf8(test::programPath("leadline-cli"))});
    EXPECT_THAT(listing.out, testing::HasSubstr("libQt6Core"));
    EXPECT_THAT(listing.out, testing::Not(testing::ContainsRegex("libproj|libhdf5")))
        << "a name is missing from core/geo/proj_library.h or core/formats/hdf5/hdf5_names.h";
}

} // namespace
} // namespace leadline
