#include "core/authoring/test_bench.h"

#include "core/authoring/line_diff.h"
#include "core/authoring/spelling.h"
#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/base/wording.h"
#include "core/catalogue/attribute_values.h"
#include "core/portrayal/edition_mismatch.h"

namespace leadline {
namespace {

void addDoubtsOfAttributes(const Attributes& attributes, const std::string& owner,
                           const std::vector<fc::AttributeBinding>& bindings, const FeatureCatalogue& types,
                           std::vector<std::string>& doubts) {
    std::vector<std::string_view> codes;
    codes.reserve(bindings.size());
    for (const fc::AttributeBinding& binding : bindings)
        codes.emplace_back(binding.attribute);
    for (const Attribute& attribute : attributes) {
        const auto binding = std::ranges::find(bindings, attribute.code, &fc::AttributeBinding::attribute);
        if (binding == bindings.end())
            doubts.push_back(owner + " has no attribute " + attribute.code + suggestionFor(attribute.code, codes));
        else if (const auto* complex = fc::find(types.complexAttributes, attribute.code))
            addDoubtsOfAttributes(attribute.children, attribute.code, complex->attributeBindings, types, doubts);
        else if (!attribute.value.empty() && !binding->permittedValues.empty() &&
                 std::ranges::count(binding->permittedValues, attribute.value) == 0)
            doubts.push_back(attribute.code + " of " + owner + " cannot be " + attribute.value);
    }
}

/// What the feature catalogue does not allow. A case may be meant so, but a slip in it would test nothing.
void addDoubtsOfObject(const CaseObject& object, const FeatureCatalogue& types, std::vector<std::string>& doubts) {
    const auto* feature = fc::find(types.featureTypes, object.type);
    if (const fc::InformationType* type =
            object.primitive.empty() ? fc::find(types.informationTypes, object.type) : feature)
        addDoubtsOfAttributes(object.attributes, object.type, type->attributeBindings, types, doubts);
    else
        doubts.push_back("the feature catalogue has no type '" + object.type + '\'');
    if (feature && std::ranges::count(feature->permittedPrimitives, object.primitive) == 0)
        doubts.push_back(object.type + " cannot have the primitive " + object.primitive);
    std::ranges::move(unreadableValues(object.attributes, types), std::back_inserter(doubts));
    for (const CaseObject& other : object.related)
        addDoubtsOfObject(other, types, doubts);
}

} // namespace

TestBench::TestBench(CaseRunner runner, Job job) : runner_(std::move(runner)), job_(std::move(job)), reader_(runner_) {
    if (const std::string mismatch = editionMismatchOf(runner_.catalogues()); !mismatch.empty())
        notes_.push_back(mismatch + ", which is the likely cause of failures");
    const auto& rules = runner_.catalogues().portrayal->ruleFiles;
    if (std::ranges::count(rules, true, &RuleFile::isTopLevel) > 1)
        notes_.push_back("of the top-level rule files, only " + runner_.topLevelPath() +
                         " was run; --rules chooses another");
}

void TestBench::note(const RuleOutcome& outcome, const std::function<void(RuleFinding&)>& setExample) {
    if (onOutcome)
        onOutcome(outcome);
    for (RuleFinding& finding : reader_.findingsIn(outcome)) {
        const auto [entry, isNew] = findings_.try_emplace(finding.key, finding);
        RuleFinding& known = entry->second;
        if (!finding.type.empty())
            known.types.insert(finding.type);
        setExample(finding);
        if (isNew || (finding.example && (!known.example || sizeOf(*finding.example) < sizeOf(*known.example)))) {
            finding.types = std::move(known.types);
            if (finding.cell.empty())
                std::tie(finding.cell, finding.feature) = std::tie(known.cell, known.feature);
            known = std::move(finding);
        }
    }
}

void TestBench::runCell(const std::shared_ptr<const Dataset>& cell, const ParameterValues& parameters) {
    std::vector<RuleOutcome> outcomes;
    try {
        outcomes = runner_.run(cell, parameters, job_);
    } catch (const InputError& error) {
        note({.features = {{"", runner_.failureOf(error)}}},
             [&](RuleFinding& finding) { finding.cell = cell->info.name; });
        notes_.push_back("the style sheet stopped on " + cell->info.name + ", so its features were not checked");
    }
    cellFeatures_ += outcomes.size();
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
        note(outcomes[index], [&](RuleFinding& finding) {
            finding.cell = cell->info.name;
            finding.feature = toString(cell->features[index].id());
        });
    }
    const auto wasSkipped = [](const RuleOutcome& outcome) {
        return outcome.wasStopped && !outcome.features[0].portrayal;
    };
    if (const auto skipped = static_cast<std::size_t>(std::ranges::count_if(outcomes, wasSkipped)))
        notes_.push_back(countOf(skipped, "feature") + " of " + cell->info.name +
                         " did not run, since another of the type was stopped");
}

