#pragma once

#include "core/authoring/case_search.h"
#include "core/authoring/rule_findings.h"

namespace leadline {

/// Runs a catalogue's rules on cells, saved cases and generated features, and gathers what goes wrong.
/// Calls throw Cancelled, and InputError if the rules cannot start.
class TestBench {
public:
    /// A saved case that did not emit what it expects.
    struct Regression {
        std::string file;
        std::string difference; ///< lines, as in a diff
    };
    struct Coverage {
        std::size_t lines = 0;
        std::size_t linesRun = 0;
    };

    explicit TestBench(CaseRunner runner, Job job = {});
    TestBench(const TestBench&) = delete;
    TestBench& operator=(const TestBench&) = delete;

    void runCell(const std::shared_ptr<const Dataset>& cell, const ParameterValues& parameters = {});
    RuleOutcome runCase(const SavedCase& saved, const std::string& file);
    /// Each finding gets the smallest case that shows it. Shrinking takes time, and only examples gain by it.
    void generate(std::size_t rounds = CaseSearch::usualRounds, bool shrinks = true);

    /// Told of each outcome that is unlike those before it.
    std::function<void(const RuleOutcome&)> onOutcome;

    const CaseRunner& runner() const { return runner_; }
    /// Each once: failures first, then by file and line.
    std::vector<RuleFinding> findings() const;
    const std::vector<Regression>& regressions() const { return regressions_; }
    /// What was left out, and what else explains the results, as sentences.
    const std::vector<std::string>& notes() const { return notes_; }
    void addNote(std::string sentence) { notes_.push_back(std::move(sentence)); }
    bool hasFailures() const;
    /// Of one file, or of all.
    Coverage coverage(const RuleLines::File* file = nullptr) const;

    /// One line, with the counts and the coverage.
    std::string summary() const;
    std::string text() const;
    Json json() const;
    /// The tracefile format of lcov.
    std::string lcov() const;

private:
    void note(const RuleOutcome& outcome, const std::function<void(RuleFinding&)>& setExample);

    CaseRunner runner_;
    Job job_;
    RuleFindingReader reader_;
    std::map<std::string, RuleFinding> findings_;
    std::set<std::size_t> seenOutputs_;
    std::vector<Regression> regressions_;
    std::vector<std::string> notes_;
    std::size_t cellFeatures_ = 0;
    std::size_t savedCases_ = 0;
    std::size_t generatedCases_ = 0;
};

/// What shows a finding, on one line.
std::string exampleOf(const RuleFinding& finding);

} // namespace leadline
