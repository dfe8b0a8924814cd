#pragma once

#include <string>
#include <vector>

/// The man page, the option reference and the shell completion, all written from what `--help` says.
namespace leadline {

struct OptionHelp {
    /// "-o" and "--output"; or one name without a dash, for a positional argument.
    std::vector<std::string> names;
    std::string valueName, help;
    bool isRequired = false, takesMany = false;

    bool operator==(const OptionHelp&) const = default;
};

struct CommandHelp {
    /// The program and the subcommands that lead here, such as "leadline-cli catalogue add".
    std::string path;
    std::string description;
    std::vector<OptionHelp> arguments, options;
    std::vector<std::string> subcommands;
};

/// Each takes the program first, then every subcommand.
std::string manPage(const std::vector<CommandHelp>& commands);
std::string markdownReference(const std::vector<CommandHelp>& commands);
std::string bashCompletion(const std::vector<CommandHelp>& commands);

} // namespace leadline