RuleOutcome TestBench::runCase(const SavedCase& saved, const std::string& file) {
    const auto& parameters = runner_.catalogues().portrayal->parameters;
    for (const auto& [name, value] : saved.ruleCase.parameters) {
        const auto parameter = std::ranges::find(parameters, name, &ContextParameter::id);
        if (parameter == parameters.end())
            throw InputError(file, "parameters." + name, "the catalogue has no such parameter");
        if (!canonicalValue(*parameter, value))
            throw InputError(file, "parameters." + name, "it must be " + acceptedValues(*parameter));
    }
    std::vector<std::string> doubts;
    if (const auto& types = runner_.catalogues().features)
        addDoubtsOfObject(saved.ruleCase.feature, *types, doubts);
    for (const std::string& doubt : doubts)
        notes_.push_back(std::string("in ").append(file).append(", ").append(doubt));
    RuleOutcome outcome = runner_.run(saved.ruleCase, job_);
    ++savedCases_;
    note(outcome, [&](RuleFinding& finding) { finding.example = saved.ruleCase; });
    if (const auto emitted = outcome.instructions(); saved.expected && *saved.expected != emitted)
        regressions_.push_back(
            {file, toString(diffLines(join(*saved.expected, "\n"), join(emitted, "\n"), 1), "    ")});
    return outcome;
}

void TestBench::generate(std::size_t rounds, bool shrinks) {
    constexpr std::size_t mostShrunk = 300;
    CaseSearch search(runner_, job_);
    generatedCases_ +=
        search.run({rounds}, [&](const RuleCase& ruleCase, const RuleOutcome& outcome, const RuleOutcome*) {
            // Most cases emit what another has emitted, and hold nothing new.
            std::string output;
            for (const auto& [type, portrayal] : outcome.features)
                output += portrayal ? type + portrayal->ruleError + portrayal->emitted : "";
            if (seenOutputs_.insert(std::hash<std::string>()(output)).second)
                note(outcome, [&](RuleFinding& finding) { finding.example = ruleCase; });
        });
    std::ranges::move(search.limits(), std::back_inserter(notes_));
    std::vector<RuleFinding*> open;
    for (auto& [key, finding] : findings_) {
        // A rule that runs into a limit would do so again at each step.
        if (shrinks && finding.example && finding.message.find(" stopped: ") == std::string::npos)
            open.push_back(&finding);
    }
    if (open.size() > mostShrunk) {
        notes_.push_back("only the first " + std::to_string(mostShrunk) +
                         " examples were made as small as they can be");
        open.resize(mostShrunk);
    }
    parallelFor(open.size(), [&, job = job_.withProgress({})](std::size_t index) {
        RuleFinding& finding = *open[index];
        const auto shows = [&](std::span<const RuleCase> cases) {
            std::vector<bool> results;
            for (const RuleOutcome& outcome : runner_.run(cases, job))
                results.push_back(std::ranges::count(reader_.findingsIn(outcome), finding.key, &RuleFinding::key) > 0);
            return results;
        };
        const auto smallest = search.shrunk(finding.example.value_or(RuleCase()), shows);
        if (!smallest) {
            finding.message += " (only among other features)";
            return;
        }
        finding.example = smallest;
        for (const RuleFinding& alone : reader_.findingsIn(runner_.run(*smallest, job))) {
            if (alone.key == finding.key)
                std::tie(finding.type, finding.message) = std::tie(alone.type, alone.message);
        }
    });
}

std::vector<RuleFinding> TestBench::findings() const {
    std::vector<RuleFinding> sorted;
    sorted.reserve(findings_.size());
    for (const auto& [key, finding] : findings_)
        sorted.push_back(finding);
    std::ranges::stable_sort(sorted, {},
                             [](const RuleFinding& finding) { return std::tie(finding.kind, finding.place); });
    return sorted;
}

bool TestBench::hasFailures() const {
    return !regressions_.empty() || std::ranges::any_of(findings_, [](const auto& entry) {
        return entry.second.kind == RuleFinding::Kind::Failure;
    });
}

TestBench::Coverage TestBench::coverage(const RuleLines::File* file) const {
    const RuleLines& lines = runner_.lines();
    const LineSet hasRun = runner_.linesRun();
    Coverage coverage;
    for (LineId line = file ? file->first : 0; line < (file ? file->end : lines.size()); ++line) {
        coverage.lines += lines.executable()[line] ? 1 : 0;
        coverage.linesRun += lines.executable()[line] && hasRun[line] ? 1 : 0;
    }
    return coverage;
}

