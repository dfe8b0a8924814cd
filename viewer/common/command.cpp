#include "viewer/common/command.h"

#include "viewer/common/manual.h"

#include <CLI/CLI.hpp>
#include <clocale>
#include <iostream>

namespace leadline {
namespace {

void describe(const CLI::App& app, const std::string& path, std::vector<CommandHelp>& commands) {
    CommandHelp command{path, app.get_description()};
    for (const CLI::Option* option : app.get_options()) {
        if (option == app.get_help_ptr())
            continue;
        OptionHelp help{CLI::detail::split(option->get_name(option->get_positional(), true), ','),
                        option->get_items_expected_max() == 0 ? "" : option->get_type_name(), option->get_description(),
                        option->get_required(), option->get_expected_max() > 1};
        (option->get_positional() ? command.arguments : command.options).push_back(std::move(help));
    }
    for (const CLI::App* inner : app.get_subcommands({}))
        command.subcommands.push_back(inner->get_name());
    commands.push_back(std::move(command));
    for (const CLI::App* inner : app.get_subcommands({}))
        describe(*inner, path + ' ' + inner->get_name(), commands);
}

std::string manualOf(const CLI::App& app, const std::string& format) {
    std::vector<CommandHelp> commands;
    describe(app, app.get_name(), commands);
    if (format == "man")
        return manPage(commands);
    if (format == "markdown")
        return markdownReference(commands);
    if (format == "bash")
        return bashCompletion(commands);
    throw CLI::ValidationError("--manual", '"' + format + "\" is not one of: man, markdown, bash");
}

} // namespace

void ignoreUserLocale() {
    std::setlocale(LC_NUMERIC, "C");
    std::setlocale(LC_COLLATE, "C");
}

struct Command::Root {
    CLI::App app;
    std::function<ExitStatus()> chosenAction;
};

Command::Command(const std::string& program, const std::string& description)
    : root_(std::make_shared<Root>()), app_(&root_->app) {
    app_->name(program)->description(description);
    app_->set_version_flag("--version", program + " " LEADLINE_VERSION);
    app_->add_option_function<std::string>(
            "--manual",
            [app = app_](const std::string& format) {
                std::cout << manualOf(*app, format);
                throw CLI::Success();
            },
            "Write the man page (man), the option reference (markdown) or the shell completion (bash), and exit")
        ->type_name("FORMAT");
}

Command Command::subcommand(const std::string& name, const std::string& description) {
    app_->require_subcommand(0, 1);
    return {root_, app_->add_subcommand(name, description)};
}

void Command::argument(const std::string& name, std::string& value, const std::string& help) {
    app_->add_option_function<std::string>(
            name, [&value](const std::string& text) { value = text; }, help)
        ->type_name("")
        ->required();
}

void Command::arguments(const std::string& name, std::vector<std::string>& values, const std::string& help,
                        bool required) {
    app_->add_option(name, values, help)->type_name("")->required(required);
}

void Command::option(const std::string& names, const std::string& valueName, std::optional<std::string>& value,
                     const std::string& help, bool required) {
    app_->add_option_function<std::string>(
            names, [&value](const std::string& text) { value = text; }, help)
        ->type_name(valueName)
        ->required(required)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void Command::repeatedOption(const std::string& names, const std::string& valueName,
                             std::function<void(const std::string&)> handler, const std::string& help) {
    app_->add_option_function<std::string>(
            names, [handler = std::move(handler)](const std::string& text) { handler(text); }, help)
        ->type_name(valueName)
        ->trigger_on_parse();
}

void Command::flag(const std::string& names, bool& value, const std::string& help) {
    app_->add_flag_callback(
        names, [&value] { value = true; }, help);
}

void Command::onRun(std::function<ExitStatus()> action) {
    app_->callback([root = root_.get(), action = std::move(action)] {
        if (!root->chosenAction) // a subcommand's callback comes before its parent's
            root->chosenAction = action;
    });
}

int Command::run(int argc, char** argv) {
    const std::string program = app_->get_name();
    try {
        app_->parse(argc, argv);
        if (root_->chosenAction) {
            const ExitStatus status = root_->chosenAction();
            if (std::cout.flush())
                return static_cast<int>(status);
            std::cerr << program << ": error: cannot write to standard output\n";
        } else {
            std::cerr << program << ": error: name a subcommand\n\n" << app_->help();
        }
    } catch (const CLI::Success& request) {
        return app_->exit(request);
    } catch (const CLI::ParseError& error) {
        // CLI11 would list the mistyped word, and all that follows it, backwards.
        const CLI::App* reached = app_;
        while (!reached->get_subcommands().empty())
            reached = reached->get_subcommands().front();
        const std::vector<std::string> unknown = reached->remaining();
        if (!reached->get_subcommands({}).empty() && !unknown.empty() && !unknown.front().starts_with('-')) {
            std::cerr << program << ": error: there is no subcommand " << unknown.front() << "; choose from:";
            for (const CLI::App* known : reached->get_subcommands({}))
                std::cerr << ' ' << known->get_name();
            std::cerr << '\n';
            return static_cast<int>(ExitStatus::UnusableInput);
        }
        std::cerr << program << ": error: " << error.what() << "\nRun with --help for more information.\n";
    } catch (const std::bad_alloc&) {
        std::cerr << program << ": error: out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << program << ": error: " << error.what() << '\n';
    }
    return static_cast<int>(ExitStatus::UnusableInput);
}

} // namespace leadline
