#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace leadline::test {

/// The checkout: the nearest folder with a `core` and a `resources`, from the working folder or the program upwards.
std::filesystem::path sourceRoot();
/// A path under $LEADLINE_TEST_SHARED, by default `../shared`.
std::filesystem::path sharedPath(std::string_view relative = {});
/// A catalogue under $LEADLINE_TEST_CATALOGUES.
std::filesystem::path officialCatalogue(std::string_view name = "S-101-2.0.0");
/// A program of this build, such as `leadline-cli`.
std::filesystem::path programPath(std::string_view name);

class TemporaryFolder {
public:
    TemporaryFolder();
    ~TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    /// Creates the file and the folders above it.
    std::filesystem::path write(std::string_view relative, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

/// Points the data, settings and cache folders at a temporary one, so that no test sees or harms the user's own.
class IsolatedUser {
public:
    IsolatedUser();

private:
    TemporaryFolder home_;
};

struct ProgramResult {
    int status = -1; ///< -1 after a signal
    std::string out;
    std::string err;
};
ProgramResult runProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments);
ProgramResult runCli(const std::vector<std::string>& arguments);

} // namespace leadline::test

#define SKIP_WITHOUT(path)                                                                                             \
    if (!std::filesystem::exists(path))                                                                                \
    GTEST_SKIP() << (path) << " is absent"
