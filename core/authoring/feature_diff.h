#pragma once

#include "core/authoring/case_search.h"
#include "core/authoring/catalogue_diff.h"

namespace leadline {

/// A feature that two catalogues draw differently.
struct RedrawnFeature {
    std::uint32_t feature = 0; ///< index into Dataset::features
    bool hasOtherInstructions = false;
    bool newlyFails = false;
    Assets assets; ///< the changed ones that it is drawn with
};

/// A cell or a generated case under one set of values, with the changes that those values were the first to show.
struct ComparedRun {
    std::shared_ptr<const Dataset> dataset;
    ParameterValues parameters;
    std::shared_ptr<const Portrayal> before, after;
    std::vector<RedrawnFeature> changes;
    std::optional<RuleCase> generated;
};

/// Finds the features that the changes between two catalogues affect. Calls throw Cancelled and InputError.
class FeatureDiff {
public:
    FeatureDiff(const Catalogues& before, const Catalogues& after, const std::vector<CatalogueChange>& changes,
                Job job = {});

    /// With these values, and then with other values of the parameters that they leave open.
    void compareCell(const std::shared_ptr<const Dataset>& cell, const ParameterValues& given);
    void generate(std::size_t rounds = CaseSearch::usualRounds);

    void addNote(std::string sentence) { notes_.insert(std::move(sentence)); }

    const std::vector<ComparedRun>& runs() const { return runs_; }
    /// By rule file of the later catalogue, the lines that are new or changed, and that nothing has run.
    std::map<std::string, std::set<int>> changedLinesNotRun() const;
    /// What was left out, as sentences.
    std::vector<std::string> notes() const;

private:
    struct Side {
        CaseRunner runner;
        std::set<LineId> changedLines;
        std::map<Asset, Assets> causes; ///< for each asset that looks different, the changed ones that make it so
    };

    std::optional<RedrawnFeature> changeOf(const FeaturePortrayal* before, const FeaturePortrayal* after) const;
    std::vector<ParameterValues> variantsOf(const ParameterValues& given) const;
    std::set<std::string> kindsOfChange(const RuleOutcome& before, const RuleOutcome& after) const;
    RuleCase smallestThat(const CaseSearch& search, const RuleCase& found,
                          const std::function<bool(const RuleOutcome&, const RuleOutcome&)>& shows,
                          const Job& job) const;
    void addGenerated(const RuleCase& ruleCase);
    void addCasesForLines(const CaseSearch& search, const std::map<LineId, RuleCase>& candidates);

    Side before_, after_;
    Job job_;
    std::set<std::string, std::less<>> namesInChangedRules_;
    std::set<LineId> newLines_;   ///< of the later rules
    std::set<LineId> linesShown_; ///< by the generated features in `runs_`
    std::vector<ComparedRun> runs_;
    std::set<std::string> notes_;
    bool hasChanges_ = false;
    bool hasRunAnything_ = false;
};

} // namespace leadline
