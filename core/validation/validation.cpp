#include "core/validation/validation.h"

#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/catalogue/catalogue_entry.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/geo/geometry.h"
#include "core/portrayal/portrayal.h"
#include "core/validation/checks.h"
#include "core/validation/scripts/check_scripts.h"
#include "core/validation/spatial/relations.h"

namespace leadline {
namespace {

constexpr Check defaultSymbol{"default-symbol", Severity::Warning, "The rules fell back to the default symbol", "",
                              "Correct the attribute or the geometry that the rule names."};
constexpr Check failedCheck{"check-failed", Severity::Error, "A check failed, so it may have missed faults", "",
                            "Mend the check, or switch it off."};

void checkPortrayal(FindingLog& log, const Portrayal& portrayal) {
    const auto& features = log.dataset().features;
    for (std::size_t index = 0; index < features.size() && index < portrayal.features.size(); ++index) {
        const auto& result = portrayal.features[index];
        if (result && !result->ruleError.empty())
            log.add(defaultSymbol, features[index].id(), result->ruleError.substr(0, result->ruleError.find('\n')));
    }
}

/// By the first two numbers. An edition that is not stated counts as the latest.
bool isEditionBefore(std::string_view edition, std::string_view other) {
    const auto numbersOf = [](std::string_view text) {
        const auto parts = split(text, '.');
        return std::pair(parseInteger(parts[0]).value_or(INT32_MAX),
                         parts.size() > 1 ? parseInteger(parts[1]).value_or(0) : 0);
    };
    return !edition.empty() && !other.empty() && numbersOf(edition) < numbersOf(other);
}

/// Runs the checks that are written in Lua, and says which of them did not apply.
class ScriptedChecks {
public:
    ScriptedChecks(FindingLog& log, const FeatureCatalogue* catalogue)
        : log_(log), catalogue_(catalogue),
          relations_([&log] { return std::make_shared<const Relations>(log.dataset(), log.index(), log.job()); }) {}

    void run() {
        // Waiting here keeps the wait out of the time that a check is allowed. A failure shows in each check.
        try {
            relations_.get();
        } catch (const GeometryError&) { // NOLINT(bugprone-empty-catch)
        }
        run(*CheckScripts::builtIn());
        for (const auto& scripts : log_.options().ownChecks)
            run(*scripts);
        const DatasetInfo& info = log_.dataset().info;
        if (!tooNew_.empty())
            log_.skip("These checks do not apply to " + info.product + ' ' + info.productEdition +
                      ", which lacks what they are about: " + join(tooNew_, ", ") + '.');
        if (!needingCatalogue_.empty())
            log_.skip("These checks need the feature catalogue: " + join(needingCatalogue_, ", ") + '.');
        for (const auto& [cause, checks] : failures_)
            log_.add(failedCheck, {}, join(checks, ", ") + ": " + cause);
    }

private:
    void run(const CheckScripts& scripts) {
        for (const std::string& problem : scripts.problems())
            log_.add(failedCheck, {}, problem);
        const auto relations = [this]() -> const Relations& { return *relations_.get(); };
        const auto starting = [&](const ScriptCheck& check) {
            const auto done = static_cast<double>(&check - scripts.checks().data());
            log_.job().report("Validating " + log_.dataset().info.name,
                              0.5 + 0.5 * done / static_cast<double>(scripts.checks().size()));
            return !log_.job().isCancelled() && applies(check);
        };
        const auto found = [this](const ScriptCheck& check, ScriptFinding finding) {
            log_.add({check.name.c_str(), severityOf(check.rank), check.title.c_str(), "", check.remedy.c_str()},
                     check.rank,
                     {.object = finding.fault.object,
                      .feature = finding.feature,
                      .position = finding.fault.position,
                      .message = std::move(finding.fault.message),
                      .s158 = identifiersIn(check.s158),
                      .part = std::move(finding.part)});
        };
        const auto failed = [this](const ScriptCheck& check, const std::string& cause) {
            failures_[cause].push_back(check.name);
        };
        scripts.run({log_.dataset(), log_.index(), catalogue_, relations}, {starting, found, failed}, log_.job());
        log_.job().throwIfCancelled();
    }

    bool applies(const ScriptCheck& check) {
        const DatasetInfo& info = log_.dataset().info;
        const auto identifiers = identifiersIn(check.s158);
        const auto isOn = [&](const std::string& identifier) { return log_.options().isOn(check.name, identifier); };
        if ((!check.product.empty() && check.product != info.product) ||
            (identifiers.empty() ? !isOn("") : std::ranges::none_of(identifiers, isOn)))
            return false;
        const std::string& name = identifiers.empty() ? check.name : identifiers.front();
        if (isEditionBefore(info.productEdition, check.since))
            tooNew_.push_back(name);
        else if (check.needsCatalogue && !catalogue_)
            needingCatalogue_.push_back(name);
        else
            return true;
        return false;
    }

