#pragma once

#include "core/authoring/case_maker.h"

namespace leadline {

/// Generates features, and varies those that come close to lines which nothing has run. The amount of work is
/// counted, not timed, and is divided alike on any machine, so the same catalogues always give the same cases.
class CaseSearch {
public:
    static constexpr std::size_t usualRounds = 30;

    struct Options {
        std::size_t rounds = usualRounds; ///< of at most 1,600 varied cases each
        /// Lines to keep trying with other values, whether or not they have run.
        std::set<LineId> focus;
        /// Another catalogue, which runs each case too.
        const CaseRunner* twin = nullptr;
    };
    /// Told of every case, in a fixed order. The last argument is the twin's outcome, or null.
    using Listener = std::function<void(const RuleCase&, const RuleOutcome&, const RuleOutcome*)>;
    /// Says for each of some cases, which agree in parameters and product, whether it still shows the thing.
    using Test = std::function<std::vector<bool>(std::span<const RuleCase>)>;

    /// Throws InputError if the rules cannot start, or need a feature catalogue that is not there.
    CaseSearch(const CaseRunner& runner, const Job& job);

    /// Returns the number of cases.
    std::size_t run(const Options& options, const Listener& listener);
    /// The smallest case that it finds; nothing if the case does not pass the test on its own. Safe on any thread.
    std::optional<RuleCase> shrunk(const RuleCase& found, const Test& test) const;
    /// What the search cannot do for this catalogue, as sentences.
    std::vector<std::string> limits() const;

private:
    struct Specimen {
        RuleCase ruleCase;
        std::set<HostQuestion> questions;
        std::set<std::string> observed;
    };
    using SharedSpecimen = std::shared_ptr<const Specimen>;
    struct Batch {
        std::vector<RuleCase> cases;
        std::vector<std::optional<LineId>> targets; ///< the line that each was made for
        std::vector<RuleOutcome> outcomes, twinOutcomes;
    };

    std::vector<LineId> frontier(const std::set<LineId>& focus) const;
    const RuleHints& hintsAt(LineId line, bool ofWholeFile);
    Batch variedBatch(const std::vector<LineId>& targets, std::size_t size);
    /// Queues the case once for each of its values, with that one unknown, unless another case of the type had it.
    void queueUnknowns(const RuleCase& ruleCase);
    /// Returns whether it showed anything new.
    bool learnFrom(const RuleCase& ruleCase, const RuleOutcome& outcome, std::optional<LineId> target);

    const CaseRunner& runner_;
    Job job_;
    CaseMaker maker_;
    std::vector<SharedSpecimen> specimens_;
    std::vector<std::vector<SharedSpecimen>> specimensAt_; ///< a few for each line
    std::vector<std::uint32_t> attemptsAt_;
    std::set<std::size_t> looks_;
    std::set<std::string> triedUnknown_;
    std::vector<CaseObject> queued_; ///< for the next round, with the default parameters
    std::set<std::string> stoppedTypes_;
    std::map<std::pair<LineId, bool>, RuleHints> hints_;
    bool asksForProduct_ = false;
};

} // namespace leadline
