#include "core/authoring/feature_diff.h"

#include "core/authoring/asset_usage.h"
#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/base/wording.h"
#include "core/chart/make_portrayer.h"
#include "core/portrayal/edition_mismatch.h"

namespace leadline {
namespace {

/// The lines of `own` that `other` lacks. Where `other` has more, the line before the gap stands for them.
std::set<LineId> linesNotIn(const RuleLines& own, const RuleLines& other, bool marksGaps) {
    std::set<LineId> lines;
    for (const auto& file : own.files()) {
        const auto* twin = other.find(file.path);
        if (twin && twin->text == file.text)
            continue;
        LineId line = file.first;
        for (const DiffLine& each : diffLines(twin ? twin->text : "", file.text, SIZE_MAX / 2)) {
            if (each.kind == DiffLine::Kind::Added && line < file.end)
                lines.insert(line);
            else if (each.kind == DiffLine::Kind::Removed && marksGaps && line > file.first)
                lines.insert(line - 1);
            line += each.kind == DiffLine::Kind::Added || each.kind == DiffLine::Kind::Kept ? 1 : 0;
        }
    }
    return lines;
}

std::map<Asset, Assets> causesIn(const PortrayalCatalogue& catalogue, const std::vector<CatalogueChange>& changes) {
    std::map<Asset, Assets> causes;
    const AssetUsage usage(catalogue);
    for (const CatalogueChange& change : changes) {
        for (const Asset& asset : change.kind == CatalogueChange::Kind::Rewritten ? Assets() : change.affects) {
            causes[asset].insert(asset);
            for (const Asset& user : usage.inAssets(asset))
                causes[user].insert(asset);
        }
    }
    return causes;
}

} // namespace

FeatureDiff::FeatureDiff(const Catalogues& before, const Catalogues& after, const std::vector<CatalogueChange>& changes,
                         Job job)
    : before_{CaseRunner(before)}, after_{CaseRunner(after)}, job_(std::move(job)),
      hasChanges_(!changes.empty() ||
                  (before.features ? before.features->file : "") != (after.features ? after.features->file : "")) {
    newLines_ = linesNotIn(after_.runner.lines(), before_.runner.lines(), false);
    for (auto [side, other] : {std::pair(&before_, &after_), std::pair(&after_, &before_)}) {
        const RuleLines& lines = side->runner.lines();
        side->changedLines = linesNotIn(lines, other->runner.lines(), true);
        side->causes = causesIn(*side->runner.catalogues().portrayal, changes);
        RuleHints hints;
        for (const auto& file : lines.files()) {
            if (side->changedLines.lower_bound(file.first) != side->changedLines.lower_bound(file.end))
                hints.addFrom(file.text, endsWithIgnoringCase(file.path, ".lua"));
        }
        namesInChangedRules_.merge(hints.names);
        if (const std::string mismatch = editionMismatchOf(side->runner.catalogues()); !mismatch.empty())
            notes_.insert(mismatch + ", which is the likely cause of failures");
    }
}

std::optional<RedrawnFeature> FeatureDiff::changeOf(const FeaturePortrayal* before,
                                                    const FeaturePortrayal* after) const {
    RedrawnFeature change{.hasOtherInstructions = drawsOtherwise(before, after),
                          .newlyFails = after && !after->ruleError.empty() && (!before || before->ruleError.empty())};
    for (const auto& [portrayal, side] : {std::pair(before, &before_), std::pair(after, &after_)}) {
        for (const Asset& asset : portrayal && !side->causes.empty() ? assetsOf(portrayal->instructions) : Assets()) {
            if (const auto found = side->causes.find(asset); found != side->causes.end())
                change.assets.insert(found->second.begin(), found->second.end());
        }
    }
    return change.hasOtherInstructions || !change.assets.empty() ? std::optional(std::move(change)) : std::nullopt;
}

/// Each switch and choice on its own, since any may lead to a changed rule or asset. For the parameters that the
/// changed rules name, also other numbers, and all combinations of a few switches.
std::vector<ParameterValues> FeatureDiff::variantsOf(const ParameterValues& given) const {
    constexpr std::size_t mostCombined = 4;
    const auto& parameters = after_.runner.catalogues().portrayal->parameters;
    std::vector<ParameterValues> variants{given};
    std::vector<ParameterValues> combinations{given};
    for (const ContextParameter& parameter : parameters) {
        if (given.contains(parameter.id) || !hasChanges_)
            continue;
        const bool isNamed = namesInChangedRules_.contains(parameter.id);
        std::vector<std::string> texts;
        std::ranges::transform(parameter.choices, std::back_inserter(texts), &ContextParameter::Choice::value);
        if (texts.empty() && parameter.type == ParameterType::Boolean)
            texts = {"true", "false"};
        else if (texts.empty() && isNamed)
            texts = parameter.type == ParameterType::Text ? std::vector<std::string>{"fra"}
                                                          : std::vector<std::string>{"0", "5", "10", "50"};
        for (const std::string& text : texts) {
            const auto value = canonicalValue(parameter, text);
            if (!value || *value == parameter.defaultValue)
                continue;
            variants.emplace_back(given)[parameter.id] = *value;
            const bool isCombined =
                isNamed && parameter.type == ParameterType::Boolean && combinations.size() < 1U << mostCombined;
            for (std::size_t i = isCombined ? combinations.size() : 0; i-- > 0;)
                combinations.emplace_back(ParameterValues(combinations[i]))[parameter.id] = *value;
        }
    }
    std::ranges::stable_sort(combinations, {}, &ParameterValues::size);
    std::ranges::copy_if(combinations, std::back_inserter(variants),
                         [&](const auto& values) { return values.size() > given.size() + 1; });
    return variants;
}

void FeatureDiff::compareCell(const std::shared_ptr<const Dataset>& cell, const ParameterValues& given) {
    hasRunAnything_ = true;
    const auto earlier = makePortrayer(cell, before_.runner.catalogues());
    const auto later = makePortrayer(cell, after_.runner.catalogues());
    std::vector<RedrawnFeature> known(cell->features.size());
    std::shared_ptr<const Portrayal> first;
    for (const ParameterValues& values : variantsOf(given)) {
        const auto portrayed = [&](Portrayer& portrayer, const Side& side,
                                   const Job& job) -> std::shared_ptr<const Portrayal> {
            try {
                return portrayer.portray(values, job);
            } catch (const InputError& error) {
                const auto failed = std::make_shared<Portrayal>();
                failed->features.assign(cell->features.size(), side.runner.failureOf(error));
                failed->endedEarly = true;
                return failed;
            }
        };
        const Background before([&] { return portrayed(*earlier, before_, job_.withProgress({})); });
        ComparedRun run{cell, values, nullptr, portrayed(*later, after_, job_)};
        run.before = before.get();
        for (const auto& [portrayal, name] : {std::pair(run.before, "BEFORE"), std::pair(run.after, "AFTER")}) {
            if (portrayal->endedEarly)
                notes_.insert(std::string("the rules of ") + name + " ended early on " + cell->info.name);
        }
        std::vector<std::uint32_t> readers;
        for (std::uint32_t index = 0; index < known.size(); ++index) {
            const FeaturePortrayal* after = run.after->features[index].get();
            if (!first || after != first->features[index].get())
                readers.push_back(index);
            auto change = changeOf(run.before->features[index].get(), after);
            RedrawnFeature& old = known[index];
            // Other values earn a second mention only by a graver or another kind of change.
            if (!change || (change->hasOtherInstructions <= old.hasOtherInstructions &&
                            change->newlyFails <= old.newlyFails && std::ranges::includes(old.assets, change->assets)))
                continue;
            change->feature = index;
            old.hasOtherInstructions = old.hasOtherInstructions || change->hasOtherInstructions;
            old.newlyFails = old.newlyFails || change->newlyFails;
            old.assets.insert(change->assets.begin(), change->assets.end());
            run.changes.push_back(std::move(*change));
        }
        // Following lines is slow, so it is done only while it can tell something, and for features whose result moved.
        if (!readers.empty() && !changedLinesNotRun().empty())
            after_.runner.run(cell, values, job_, &readers);
        const bool isFirst = !first;
        first = isFirst ? run.after : first;
        if (isFirst || !run.changes.empty())
            runs_.push_back(std::move(run));
    }
}

/// What tells one change from another: the type, and the commands that came and went or the assets.
std::set<std::string> FeatureDiff::kindsOfChange(const RuleOutcome& before, const RuleOutcome& after) const {
    std::set<std::string> kinds;
    for (std::size_t index = 0; index < std::min(before.features.size(), after.features.size()); ++index) {
        const auto& [type, later] = after.features[index];
        const auto& earlier = before.features[index].portrayal;
        const auto change = before.wasStopped == after.wasStopped || (earlier && later)
                                ? changeOf(earlier.get(), later.get())
                                : std::nullopt;
        if (!change)
            continue;
        if (!change->hasOtherInstructions) {
            for (const Asset& asset : change->assets)
                kinds.insert(type + " ~" + toString(asset));
            continue;
        }
        // A command with a name as its parameter is told by that name, and any other by the command alone.
        std::set<std::string> commands;
        for (const DiffLine& line : diffLines(instructionLines(earlier.get()), instructionLines(later.get()), 0)) {
            const std::string_view text = trimmed(line.text);
            const bool isNamed = text.starts_with('<')
                                     ? text.find(" reference=") != std::string_view::npos
                                     : text.find_first_of(",. ") == std::string_view::npos &&
                                           !text.starts_with("Text") && !parseReal(text.substr(text.find(':') + 1));
            if (line.kind != DiffLine::Kind::Gap)
                commands.insert(static_cast<char>(line.kind) +
                                std::string(text.substr(0, isNamed ? 60 : text.find_first_of(":> "))));
        }
        kinds.insert(type + (change->newlyFails ? " !" : " =") + join({commands.begin(), commands.end()}, ""));
    }
    return kinds;
}

void FeatureDiff::addGenerated(const RuleCase& ruleCase) {
    const bool isKnown = std::ranges::any_of(runs_, [&](const ComparedRun& run) { return run.generated == ruleCase; });
    if (isKnown)
        return;
    ComparedRun run{cellOfCase(ruleCase, after_.runner.catalogues().portrayal->product).build(), ruleCase.parameters};
    run.generated = ruleCase;
    std::vector<LineId> lines; // of the side that ran last
    const auto portrayalBy = [&](const Side& side) {
        auto portrayal = std::make_shared<Portrayal>();
        const RuleOutcome outcome = side.runner.run(ruleCase, job_);
        lines = outcome.lines;
        for (const auto& result : outcome.features)
            portrayal->features.push_back(result.portrayal);
        portrayal->features.resize(run.dataset->features.size());
        return portrayal;
    };
    run.before = portrayalBy(before_);
    run.after = portrayalBy(after_);
    for (std::uint32_t index = 0; index < run.dataset->features.size(); ++index) {
        if (auto change = changeOf(run.before->features[index].get(), run.after->features[index].get()))
            run.changes.emplace_back(std::move(*change)).feature = index;
    }
    if (run.changes.empty()) {
        notes_.insert("some generated features differ only among other features, and are not shown");
        return;
    }
    linesShown_.insert(lines.begin(), lines.end());
    runs_.push_back(std::move(run));
}

/// What shows only among other features is made as small as it can be while it differs at all.
RuleCase FeatureDiff::smallestThat(const CaseSearch& search, const RuleCase& found,
                                   const std::function<bool(const RuleOutcome&, const RuleOutcome&)>& shows,
                                   const Job& job) const {
    for (const bool isExact : {true, false}) {
        const auto test = [&](std::span<const RuleCase> cases) {
            const auto before = before_.runner.run(cases, job);
            const auto after = after_.runner.run(cases, job);
            std::vector<bool> results;
            for (std::size_t i = 0; i < cases.size(); ++i)
                results.push_back(isExact ? shows(before[i], after[i]) : !kindsOfChange(before[i], after[i]).empty());
            return results;
        };
        if (const auto smallest = search.shrunk(found, test))
            return *smallest;
    }
    return found;
}

/// The same commands may come from several changed branches, and each branch gets a feature.
void FeatureDiff::addCasesForLines(const CaseSearch& search, const std::map<LineId, RuleCase>& candidates) {
    constexpr std::size_t mostAdded = 40;
    std::size_t added = 0;
    std::size_t leftOut = 0;
    // From the last, since the end of a branch is reached through its start.
    for (auto each = candidates.rbegin(); each != candidates.rend(); ++each) {
        const LineId line = each->first;
        const auto shows = [&](const RuleOutcome& before, const RuleOutcome& after) {
            return std::ranges::count(after.lines, line) > 0 && !kindsOfChange(before, after).empty();
        };
        if (linesShown_.contains(line))
            continue;
        if (++added > mostAdded)
            ++leftOut;
        else
            addGenerated(smallestThat(search, each->second, shows, job_.withProgress({})));
    }
    if (leftOut > 0)
        notes_.insert("no generated feature is shown for " + countOf(leftOut, "more changed line") + " that ran");
}

void FeatureDiff::generate(std::size_t rounds) {
    constexpr std::size_t mostForEachType = 5;
    constexpr std::size_t mostShrunk = 150;
    if (!hasChanges_)
        return;
    hasRunAnything_ = true;
    std::map<std::string, RuleCase> found;
    std::map<LineId, RuleCase> foundAtLine;
    const auto keep = [&](const RuleCase& ruleCase, const RuleOutcome& before, const RuleOutcome& after) {
        const auto keepSmaller = [&](auto& cases, const auto& key) {
            if (const auto [entry, isNew] = cases.try_emplace(key, ruleCase); sizeOf(ruleCase) < sizeOf(entry->second))
                entry->second = ruleCase;
        };
        const auto kinds = kindsOfChange(before, after);
        for (const std::string& kind : kinds)
            keepSmaller(found, kind);
        for (std::size_t i = 0; i < after.lines.size() && !kinds.empty(); ++i) {
            if (newLines_.contains(after.lines[i]) && after_.runner.lines().executable()[after.lines[i]])
                keepSmaller(foundAtLine, after.lines[i]);
        }
    };
    // Lines that were taken out can be aimed at only in the earlier rules.
    const bool searchesBoth = !linesNotIn(before_.runner.lines(), after_.runner.lines(), false).empty();
    CaseSearch search(after_.runner, job_);
    search.run({searchesBoth ? (rounds + 1) / 2 : rounds, after_.changedLines, &before_.runner},
               [&](const RuleCase& each, const RuleOutcome& own, const RuleOutcome* twin) { keep(each, *twin, own); });
    if (searchesBoth) {
        CaseSearch(before_.runner, job_)
            .run(
                {rounds / 4, before_.changedLines, &after_.runner},
                [&](const RuleCase& each, const RuleOutcome& own, const RuleOutcome* twin) { keep(each, own, *twin); });
    }
    std::ranges::move(search.limits(), std::inserter(notes_, notes_.end()));

    // New failures come first, and then the simplest.
    std::vector<std::pair<std::string, RuleCase>> chosen(found.begin(), found.end());
    std::ranges::stable_sort(chosen, {}, [](const auto& each) {
        return std::pair(each.first.find(" !") == std::string::npos, sizeOf(each.second));
    });
    std::map<std::string, std::size_t> counts;
    const std::size_t dropped = std::erase_if(chosen, [&](const auto& each) {
        return ++counts[each.first.substr(0, each.first.find(' '))] > mostForEachType;
    });
    if (dropped > 0) {
        notes_.insert("generated features differ in " + std::to_string(dropped) + " more ways, beyond the " +
                      std::to_string(mostForEachType) + " that are shown for each type");
    }
    parallelFor(std::min(chosen.size(), mostShrunk), [&, job = job_.withProgress({})](std::size_t index) {
        const auto shows = [&](const RuleOutcome& before, const RuleOutcome& after) {
            return kindsOfChange(before, after).contains(chosen[index].first);
        };
        chosen[index].second = smallestThat(search, chosen[index].second, shows, job);
    });
    const auto earlierRuns = std::ssize(runs_);
    for (const auto& [kind, ruleCase] : chosen)
        addGenerated(ruleCase);
    addCasesForLines(search, foundAtLine);
    std::ranges::stable_sort(runs_.begin() + earlierRuns, runs_.end(), {},
                             [](const ComparedRun& run) { return run.generated ? run.generated->feature.type : ""; });
}

std::map<std::string, std::set<int>> FeatureDiff::changedLinesNotRun() const {
    const RuleLines& lines = after_.runner.lines();
    const LineSet hasRun = after_.runner.linesRun();
    std::map<std::string, std::set<int>> missed;
    for (const LineId line : newLines_) {
        if (const RulePlace place = lines.placeOf(line); lines.executable()[line] && !hasRun[line])
            missed[place.path].insert(place.line);
    }
    return missed;
}

std::vector<std::string> FeatureDiff::notes() const {
    std::vector<std::string> sentences(notes_.begin(), notes_.end());
    if (hasChanges_ && !hasRunAnything_)
        sentences.emplace_back("no features were compared: name cells, or add --generate");
    if (!after_.runner.followsLines() && !after_.changedLines.empty())
        sentences.emplace_back("which changed lines of XSLT ran is not known");
    return sentences;
}

} // namespace leadline
