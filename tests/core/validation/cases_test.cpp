#include "core/base/text.h"
#include "core/validation/checks.h"
#include "core/validation/scripts/check_scripts.h"
#include "tests/core/validation/case_cell.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>
#include <set>

namespace leadline::test {
namespace {

struct CheckCase {
    std::string place;
    std::vector<std::string> checks;
    std::vector<std::string> faulty, sound;
};

std::shared_ptr<const FileSource> checkCaseFiles() {
    return openFolder(sourceRoot() / "tests/core/validation/cases");
}

std::vector<CheckCase> checkCasesIn(const std::string& file) {
    std::map<std::string, std::string, std::greater<>> macros; // of two names that start alike, the longer is first
    std::vector<CheckCase> cases;
    const std::string text = checkCaseFiles()->read("words") + checkCaseFiles()->read(file);
    for (const std::string_view source : split(text, '\n')) {
        const std::string head(source.substr(0, source.find(' ')));
        if (source.empty() || head == "#")
            continue;
        std::string line(source.substr(head.size()));
        for (const auto& [name, meaning] : macros) {
            for (std::size_t at = line.find(name); at != std::string::npos; at = line.find(name, at))
                line.replace(at, name.size(), meaning);
        }
        if (head.starts_with('$')) {
            macros[head] = trimmed(line);
            continue;
        }
        const std::size_t open = line.find('{');
        const std::size_t arrow = line.find("=>");
        const std::size_t close = line.find('}');
        if (open >= arrow || arrow >= close || close == std::string::npos)
            throw std::invalid_argument("a case needs {faulty => sound}: " + std::string(source));
        const auto variants = [&](std::size_t from, std::size_t to) {
            std::vector<std::string> cells;
            for (const std::string_view choice : split(std::string_view(line).substr(from, to - from), '|'))
                cells.push_back(line.substr(0, open).append(trimmed(choice)) + line.substr(close + 1));
            return cells;
        };
        CheckCase& entry = cases.emplace_back(
            CheckCase{file + ": " + head, {}, variants(open + 1, arrow), variants(arrow + 2, close)});
        for (const std::string_view id : split(head, ','))
            entry.checks.push_back((id.find_first_of("_-") == std::string_view::npos ? "101_" : "") + std::string(id));
    }
    return cases;
}

bool checkFires(const std::string& check, const std::string& cellText) {
    const CaseCell cell(cellText);
    const ValidationReport report = validate(cell.dataset, cell.catalogue.get(), nullptr, {}, {.only = {check}});
    for (const FindingGroup& group : report.groups)
        EXPECT_NE(group.check, "check-failed") << group.findings.front().message;
    return !report.groups.empty();
}

const std::array checkCaseTopics{"objects", "geometry", "coverage", "attributes", "service_hours", "metadata", "land",
                                 "ports",   "depths",   "dangers",  "routes",     "marks",         "lights"};

class CheckCases : public testing::TestWithParam<const char*> {};

TEST_P(CheckCases, FireOnFaultyCellsAndSpareTheNearestSoundOnes) {
    for (const CheckCase& entry : checkCasesIn(GetParam() + std::string(".txt"))) {
        for (const std::string& check : entry.checks) {
            for (const std::string& cell : entry.faulty)
                EXPECT_TRUE(checkFires(check, cell)) << check << " misses: " << cell;
            for (const std::string& cell : entry.sound)
                EXPECT_FALSE(checkFires(check, cell)) << check << " flags: " << cell;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Validation, CheckCases, testing::ValuesIn(checkCaseTopics),
                         [](const auto& topic) { return std::string(topic.param); });

TEST(CheckCaseFiles, CoverEveryOfficialCheckOfADataset) {
    std::set<std::string> tested;
    for (const char* topic : checkCaseTopics) {
        for (const CheckCase& entry : checkCasesIn(topic + std::string(".txt")))
            tested.insert(entry.checks.begin(), entry.checks.end());
    }
    EXPECT_EQ(CheckScripts::builtIn()->problems(), std::vector<std::string>());
    std::string claimed;
    for (const Check& check : datasetChecks())
        claimed += ' ' + std::string(check.s158);
    for (const ScriptCheck& check : CheckScripts::builtIn()->checks())
        claimed += ' ' + check.s158;
    for (const std::string& id : identifiersIn(claimed)) {
        EXPECT_TRUE(tested.contains(id)) << id << " has no case";
        EXPECT_TRUE(officialChecks().contains(id)) << id << " is not in force";
    }
}

} // namespace
} // namespace leadline::test
