#include "core/portrayal/lua/lua_portrayer.h"

#include "core/base/invariant.h"
#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/catalogue/attribute_values.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/dataset.h"
#include "core/drawing/def_interpreter.h"
#include "core/portrayal/edition_mismatch.h"
#include "core/portrayal/lua/feature_groups.h"
#include "core/portrayal/lua/rule_run.h"
#include "core/portrayal/lua/work_division.h"
#include "core/portrayal/portrayal_cache.h"

namespace leadline {
namespace {

using Groups = std::vector<FeatureList>;

constexpr ParameterMask everyParameter = ~ParameterMask{0};
constexpr std::size_t featuresWorthAState = 100;

/// Some features' way through the rules in one Lua state, not yet judged.
struct AuditedRun {
    std::optional<RuleOutput> output; ///< nothing after `failure`
    std::exception_ptr failure;
    StateFindings findings;
};

/// Each run has a new Lua state, so nothing is left over from other values, and an idle portrayer holds only
/// results. Features that share state run together, in file order, as they do in a whole run.
class LuaPortrayer : public Portrayer {
public:
    explicit LuaPortrayer(RuleSetting setting)
        : setting_(std::move(setting)), dataset_(*setting_.dataset),
          parameters_(setting_.catalogues.portrayal->parameters) {
        setting_.skipsCounters = true;
    }

    std::shared_ptr<const Portrayal> portray(const ParameterValues& chosen, const Job& job) override {
        job.throwIfCancelled();
        const ParameterValues effective = effectiveValues(parameters_, chosen);
        CachedPortrayal next;
        for (const auto& parameter : parameters_)
            next.values.push_back(effective.at(parameter.id));
        if (const CachedPortrayal* known = cache_.use(next.values)) {
            auto portrayal = std::make_shared<Portrayal>(known->portrayal);
            portrayal->featuresRun = 0;
            portrayal->wholeRunCause = wholeRunCause();
            return portrayal;
        }
        next.portrayal.features.resize(dataset_.features.size());
        next.observed.resize(dataset_.features.size());
        // A run can reveal links between its parts, or to features that it left out. Those groups then run again,
        // whole.
        constexpr int mostPartialRuns = 3;
        std::vector<int> runOf(dataset_.features.size());
        int partsRun = 0;
        for (int run = 1;; ++run) {
            const bool isForeseen = run == 1 && cache_.entries().empty() && needsAudit() && !dataset_.features.empty();
            const auto stale = isForeseen               ? foreseenGroups(dataset_)
                               : run <= mostPartialRuns ? takeFromCache(next, runOf)
                                                        : Groups{allFeatures(dataset_)};
            if (stale.empty())
                break;
            const auto parts = dividedGroups(dataset_, stale, needsAudit() ? freeCoreCount() : 1);
            const bool isWhole = parts.front().size() == dataset_.features.size();
            std::vector<std::optional<AuditedRun>> audited(parts.size());
            parallelFor(needsAudit() ? parts.size() : 0, [&](std::size_t part) {
                const bool isOneGroup =
                    !isForeseen && run <= mostPartialRuns && std::ranges::find(stale, parts[part]) != stale.end();
                audited[part] = runAudited(parts[part], isOneGroup, effective, part == 0 ? job : job.withProgress({}));
            });
            for (std::size_t part = 0; part < parts.size(); ++part) {
                takeInto(next, parts[part], std::move(audited[part]), effective, job);
                ++partsRun;
                for (const std::uint32_t index : parts[part])
                    runOf[index] = partsRun;
            }
            if (isWhole)
                break;
        }
        next.portrayal.featuresRun = runOf.size() - static_cast<std::size_t>(std::ranges::count(runOf, 0));
        next.portrayal.wholeRunCause = wholeRunCause();
        return std::make_shared<Portrayal>(setting_.options.usesCache ? cache_.add(std::move(next)).portrayal
                                                                      : next.portrayal);
    }

    void setListener(const Listener& listener) override { setting_.listener = listener; }

    std::size_t memoryBytes() const override { return sizeof(*this) + cache_.memoryBytes() + groups_.memoryBytes(); }

private:
    std::string wholeRunCause() const {
        if (!setting_.options.usesCache)
            return "the cache is switched off";
        if (groups_.areAllJoined() || reportsObserved_ || parameters_.empty() || dataset_.features.empty())
            return groups_.cause();
        return "the rules have reported no observed parameter to HostPortrayalEmit";
    }

    /// The built-in rules keep no state between features, which a test shows.
    bool isStateless() const { return setting_.catalogues.portrayal->isBuiltIn; }

