#include "core/authoring/case_search.h"

#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/catalogue/rule_needs.h"

#include <utility>

namespace leadline {
namespace {

constexpr std::size_t batchesInRound = 4;
constexpr std::size_t largestBatch = 400;

RuleHints vocabularyOf(const RuleLines& lines) {
    RuleHints hints;
    for (const auto& file : lines.files())
        hints.addFrom(file.text, endsWithIgnoringCase(file.path, ".lua"));
    return hints;
}

/// The names in the rules that they treat otherwise than a name which they cannot know.
std::vector<std::string> guessFeatureTypes(const CaseRunner& runner, const RuleHints& vocabulary, const Job& job) {
    const std::string unknown = "NoSuchType";
    std::vector<RuleCase> cases{{{unknown, "point"}}, {{unknown, "point"}}};
    for (const std::string& name : vocabulary.names) {
        const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
        if (name.size() < 3 || name[0] > 'Z' || !std::ranges::all_of(name, isLetter))
            continue;
        for (const char* primitive : {"point", "curve", "surface", "coverage"})
            cases.push_back({{name, primitive}});
    }
    const auto outcomes = runner.run(cases, job);
    // The first case also runs what the rules do only once, so the second is the measure.
    const std::set<LineId> usual(outcomes[1].lines.begin(), outcomes[1].lines.end());
    const auto hasFailed = [](const RuleOutcome& outcome) {
        return outcome.features[0].portrayal && !outcome.features[0].portrayal->ruleError.empty();
    };
    std::set<std::string> types;
    for (std::size_t i = 2; i < cases.size(); ++i) {
        const bool isKnown = hasFailed(outcomes[1])
                                 ? !hasFailed(outcomes[i]) || outcomes[i].lines.size() > 2 * usual.size()
                                 : outcomes[i].features[0].portrayal != nullptr;
        const bool differs = !runner.followsLines() ||
                             std::ranges::any_of(outcomes[i].lines, [&](LineId line) { return !usual.contains(line); });
        if (isKnown && differs)
            types.insert(cases[i].feature.type);
    }
    // One more stands for all that have no rule, unless that is a failure.
    if (!hasFailed(outcomes[1]) || types.empty())
        types.insert(unknown);
    return {types.begin(), types.end()};
}

CaseMaker makerFor(const CaseRunner& runner, const Job& job) {
    const Catalogues& catalogues = runner.catalogues();
    if (!catalogues.features && asksForTypes(*catalogues.portrayal)) {
        throw InputError(catalogues.portrayal->files->displayPath(""), {},
                         "these rules need the feature catalogue of their product and edition; choose one "
                         "(--feature-catalogue) or add one to the library");
    }
    RuleHints vocabulary = vocabularyOf(runner.lines());
    auto types = catalogues.features ? std::vector<std::string>() : guessFeatureTypes(runner, vocabulary, job);
    return {catalogues, std::move(vocabulary), std::move(types)};
}

bool holdsAnyType(const CaseObject& object, const std::set<std::string>& types) {
    return types.contains(object.type) ||
           std::ranges::any_of(object.related, [&](const CaseObject& other) { return holdsAnyType(other, types); });
}

} // namespace

CaseSearch::CaseSearch(const CaseRunner& runner, const Job& job)
    : runner_(runner), job_(job), maker_(makerFor(runner, job)), specimensAt_(runner.lines().size()),
      attemptsAt_(runner.lines().size()) {}

std::vector<std::string> CaseSearch::limits() const {
    std::vector<std::string> sentences;
    if (!runner_.followsLines())
        sentences.emplace_back(
            "the lines of XSLT rules are not followed, so features are varied without that guidance");
    if (!runner_.catalogues().features)
        sentences.emplace_back(
            "without a feature catalogue, types and attributes are guessed from the rules, and need not be valid");
    if (!stoppedTypes_.empty())
        sentences.push_back("since they stop the rules, no more features were tried of " +
                            join({stoppedTypes_.begin(), stoppedTypes_.end()}, ", "));
    return sentences;
}

/// The lines that ran, and after which comes one that did not: mostly the conditions that were never true.
std::vector<LineId> CaseSearch::frontier(const std::set<LineId>& focus) const {
    const RuleLines& lines = runner_.lines();
    const LineSet hasRun = runner_.linesRun();
    std::vector<LineId> targets;
    std::vector<LineId> focused;
    for (const auto& file : lines.files()) {
        const bool isInFocus = focus.lower_bound(file.first) != focus.lower_bound(file.end);
        std::optional<LineId> last;
        for (LineId line = file.first; line < file.end; ++line) {
            if (!lines.executable()[line])
                continue;
            if (last && !hasRun[line])
                (isInFocus ? focused : targets).push_back(*last);
            last = specimensAt_[line].empty() ? std::nullopt : std::optional(line);
            // A changed table or function header matters to the lines that use it, wherever they are in the file.
            if (last && isInFocus)
                focused.insert(focused.end(), focus.contains(line) ? 12 : 1, line);
        }
    }
    if (!focused.empty()) {
        // Half of the work goes to the focus.
        const std::size_t others = targets.size();
        do {
            targets.insert(targets.end(), focused.begin(), focused.end());
        } while (targets.size() < 2 * others);
    }
    return targets;
}

const RuleHints& CaseSearch::hintsAt(LineId line, bool ofWholeFile) {
    const RuleLines& lines = runner_.lines();
    const RuleLines::File& file = lines.fileOf(line);
    const auto [entry, isNew] = hints_.try_emplace({ofWholeFile ? file.first : line, ofWholeFile});
    if (isNew)
        entry->second.addFrom(ofWholeFile ? file.text : lines.textOf(line), endsWithIgnoringCase(file.path, ".lua"));
    return entry->second;
}

CaseSearch::Batch CaseSearch::variedBatch(const std::vector<LineId>& targets, std::size_t size) {
    constexpr std::size_t largestCase = 120;
    static const RuleHints noHints;
    Batch batch;
    const ParameterValues parameters = maker_.nextParameters();
    const std::string product = asksForProduct_ && maker_.chance(25) ? maker_.nextProduct() : "";
    const auto valueIn = [](const ParameterValues& values, const std::string& name) {
        return values.contains(name) ? values.at(name) : "";
    };
    const auto suitsBatch = [&](const Specimen& specimen) {
        return std::ranges::all_of(specimen.observed, [&](const std::string& name) {
            return valueIn(parameters, name) == valueIn(specimen.ruleCase.parameters, name);
        });
    };
    for (std::size_t count = 0; count < size; ++count) {
        std::optional<LineId> target;
        // Of two lines, the one that has had fewer attempts is tried, since many can never be passed.
        for (int draws = !targets.empty() && maker_.chance(85) ? 2 : 0; draws > 0; --draws) {
            if (const LineId line = maker_.anyOf(targets); !target || attemptsAt_[line] < attemptsAt_[*target])
                target = line;
        }
        const auto& pool = target ? specimensAt_[*target] : specimens_;
        const Specimen* parent = maker_.anyOf(pool).get();
        for (int tries = 0; tries < 3 && !suitsBatch(*parent); ++tries)
            parent = maker_.anyOf(pool).get();
        RuleCase varied{parent->ruleCase.feature, parameters, product};
        const bool aims = target && maker_.chance(attemptsAt_[*target] < 20 ? 60 : 20);
        for (std::size_t changes = maker_.below(3) + (aims ? 0 : 1); changes > 0; --changes) {
            const RuleLines& lines = runner_.lines();
            if (target) {
                // What a condition tests is often fetched in the lines just before it.
                const auto back = static_cast<LineId>(maker_.chance(65) ? 0 : maker_.below(6));
                const LineId line = *target - std::min(back, *target - lines.fileOf(*target).first);
                maker_.vary(varied.feature, parent->questions, hintsAt(line, maker_.chance(20)));
            } else {
                const bool usesText = !runner_.followsLines() && lines.size() > 0;
                maker_.vary(varied.feature, parent->questions,
                            usesText ? hintsAt(static_cast<LineId>(maker_.below(lines.size())), true) : noHints);
            }
        }
        if (target && aims)
            maker_.aim(varied.feature, parent->questions, hintsOfClauses(runner_.lines().textOf(*target)));
        if (target)
            ++attemptsAt_[*target];
        if (sizeOf(varied) < std::max(largestCase, sizeOf(parent->ruleCase)) &&
            !holdsAnyType(varied.feature, stoppedTypes_)) {
            batch.cases.push_back(std::move(varied));
            batch.targets.push_back(target);
        }
    }
    return batch;
}

/// An unknown value is the commonest cause of a failure, and too rare among random changes to be sure of.
void CaseSearch::queueUnknowns(const RuleCase& ruleCase) {
    CaseObject feature = ruleCase.feature;
    const std::function<void(Attributes&, const std::string&)> visit = [&](Attributes& attributes,
                                                                           const std::string& path) {
        for (Attribute& attribute : attributes) {
            const bool isRepeated = std::ranges::count(attributes, attribute.code, &Attribute::code) > 1;
            const std::string own = path + (isRepeated ? '+' : ' ') + attribute.code;
            visit(attribute.children, own);
            if (attribute.value.empty() || !triedUnknown_.insert(own).second)
                continue;
            std::string value = std::exchange(attribute.value, {});
            queued_.push_back(feature);
            attribute.value = std::move(value);
        }
    };
    visit(feature.attributes, feature.type + ' ' + feature.primitive);
}

bool CaseSearch::learnFrom(const RuleCase& ruleCase, const RuleOutcome& outcome, std::optional<LineId> target) {
    constexpr std::size_t specimensPerLine = 5;
    if (outcome.wasStopped) {
        stoppedTypes_.insert(ruleCase.feature.type);
        return false;
    }
    asksForProduct_ = asksForProduct_ || outcome.questions.contains({HostQuestion::Kind::Product});
    const bool hasNewLine = std::ranges::any_of(outcome.lines, [&](LineId line) { return specimensAt_[line].empty(); });
    // A type that draws with another asset, or asks for something else, has gone a way that lines need not show.
    const std::string kind = ruleCase.feature.type + ' ' + ruleCase.feature.primitive + ' ';
    const auto isNewLook = [&](const std::string& text) {
        return looks_.insert(std::hash<std::string>()(text)).second;
    };
    bool isNew = isNewLook(kind) || hasNewLine;
    for (const auto& [type, portrayal] : outcome.features) {
        for (const Asset& asset : portrayal ? assetsOf(portrayal->instructions) : Assets())
            isNew = isNewLook(type + ' ' + asset.id) || isNew;
    }
    for (const HostQuestion& question : outcome.questions)
        isNew = isNewLook(question.type + ' ' + question.subject) || isNew;
    const bool staysOnTarget = target && std::ranges::count(outcome.lines, *target) > 0;
    if (!isNew && !staysOnTarget)
        return false;
    const auto specimen = std::make_shared<const Specimen>(Specimen{ruleCase, outcome.questions, outcome.observed()});
    if (isNew) {
        specimens_.push_back(specimen);
        queueUnknowns(ruleCase);
        for (const LineId line : outcome.lines) {
            if (specimensAt_[line].size() + 2 < specimensPerLine)
                specimensAt_[line].push_back(specimen);
        }
    }
    // The last places are for a random walk, which lets changes add up that show nothing one by one.
    if (staysOnTarget) {
        auto& kept = specimensAt_[*target];
        (kept.size() < specimensPerLine ? kept.emplace_back() : kept[specimensPerLine - 1 - maker_.below(2)]) =
            specimen;
    }
    return hasNewLine || (isNew && !runner_.followsLines());
}

std::size_t CaseSearch::run(const Options& options, const Listener& listener) {
    constexpr std::size_t mostIdleRounds = 8;
    std::vector<Batch> batches;
    const auto addBatchesOf = [&](std::vector<CaseObject> features) {
        std::erase_if(features, [&](const CaseObject& feature) { return holdsAnyType(feature, stoppedTypes_); });
        for (std::size_t i = 0; i < features.size(); ++i) {
            Batch& batch = i % largestBatch == 0 ? batches.emplace_back() : batches.back();
            batch.cases.push_back({std::move(features[i])});
            batch.targets.emplace_back();
        }
    };
    addBatchesOf(maker_.plainFeatures());
    std::size_t count = 0;
    for (std::size_t round = 0, idleRounds = 0;; ++round) {
        job_.report("Generating features", static_cast<double>(round) / static_cast<double>(options.rounds + 1));
        std::erase_if(batches, [](const Batch& batch) { return batch.cases.empty(); });
        parallelFor(batches.size(), [&, job = job_.withProgress({})](std::size_t index) {
            Batch& batch = batches[index];
            batch.outcomes = runner_.run(batch.cases, job);
            if (options.twin)
                batch.twinOutcomes = options.twin->run(batch.cases, job);
        });
        ++idleRounds;
        for (const Batch& batch : batches) {
            for (std::size_t i = 0; i < batch.cases.size(); ++i, ++count) {
                const RuleOutcome* twin = options.twin ? &batch.twinOutcomes[i] : nullptr;
                listener(batch.cases[i], batch.outcomes[i], twin);
                if (twin && twin->wasStopped)
                    stoppedTypes_.insert(batch.cases[i].feature.type);
                idleRounds = learnFrom(batch.cases[i], batch.outcomes[i], batch.targets[i]) ? 0 : idleRounds;
            }
        }
        if (round == options.rounds || idleRounds == mostIdleRounds || specimens_.empty())
            return count;
        const std::vector<LineId> targets = frontier(options.focus);
        const std::size_t size =
            options.rounds >= usualRounds
                ? largestBatch
                : std::clamp<std::size_t>(targets.size() + specimens_.size() / 8, 40, largestBatch);
        batches.clear();
        while (batches.size() < batchesInRound)
            batches.push_back(variedBatch(targets, size));
        addBatchesOf(std::exchange(queued_, {}));
    }
}

std::optional<RuleCase> CaseSearch::shrunk(const RuleCase& found, const Test& test) const {
    const auto holds = [&](const RuleCase& ruleCase) { return bool{test({&ruleCase, 1}).front()}; };
    if (!holds(found))
        return std::nullopt;
    RuleCase best = found;
    const auto tryWithout = [&](const auto& isDropped) {
        RuleCase smaller = best;
        if (std::erase_if(smaller.parameters, isDropped) > 0 && holds(smaller))
            best = std::move(smaller);
    };
    tryWithout([](const auto&) { return true; });
    if (!best.parameters.empty()) {
        const auto observed = runner_.run(best, job_).observed();
        tryWithout([&](const auto& parameter) { return !observed.contains(parameter.first); });
    }
    // All reductions of one step share a run. They may disturb each other there, so the result is tried alone.
    for (const bool isTogether : {true, false}) {
        RuleCase present = best;
        for (bool hasShrunk = true; hasShrunk;) {
            std::vector<RuleCase> candidates;
            for (CaseObject& feature : maker_.reductionsOf(present.feature))
                candidates.push_back({std::move(feature), present.parameters, present.product});
            std::ranges::stable_sort(candidates, {}, [](const RuleCase& each) { return sizeOf(each); });
            const auto results = isTogether && !candidates.empty() ? test(candidates) : std::vector<bool>();
            hasShrunk = false;
            for (std::size_t i = 0; i < candidates.size() && !hasShrunk; ++i) {
                hasShrunk = isTogether ? results[i] : holds(candidates[i]);
                present = hasShrunk ? candidates[i] : present;
            }
        }
        if (present == best || holds(present)) {
            best = std::move(present);
            break;
        }
    }
    for (const auto& parameter : ParameterValues(best.parameters))
        tryWithout([&](const auto& other) { return other.first == parameter.first; });
    return best;
}

} // namespace leadline