    FindingLog& log_;
    const FeatureCatalogue* catalogue_;
    Background<std::shared_ptr<const Relations>> relations_;
    std::vector<std::string> tooNew_;
    std::vector<std::string> needingCatalogue_;
    std::map<std::string, std::vector<std::string>> failures_;
};

template <typename Wanted>
std::size_t countFindings(const ValidationReport& report, Wanted isWanted) {
    std::size_t total = 0;
    for (const FindingGroup& group : report.groups)
        total += std::ranges::count_if(group.findings, [&](const Finding& one) { return isWanted(group, one); });
    return total;
}

} // namespace

std::size_t ValidationReport::count(Severity severity) const {
    return countFindings(*this, [&](const FindingGroup& group, const Finding& finding) {
        return group.severity == severity && !finding.acceptedBecause;
    });
}

std::size_t ValidationReport::count(CheckClass rank) const {
    return countFindings(*this, [&](const FindingGroup& group, const Finding& finding) {
        return group.rank == rank && !finding.acceptedBecause;
    });
}

std::size_t ValidationReport::countAccepted() const {
    return countFindings(*this, [](const auto&, const Finding& one) { return one.acceptedBecause.has_value(); });
}

bool matchesCheckPattern(std::string_view pattern, std::string_view check) {
    return !check.empty() &&
           (pattern.ends_with('*') ? check.starts_with(pattern.substr(0, pattern.size() - 1)) : check == pattern);
}

bool ValidationOptions::isOn(std::string_view name, std::string_view identifier) const {
    const auto matches = [&](const std::string& pattern) {
        return matchesCheckPattern(pattern, name) || matchesCheckPattern(pattern, identifier);
    };
    // A choice of checks is no reason to hide that one of them failed.
    const bool isChosen = only.empty() || name == failedCheck.id || std::ranges::any_of(only, matches);
    return isChosen && std::ranges::none_of(off, matches);
}

std::vector<Check> datasetChecks() {
    std::vector<Check> checks{defaultSymbol, failedCheck};
    for (const auto& family : {structureChecks(), catalogueChecks(), geometryChecks(), s101Checks()})
        checks.insert(checks.end(), family.begin(), family.end());
    return checks;
}

void checkDataset(FindingLog& log, const FeatureCatalogue* catalogue, const Portrayal* portrayal,
                  const std::function<void()>& meanwhile) {
    const Dataset& dataset = log.dataset();
    const auto run = [&](const std::string& family, double progress, const std::function<void()>& checks) {
        log.job().report("Validating " + dataset.info.name, progress);
        log.isolate(family, checks);
    };
    if (hasGrids(dataset)) {
        run("structure", 0, [&] { checkStructure(log); });
        return meanwhile();
    }
    ScriptedChecks scripted(log, catalogue); // starts on their spatial questions meanwhile
    run("structure", 0, [&] { checkStructure(log); });
    if (catalogue)
        run("catalogue", 0.05, [&] { checkAgainstCatalogue(log, *catalogue); });
    else
        log.skip("Types, attributes and associations are not checked: there is no feature catalogue for " +
                 dataset.info.product + '.');
    if (catalogue && !dataset.info.productEdition.empty() &&
        !isSameEdition(catalogue->version, dataset.info.productEdition))
        log.skip("The cell is of edition " + dataset.info.productEdition +
                 " but was checked against the feature catalogue " + catalogue->version +
                 ", so findings about types, attributes and associations may be false.");
    run("geometry", 0.1, [&] { checkGeometry(log); });
    if (dataset.info.product == "S-101")
        run("reference system", 0.3, [&] { checkS101Rules(log); });
    meanwhile();
    run("scripted", 0.3, [&] { scripted.run(); });
    if (portrayal)
        checkPortrayal(log, *portrayal);
    else
        log.skip("Default symbols are not looked for: the rules of an official portrayal catalogue have not run.");
}

ValidationReport validate(const Dataset& dataset, const FeatureCatalogue* catalogue, const Portrayal* portrayal,
                          const Job& job, const ValidationOptions& options) {
    FindingLog log(dataset, job, options);
    checkDataset(log, catalogue, portrayal);
    return log.finish();
}

ValidationReport validate(const PortrayedCell& cell, const Job& job, const ValidationOptions& options) {
    const Portrayal* portrayal = isEvidence(*cell.catalogues.portrayal) ? cell.portrayal.get() : nullptr;
    return validate(*cell.dataset, cell.catalogues.features.get(), portrayal, job, options);
}

bool isEvidence(const PortrayalCatalogue& catalogue) {
    return !catalogue.isBuiltIn;
}

} // namespace leadline