    /// A whole run is exact without the audit. The audit prepares for partial runs, and costs about what a second core
    /// gains.
    bool needsAudit() const {
        return setting_.options.usesCache && !groups_.areAllJoined() && !isStateless() && !parameters_.empty();
    }

    /// A group keeps the result of any earlier run that agrees on all that its members observed there.
    /// Returns the other groups, but for those that have just been through one run (`runOf`).
    Groups takeFromCache(CachedPortrayal& next, const std::vector<int>& runOf) {
        // Without features the rules still start, which is how lint learns that they can.
        if (!setting_.options.usesCache || groups_.areAllJoined() || dataset_.features.empty())
            return {allFeatures(dataset_)};
        std::vector<std::pair<const CachedPortrayal*, ParameterMask>> differences;
        for (const auto& entry : cache_.entries())
            differences.emplace_back(&entry, entry.differenceFrom(next.values));
        Groups stale;
        for (auto& group : groups_.groups(dataset_)) {
            if (std::ranges::all_of(group,
                                    [&](auto index) { return runOf[index] != 0 && runOf[index] == runOf[group[0]]; }))
                continue;
            const auto usable = std::ranges::find_if(differences, [&](const auto& entry) {
                return std::ranges::none_of(group,
                                            [&](auto index) { return entry.first->observed[index] & entry.second; });
            });
            if (usable == differences.end() || !reportsObserved_) {
                stale.push_back(std::move(group));
                continue;
            }
            for (const std::uint32_t index : group) {
                next.portrayal.features[index] = usable->first->portrayal.features[index];
                next.observed[index] = usable->first->observed[index];
            }
        }
        return stale;
    }

    /// Rules without state can be divided among the cores in any way.
    RuleOutput runUnwatched(const std::vector<std::uint32_t>& features, const ParameterValues& values,
                            const Job& job) const {
        const std::size_t count =
            isStateless() ? std::clamp<std::size_t>(features.size() / featuresWorthAState, 1, freeCoreCount()) : 1;
        std::vector<std::vector<std::uint32_t>> parts(count);
        for (std::size_t rank = 0; rank < features.size(); ++rank)
            parts[rank % count].push_back(features[rank]);
        std::vector<RuleOutput> outputs(count);
        RuleObserver nobody;
        parallelFor(count, [&](std::size_t part) {
            outputs[part] = runRules(setting_, values, parts[part], part == 0 ? job : job.withProgress({}), nobody);
        });
        if (count > 1 && std::ranges::any_of(outputs, &RuleOutput::wasInterrupted))
            return runRules(setting_, values, features, job, nobody);
        for (std::size_t part = 1; part < count; ++part) {
            for (const std::uint32_t index : parts[part])
                outputs[0].features[index] = std::move(outputs[part].features[index]);
        }
        return std::move(outputs[0]);
    }

    void takeInto(CachedPortrayal& next, const std::vector<std::uint32_t>& features, std::optional<AuditedRun> audited,
                  const ParameterValues& values, const Job& job) {
        const bool isWhole = features.size() == dataset_.features.size();
        std::optional<RuleOutput> output =
            audited ? judged(std::move(*audited), features) : runUnwatched(features, values, job);
        if (output && output->wasInterrupted)
            groups_.joinAll("PortrayalMain ends early, or fails");
        if (!isWhole && groups_.areAllJoined())
            return;
        LEADLINE_ASSERT(output);
        // An interrupted run joins all features, so only a whole run gets here with features that it did not reach.
        LEADLINE_ASSERT(isWhole || !output->endedEarly);
        next.portrayal.diagnostics = std::move(output->diagnostics);
        next.portrayal.endedEarly = output->endedEarly;
        next.portrayal.unreached = std::move(output->unreached);
        constexpr std::size_t featuresInABatch = 128;
        parallelFor((features.size() + featuresInABatch - 1) / featuresInABatch, [&](std::size_t batch) {
            job.throwIfCancelled();
            for (std::size_t rank = batch * featuresInABatch;
                 rank < std::min((batch + 1) * featuresInABatch, features.size()); ++rank) {
                const std::uint32_t index = features[rank];
                auto& emission = output->features[index];
                // A feature that is not emitted does not say why.
                next.observed[index] = emission ? maskOf(emission->everObserved) : everyParameter;
                next.portrayal.features[index] = emission ? interpreted(index, std::move(*emission)) : nullptr;
            }
        });
        reportsObserved_ = reportsObserved_ || std::ranges::any_of(features, [&](std::uint32_t index) {
                               return output->features[index] && next.observed[index] != 0;
                           });
    }

