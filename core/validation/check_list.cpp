#include "core/validation/check_list.h"

#include "core/validation/checks.h"
#include "core/validation/collection.h"
#include "core/validation/files/common/check_table.h"
#include "core/validation/scripts/check_scripts.h"

namespace leadline {
namespace {

/// A row for each identifier of each check, and one for each check that has none.
std::vector<ListedCheck> implementedChecks(const ValidationOptions& options) {
    std::vector<ListedCheck> rows;
    const auto add = [&](ListedCheck row, std::string_view s158) {
        const auto identifiers = identifiersIn(s158);
        for (const std::string& id : identifiers.empty() ? std::vector{row.name} : identifiers) {
            row.id = id;
            rows.push_back(row);
        }
    };
    for (const auto& family :
         {datasetChecks(), collectionChecks(), std::vector(fileChecks().begin(), fileChecks().end())}) {
        for (const Check& check : family)
            add({{}, check.id, false, classOf(check.severity), check.title, check.remedy}, check.s158);
    }
    auto folders = options.ownChecks;
    folders.insert(folders.begin(), CheckScripts::builtIn());
    for (const auto& folder : folders) {
        for (const ScriptCheck& check : folder->checks()) {
            const std::string scope = check.product + (check.since.empty() ? "" : ' ' + check.since + " and later");
            add({{}, check.name, false, check.rank, check.title, check.remedy, scope}, check.s158);
        }
    }
    return rows;
}

} // namespace

std::vector<ListedCheck> listChecks(const ValidationOptions& options) {
    std::map<std::string, ListedCheck> official;
    for (const auto& [id, rank] : officialChecks())
        official[id] = {.id = id, .isOfficial = true, .rank = rank, .whyNotRun = "It is not implemented."};
    for (const auto& [identifiers, reason] : fileChecksNotRun()) {
        for (const std::string& id : identifiersIn(identifiers))
            official.at(id).whyNotRun = reason;
    }
    std::vector<ListedCheck> own;
    for (ListedCheck& row : implementedChecks(options)) {
        if (!options.isOn(row.name, row.id))
            row.whyNotRun = "It is switched off.";
        if (const auto found = official.find(row.id); found == official.end()) {
            if (std::ranges::count(own, row.id, &ListedCheck::id) == 0)
                own.push_back(std::move(row));
        } else if (!found->second.whyNotRun.empty()) {
            row.isOfficial = true;
            row.rank = found->second.rank;
            found->second = std::move(row);
        }
    }
    std::vector<ListedCheck> all;
    all.reserve(official.size() + own.size());
    for (auto& entry : official)
        all.push_back(std::move(entry.second));
    std::ranges::move(own, std::back_inserter(all));
    return all;
}

void requireKnownChecks(const std::vector<std::string>& patterns, const ValidationOptions& options,
                        const std::string& source) {
    const auto rows = patterns.empty() ? std::vector<ListedCheck>() : implementedChecks(options);
    for (const std::string& pattern : patterns) {
        const auto isRow = [&](const ListedCheck& row) {
            return matchesCheckPattern(pattern, row.id) || matchesCheckPattern(pattern, row.name);
        };
        const auto isOfficial = [&](const auto& entry) { return matchesCheckPattern(pattern, entry.first); };
        if (std::ranges::any_of(rows, isRow) || std::ranges::any_of(officialChecks(), isOfficial))
            continue;
        std::string hint = "`leadline-cli checks` lists them";
        for (const auto& folder : options.ownChecks) {
            if (!folder->problems().empty())
                hint = "a file of checks failed to load: " + folder->problems().front();
        }
        throw InputError("", source, "there is no check \"" + pattern + "\"; " + hint);
    }
}

} // namespace leadline
