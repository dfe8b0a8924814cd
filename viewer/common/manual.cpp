#include "viewer/common/manual.h"

#include "core/base/text.h"

#include <algorithm>

namespace leadline {
namespace {

using Options = std::vector<OptionHelp>;

/// The options that several commands take alike, which are described once.
Options sharedOptions(const std::vector<CommandHelp>& commands) {
    Options shared;
    for (const CommandHelp& command : commands) {
        for (const OptionHelp& option : command.options) {
            const auto takesIt = [&](const CommandHelp& other) {
                return std::ranges::count(other.options, option) > 0;
            };
            if (std::ranges::count_if(commands, takesIt) > 1 && std::ranges::count(shared, option) == 0)
                shared.push_back(option);
        }
    }
    return shared;
}

std::string spelling(const OptionHelp& option) {
    return join(option.names, ", ") + (option.valueName.empty() ? "" : ' ' + option.valueName);
}

std::string synopsis(const CommandHelp& command) {
    std::string text = command.path + (command.subcommands.empty() ? "" : " SUBCOMMAND");
    for (const OptionHelp& argument : command.arguments) {
        const std::string name = argument.names.front() + (argument.takesMany ? "..." : "");
        text += argument.isRequired ? ' ' + name : " [" + name + ']';
    }
    for (const OptionHelp& option : command.options) {
        if (option.isRequired)
            text += ' ' + option.names.front() + ' ' + option.valueName;
    }
    return text + (std::ranges::all_of(command.options, &OptionHelp::isRequired) ? "" : " [OPTIONS]");
}

/// What a command's own section describes, and the names of the shared options that it takes besides.
struct CommandSection {
    Options described;
    std::vector<std::string> sharedNames;

    CommandSection(const CommandHelp& command, const Options& shared) : described(command.arguments) {
        for (const OptionHelp& option : command.options) {
            if (std::ranges::count(shared, option) > 0)
                sharedNames.push_back(option.names.back());
            else
                described.push_back(option);
        }
    }
};

std::string subcommandName(const CommandHelp& command) {
    return command.path.substr(command.path.find(' ') + 1);
}

std::string escaped(std::string_view text, std::string_view special) {
    std::string result;
    for (const char c : text)
        result += special.find(c) == std::string_view::npos ? std::string{c} : std::string{'\\', c};
    return result;
}

/// The \& keeps a line that starts with a full stop from being read as a request.
std::string roff(std::string_view text) {
    return "\\&" + escaped(text, "\\-");
}

std::string roffList(const Options& options) {
    std::string text;
    for (const OptionHelp& option : options)
        text += ".TP\n.B " + roff(spelling(option)) + '\n' + roff(option.help) + '\n';
    return text;
}

std::string markdownTable(const Options& options) {
    std::string text = options.empty() ? "" : "\n| Option | Meaning |\n|---|---|\n";
    for (const OptionHelp& option : options)
        text += "| `" + escaped(spelling(option), "|") + "` | " + escaped(option.help, "|<*") + " |\n";
    return text;
}

} // namespace

std::string manPage(const std::vector<CommandHelp>& commands) {
    const CommandHelp& program = commands.front();
    const Options shared = sharedOptions(commands);
    std::string text = ".TH " + program.path + " 1 \"\" \"Leadline " LEADLINE_VERSION "\" \"User Commands\"\n";
    text += ".SH NAME\n" + escaped(program.path + " - ", "-") + escaped(program.description, "\\-") + '\n';
    for (const CommandHelp& command : commands) {
        const bool isProgram = &command == &program;
        const CommandSection section(command, shared);
        text += isProgram ? ".SH SYNOPSIS\n" : ".SS " + roff(subcommandName(command)) + '\n';
        text += ".B " + roff(synopsis(command)) + '\n';
        text += isProgram ? ".SH OPTIONS\n" : ".PP\n" + roff(command.description) + ".\n";
        if (isProgram)
            text += roffList({{.names = {"-h", "--help"}, .help = "Describe the command that it follows"}});
        text += roffList(section.described);
        if (!section.sharedNames.empty())
            text += ".PP\nShared options: " + roff(join(section.sharedNames, ", ")) + ".\n";
        if (isProgram && !command.subcommands.empty())
            text += ".SH SUBCOMMANDS\n";
    }
    if (!shared.empty())
        text += ".SH SHARED OPTIONS\n" + roffList(shared);
    return text + R"(.SH EXIT STATUS
0 when done, perhaps with warnings; 1 when a command that checks something found errors; 2 when the input or the
arguments cannot be used.
.SH SEE ALSO
.BR leadline (1),
.BR leadline\-cli (1),
and the guides in
.IR /usr/share/doc/leadline/docs .
)";
}

std::string markdownReference(const std::vector<CommandHelp>& commands) {
    const Options shared = sharedOptions(commands);
    std::string text = "# Options\n\n`" + commands.front().path +
                       " --manual markdown` writes this page. [Command line](command-line.md) has examples, and every "
                       "command takes `--help`.\n";
    for (const CommandHelp& command : commands) {
        const CommandSection section(command, shared);
        text += "\n## " + subcommandName(command) + "\n\n    " + synopsis(command) + "\n\n" + command.description;
        text += command.description.ends_with('.') ? "\n" : ".\n";
        text += markdownTable(section.described);
        if (!section.sharedNames.empty())
            text += "\n[Shared options](#shared-options): `" + join(section.sharedNames, "`, `") + "`.\n";
    }
    return shared.empty() ? text : text + "\n## Shared options\n" + markdownTable(shared);
}

std::string bashCompletion(const std::vector<CommandHelp>& commands) {
    const std::string& program = commands.front().path;
    std::string known, cases;
    for (const CommandHelp& command : commands) {
        std::vector<std::string> options{"--help"};
        for (const OptionHelp& option : command.options)
            options.insert(options.end(), option.names.begin(), option.names.end());
        known += (known.empty() ? "'" : " | '") + command.path + '\'';
        cases += "    '" + command.path + "') words='" + join(command.subcommands, " ") + "' options='" +
                 join(options, " ") + "' ;;\n";
    }
    // With nothing to offer, `-o default` lets the shell complete a file name.
    return "_" + program + "() {\n    local command=" + program +
           R"( current=${COMP_WORDS[COMP_CWORD]} word words options
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        case "$command $word" in )" +
           known + ") command+=\" $word\" ;; esac\n    done\n    case $command in\n" + cases + R"sh(    esac
    [[ $current == -* ]] && words=$options
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _)sh" +
           program + ' ' + program + '\n';
}

} // namespace leadline
