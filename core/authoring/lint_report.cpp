#include "core/authoring/lint_report.h"

#include "core/authoring/rule_facts.h"

#include <QByteArray>

namespace leadline {
namespace {

std::string pathWithin(const std::string& root, const std::string& file) {
    if (!file.starts_with(root))
        return file;
    return file.substr(std::min(file.find_first_not_of("/\\", root.size()), file.size()));
}

/// Relative to the current folder if it lies inside it, which is what a code host matches against its repository.
std::string sarifUriOf(const std::string& file) {
    std::error_code error;
    const auto path = std::filesystem::absolute(pathFromUtf8(file), error).lexically_normal();
    const auto relative = path.lexically_relative(std::filesystem::current_path(error));
    const bool isInside = !relative.empty() && *relative.begin() != "..";
    const std::string plain = (isInside ? relative : path).generic_string();
    return (isInside ? "" : "file://") + QByteArray::fromStdString(plain).toPercentEncoding("/").toStdString();
}

} // namespace

Json lintAsJson(const LintFindings& findings, const std::string& root) {
    Json list = Json::array();
    for (const auto& [check, diagnostic] : findings) {
        list.push_back({{"check", check},
                        {"severity", toString(diagnostic.severity)},
                        {"file", diagnostic.file},
                        {"place", diagnostic.place},
                        {"message", diagnostic.message},
                        {"path", pathWithin(root, diagnostic.file)}});
    }
    return {{"version", 1}, {"findings", list}};
}

Json lintAsSarif(const LintFindings& findings) {
    std::set<std::string> checks;
    Json results = Json::array();
    for (const auto& [check, diagnostic] : findings) {
        checks.insert(check);
        Json result{{"ruleId", check}, {"level", toString(diagnostic.severity)}};
        result["message"]["text"] = diagnostic.message;
        Json& location = result["locations"][0]["physicalLocation"];
        location["artifactLocation"]["uri"] = sarifUriOf(diagnostic.file);
        location["region"]["startLine"] = std::max(lineNumberOf(diagnostic.place), 1);
        results.push_back(std::move(result));
    }
    Json sarif{{"version", "2.1.0"}, {"$schema", "https://json.schemastore.org/sarif-2.1.0.json"}};
    Json& driver = sarif["runs"][0]["tool"]["driver"];
    driver = {{"name", "Leadline"}, {"version", LEADLINE_VERSION}, {"rules", Json::array()}};
    for (const std::string& check : checks)
        driver["rules"].push_back({{"id", check}});
    sarif["runs"][0]["results"] = std::move(results);
    return sarif;
}

std::size_t dropKnownFindings(LintFindings& findings, const std::string& root, const Json& baseline,
                              const std::string& file) {
    if (memberOf(baseline, "version") != 1 || !memberOf(baseline, "findings").is_array())
        throw InputError(file, {}, "this is no baseline of version 1; make one with catalogue lint --json");
    // A message may hold a line number, or the type of whichever generated feature showed it first.
    const auto keyOf = [](const std::string& check, const std::string& path, std::string message) {
        if (check == "rule-failure") {
            message.erase(std::min(message.rfind(" (with "), message.size()));
            std::erase_if(message, [](char c) { return c >= '0' && c <= '9'; });
        }
        return check + '\n' + path + '\n' + message;
    };
    std::multiset<std::string> known;
    for (const Json& item : itemsOf(memberOf(baseline, "findings")))
        known.insert(keyOf(textMemberOf(item, "check"), textMemberOf(item, "path"), textMemberOf(item, "message")));
    return std::erase_if(findings, [&](const LintFinding& finding) {
        return !known
                    .extract(
                        keyOf(finding.check, pathWithin(root, finding.diagnostic.file), finding.diagnostic.message))
                    .empty();
    });
}

} // namespace leadline
