#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace leadline {

enum class ExitStatus : int { Done = 0, ErrorsFound = 1, UnusableInput = 2 };

/// Qt's application object takes on the user's locale. Call this after making it, so that the C libraries under the
/// rules write numbers and sort text alike on every machine.
void ignoreUserLocale();

/// A command line, or one subcommand of it. Keeps CLI11, which is slow to compile, in one file.
/// The variables that it fills must live until the action has run.
class Command {
public:
    Command(const std::string& program, const std::string& description);

    Command subcommand(const std::string& name, const std::string& description);
    /// A required positional argument.
    void argument(const std::string& name, std::string& value, const std::string& help);
    void arguments(const std::string& name, std::vector<std::string>& values, const std::string& help, bool required);
    /// `names` is "--size" or "-o,--output"; `valueName` stands in the help.
    void option(const std::string& names, const std::string& valueName, std::optional<std::string>& value,
                const std::string& help, bool required = false);
    /// Repeatable; called in the order of the command line. It may throw InputError.
    void repeatedOption(const std::string& names, const std::string& valueName,
                        std::function<void(const std::string&)> handler, const std::string& help);
    void flag(const std::string& names, bool& value, const std::string& help);
    void onRun(std::function<ExitStatus()> action);

    /// Parses, and runs the chosen action. An exception becomes a message and UnusableInput.
    int run(int argc, char** argv);

private:
    struct Root;
    Command(std::shared_ptr<Root> root, CLI::App* app) : root_(std::move(root)), app_(app) {}

    std::shared_ptr<Root> root_;
    CLI::App* app_ = nullptr;
};

} // namespace leadline