    /// Changes nothing here, so that several may run at once.
    AuditedRun runAudited(const std::vector<std::uint32_t>& features, bool isOneGroup, const ParameterValues& values,
                          const Job& job) const {
        StateAudit audit(dataset_, parameters_, isOneGroup ? features : FeatureList());
        try {
            RuleOutput output = runRules(setting_, values, features, job, audit);
            return {std::move(output), nullptr, audit.findings()};
        } catch (const InputError&) {
            return {std::nullopt, std::current_exception(), {}};
        }
    }

    /// Learns from the run. Nothing if it failed.
    std::optional<RuleOutput> judged(AuditedRun run, const std::vector<std::uint32_t>& features) {
        if (!run.output) {
            if (features.size() == dataset_.features.size())
                std::rethrow_exception(run.failure);
            // The whole run decides whether the fault is real.
            groups_.joinAll("the rules fail when they are given only some of the features");
            return std::nullopt;
        }
        groups_.learn(run.findings, features);
        if (!run.output->wasInterrupted && emitsUnasked(*run.output, features))
            groups_.joinAll("PortrayalMain emits features that it was not asked for");
        return std::move(run.output);
    }

    bool emitsUnasked(const RuleOutput& output, const std::vector<std::uint32_t>& features) const {
        const auto wasEmitted = [&](std::uint32_t index) { return output.features[index].has_value(); };
        return std::ranges::count_if(allFeatures(dataset_), wasEmitted) != std::ranges::count_if(features, wasEmitted);
    }

    ParameterMask maskOf(std::string_view observed) const {
        ParameterMask mask = 0;
        for (const std::string_view element : split(observed, ';')) {
            const auto found =
                std::ranges::find(parameters_, trimmed(element.substr(0, element.find(':'))), &ContextParameter::id);
            if (found != parameters_.end())
                mask |= parameterBit(static_cast<std::size_t>(found - parameters_.begin()));
        }
        return mask;
    }

    std::shared_ptr<const FeaturePortrayal> interpreted(std::uint32_t index, RuleOutput::Emission emission) const {
        // An unchanged feature stays the same object, so that later stages keep their work on it.
        auto old = cache_.entries().empty() ? nullptr : cache_.entries().front().portrayal.features[index];
        const bool drawsTheSame = old && old->emitted == emission.instructions;
        const bool emitsTheSame = drawsTheSame && old->observed == emission.observed;
        if (drawsTheSame && old->diagnostics.empty() && emission.error.empty() && emission.warnings.empty()) {
            if (emitsTheSame)
                return old;
            auto copy = std::make_shared<FeaturePortrayal>(*old);
            copy->observed = std::move(emission.observed);
            return copy;
        }

        const Feature& feature = dataset_.features[index];
        auto result = std::make_shared<FeaturePortrayal>();
        result->emitted = std::move(emission.instructions);
        result->observed = std::move(emission.observed);
        result->ruleError = std::move(emission.error);
        const auto warn = [&](std::string message) {
            const std::string id = toString(feature.id());
            result->diagnostics.push_back(
                {Severity::Warning, dataset_.info.file, feature.code + ' ' + id, std::move(message), id});
        };
        if (const auto& types = setting_.catalogues.features) {
            for (const auto& fault : unreadableValues(feature.attributes, *types))
                warn(fault + ", and is drawn as unknown");
        }
        if (!result->ruleError.empty())
            warn("its rule failed: " + result->ruleError +
                 (mismatch_.empty() ? "" : " (likely because " + mismatch_ + ')'));
        for (const auto& warning : emission.warnings)
            warn("the rules say: " + warning);
        auto [instructions, problems] = interpretDef(result->emitted);
        result->instructions = std::move(instructions);
        for (auto& problem : problems)
            warn(std::move(problem));
        return emitsTheSame && old->diagnostics == result->diagnostics ? old : result;
    }

    RuleSetting setting_;
    const Dataset& dataset_;
    const std::vector<ContextParameter>& parameters_;
    std::string mismatch_ = editionMismatchOf(setting_.catalogues);
    FeatureGroups groups_;
    PortrayalCache cache_;
    bool reportsObserved_ = false; ///< simple rules may never say what they observe
};

} // namespace

std::unique_ptr<Portrayer> makeLuaPortrayer(std::shared_ptr<const Dataset> dataset, Catalogues catalogues,
                                            const RuleOptions& options) {
    return std::make_unique<LuaPortrayer>(RuleSetting(std::move(dataset), std::move(catalogues), options));
}

} // namespace leadline