std::string exampleOf(const RuleFinding& finding) {
    std::vector<std::string> parts;
    if (finding.example)
        parts.push_back(toString(*finding.example));
    if (!finding.cell.empty())
        parts.push_back((finding.feature.empty() ? "in " : finding.feature + " of ") + finding.cell);
    if (finding.types.size() > 1)
        parts.push_back("seen with " + countOf(finding.types.size(), "type"));
    return join(parts, "; ");
}

std::string TestBench::summary() const {
    const auto countOfKind = [&](RuleFinding::Kind kind, const char* noun) {
        const auto isOfKind = [&](const auto& entry) { return entry.second.kind == kind; };
        return countOf(static_cast<std::size_t>(std::ranges::count_if(findings_, isOfKind)), noun);
    };
    using enum RuleFinding::Kind;
    std::string text = countOfKind(Failure, "rule failure") + ", " + countOfKind(BadInstruction, "bad instruction") +
                       ", " + countOfKind(MissingAsset, "missing asset");
    if (savedCases_ > 0)
        text += "; " + std::to_string(regressions_.size()) + " of " + countOf(savedCases_, "saved case") + " changed";
    if (const auto [lines, linesRun] = coverage(); lines > 0) {
        text += "; " + std::to_string(linesRun) + " of " + countOf(lines, "line") + " ran (" +
                formatReal(100 * static_cast<double>(linesRun) / static_cast<double>(lines), 1) + "%)";
    }
    return text;
}

std::string TestBench::text() const {
    std::string text;
    for (const RuleFinding& finding : findings()) {
        text += finding.place.path + (finding.place.line > 0 ? ':' + std::to_string(finding.place.line) : "") +
                (finding.kind == RuleFinding::Kind::Failure ? ": error: " : ": warning: ") + finding.message + " [" +
                finding.check + "]\n    " + exampleOf(finding) + '\n';
    }
    for (const auto& [file, difference] : regressions_)
        text.append(file).append(": error: the instructions are not those expected\n").append(difference);
    for (const std::string& sentence : notes_)
        text += "note: " + sentence + '\n';
    return text + "Ran " + countOf(generatedCases_, "generated case") + " and " + countOf(cellFeatures_, "feature") +
           " of cells.\n" + summary() + '\n';
}

Json TestBench::json() const {
    constexpr std::array lists{"failures", "badInstructions", "missingAssets"};
    const auto [lines, linesRun] = coverage();
    Json json{{"version", 1},
              {"lines", lines},
              {"linesRun", linesRun},
              {"generated", generatedCases_},
              {"cellFeatures", cellFeatures_},
              {"savedCases", savedCases_}};
    for (const char* key : {lists[0], lists[1], lists[2], "regressions", "files"})
        json[key] = Json::array();
    for (const RuleFinding& finding : findings()) {
        Json item{{"type", finding.type},       {"file", finding.place.path}, {"line", finding.place.line},
                  {"message", finding.message}, {"check", finding.check},     {"types", finding.types}};
        if (finding.example)
            item["case"] = jsonOf(SavedCase{*finding.example});
        if (!finding.cell.empty())
            item.update({{"cell", finding.cell}, {"feature", finding.feature}});
        json[lists.at(static_cast<std::size_t>(finding.kind))].push_back(std::move(item));
    }
    for (const auto& [file, difference] : regressions_)
        json["regressions"].push_back({{"file", file}, {"difference", difference}});
    for (const auto& file : runner_.lines().files()) {
        if (const Coverage own = coverage(&file); own.lines > 0)
            json["files"].push_back({{"file", file.path}, {"lines", own.lines}, {"linesRun", own.linesRun}});
    }
    json["notes"] = notes_;
    return json;
}

std::string TestBench::lcov() const {
    const RuleLines& lines = runner_.lines();
    const LineSet hasRun = runner_.linesRun();
    std::string text;
    for (const auto& file : lines.files()) {
        const Coverage own = coverage(&file);
        if (own.lines == 0)
            continue;
        text += "TN:\nSF:" + runner_.catalogues().portrayal->files->displayPath(file.path) + '\n';
        for (LineId line = file.first; line < file.end; ++line) {
            if (lines.executable()[line])
                text += "DA:" + std::to_string(line - file.first + 1) + (hasRun[line] ? ",1\n" : ",0\n");
        }
        text += "LF:" + std::to_string(own.lines) + "\nLH:" + std::to_string(own.linesRun) + "\nend_of_record\n";
    }
    return text;
}

} // namespace leadline
