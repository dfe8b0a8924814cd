#include "viewer/cli/checks_command.h"

#include "core/base/text.h"
#include "core/validation/check_list.h"
#include "core/validation/reports.h"
#include "core/validation/scripts/check_scripts.h"
#include "viewer/cli/commands.h"

#include <iomanip>
#include <iostream>

namespace leadline {
namespace {

Json listedCheckJson(const ListedCheck& check) {
    Json json{
        {"id", check.id}, {"class", toString(check.rank)}, {"status", check.whyNotRun.empty() ? "run" : "not-run"}};
    for (const auto& [key, text] :
         {std::pair("reason", check.whyNotRun), std::pair("check", check.name), std::pair("title", check.title),
          std::pair("remedy", check.remedy), std::pair("appliesTo", check.appliesTo)}) {
        if (!text.empty())
            json[key] = text;
    }
    return json;
}

void printCheckTable(const std::vector<ListedCheck>& checks) {
    struct Share {
        int run = 0;
        int all = 0;
    };
    std::map<std::string, Share> lists;
    for (const ListedCheck& check : checks) {
        std::cout << std::left << std::setw(13) << check.id + ' ' << std::setw(10) << toString(check.rank)
                  << (check.whyNotRun.empty() ? "run      " + check.title : "not-run  " + check.whyNotRun) << '\n';
        const std::string list = "S-158:" + check.id.substr(0, check.id.find('_'));
        const char* collection = check.id.starts_with("100_5") ? " B" : check.id.starts_with("100_") ? " A" : "";
        Share& share = lists[check.isOfficial ? list + collection : "Other checks"];
        share.run += check.whyNotRun.empty() ? 1 : 0;
        ++share.all;
    }
    std::cout << '\n';
    for (const auto& [list, share] : lists)
        std::cout << list << ": " << share.run << " of " << share.all << " are run\n";
    std::cout << noCertification << '\n';
}

} // namespace

void CheckArguments::addTo(Command& command) {
    const auto listInto = [](std::vector<std::string>& patterns) {
        return [&patterns](const std::string& list) {
            for (const std::string_view pattern : split(list, ','))
                patterns.emplace_back(trimmed(pattern));
        };
    };
    command.repeatedOption(
        "--checks", "FOLDER", [this](const std::string& folder) { folders.push_back(folder); },
        "Also run the Lua checks in this folder");
    command.repeatedOption("--skip", "CHECK,...", listInto(skipped),
                           "Switch checks off, by name or S-158 identifier; 101_10* is a pattern");
    command.repeatedOption("--only", "CHECK,...", listInto(only), "Switch all other checks off");
    command.option("--accepted", "FILE", accepted,
                   "The file of accepted findings and switched-off checks, or `none`; by default the window's");
}

std::filesystem::path CheckArguments::reviewFile() const {
    return accepted ? pathFromUtf8(*accepted) : defaultReviewFile();
}

Review CheckArguments::review() const {
    std::error_code ignored;
    if (accepted ? accepted == "none" : !exists(defaultReviewFile(), ignored))
        return {};
    return readReview(reviewFile());
}

ValidationOptions CheckArguments::options(const Review& review) const {
    // A folder that the review names too would report everything twice.
    Review others = review;
    std::erase_if(others.folders, [&](const std::string& kept) {
        return std::ranges::any_of(folders, [&](const std::string& named) {
            std::error_code ignored;
            return equivalent(reviewFile().parent_path() / pathFromUtf8(kept), pathFromUtf8(named), ignored);
        });
    });
    ValidationOptions options = others.options(reviewFile());
    options.off.insert(options.off.begin(), skipped.begin(), skipped.end());
    options.only = only;
    for (const std::string& folder : folders)
        options.ownChecks.push_back(CheckScripts::inFolder(pathFromUtf8(folder)));
    requireKnownChecks(skipped, options, "--skip");
    requireKnownChecks(only, options, "--only");
    return options;
}

void addChecksCommand(Command& parent) {
    struct Arguments {
        CheckArguments checks;
        bool json = false;
    };
    const auto arguments = std::make_shared<Arguments>();
    Command command = parent.subcommand("checks", "List the checks of S-158, whether each is run, and why not");
    arguments->checks.addTo(command);
    command.flag("--json", arguments->json, "Print the list as JSON");
    command.onRun([arguments] {
        const ValidationOptions options = arguments->checks.options(arguments->checks.review());
        const auto checks = listChecks(options);
        if (arguments->json) {
            Json json{{"version", 1}, {"other", Json::array()}, {"checks", Json::array()}};
            for (const ListedCheck& check : checks)
                json[check.isOfficial ? "checks" : "other"].push_back(listedCheckJson(check));
            std::cout << jsonText(json, JsonLayout::ItemPerLine) << '\n';
        } else {
            printCheckTable(checks);
        }
        ExitStatus status = ExitStatus::Done;
        for (const auto& folder : options.ownChecks) {
            for (const std::string& problem : folder->problems()) {
                printDiagnostics({{Severity::Error, "", "", problem}});
                status = ExitStatus::ErrorsFound;
            }
        }
        return status;
    });
}

} // namespace leadline
