#include "core/portrayal/lua_portrayer.h"

#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/dataset.h"
#include "core/drawing/def_interpreter.h"
#include "core/portrayal/feature_groups.h"
#include "core/portrayal/portrayal_cache.h"
#include "core/scripting/rule_run.h"
#include "core/validation/value_checks.h"

namespace leadline {
namespace {

constexpr ParameterMask everyParameter = ~ParameterMask{0};

/// Each run has a new Lua state, so nothing is left over from other values, and an idle portrayer holds only
/// results. Features that share state run together, in file order, as they do in a whole run.
class LuaPortrayer : public Portrayer {
public:
    explicit LuaPortrayer(RuleSetting setting)
        : setting_(std::move(setting)), dataset_(*setting_.dataset),
          parameters_(setting_.catalogues.portrayal->parameters) {}

    std::shared_ptr<const Portrayal> portray(const ParameterValues& chosen, const Job& job) override {
        job.throwIfCancelled();
        const ParameterValues effective = effectiveValues(parameters_, chosen);
        CachedPortrayal next;
        for (const auto& parameter : parameters_)
            next.values.push_back(effective.at(parameter.id));
        if (const CachedPortrayal* known = cache_.use(next.values)) {
            auto portrayal = std::make_shared<Portrayal>(known->portrayal);
            portrayal->featuresRun = 0;
            return portrayal;
        }
        next.portrayal.features.resize(dataset_.features.size());
        next.observed.resize(dataset_.features.size());
        // A run can reveal links to features that were left out; their groups then run again, complete.
        constexpr int mostPartialRuns = 3;
        std::vector<int> runOf(dataset_.features.size());
        for (int run = 1;; ++run) {
            const auto stale = run <= mostPartialRuns ? takeFromCache(next, runOf) : allFeatures(dataset_);
            // Without features the rules still start, which is how lint learns that they can.
            if (stale.empty() && !dataset_.features.empty())
                break;
            runInto(next, stale, effective, job);
            if (stale.size() == dataset_.features.size())
                break;
            for (const std::uint32_t index : stale)
                runOf[index] = run;
        }
        return std::make_shared<Portrayal>(cache_.add(std::move(next)).portrayal);
    }

    void previewTo(const std::function<void(std::string_view)>& listener) override { setting_.preview = listener; }

    std::size_t memoryBytes() const override { return sizeof(*this) + cache_.memoryBytes() + groups_.memoryBytes(); }

private:
    /// A group keeps the result of any earlier run that agrees on all that its members observed there.
    /// Returns the other features, but not those of a group that has just been through one run (`runOf`).
    std::vector<std::uint32_t> takeFromCache(CachedPortrayal& next, const std::vector<int>& runOf) {
        if (cache_.entries().empty() || groups_.areAllJoined() || !reportsObserved_)
            return allFeatures(dataset_);
        std::vector<std::pair<const CachedPortrayal*, ParameterMask>> differences;
        for (const auto& entry : cache_.entries())
            differences.emplace_back(&entry, entry.differenceFrom(next.values));
        std::vector<std::uint32_t> stale;
        for (const auto& group : groups_.groups(dataset_)) {
            if (std::ranges::all_of(group,
                                    [&](auto index) { return runOf[index] != 0 && runOf[index] == runOf[group[0]]; }))
                continue;
            const auto usable = std::ranges::find_if(differences, [&](const auto& entry) {
                return std::ranges::none_of(group,
                                            [&](auto index) { return entry.first->observed[index] & entry.second; });
            });
            for (const std::uint32_t index : group) {
                if (usable == differences.end()) {
                    stale.push_back(index);
                } else {
                    next.portrayal.features[index] = usable->first->portrayal.features[index];
                    next.observed[index] = usable->first->observed[index];
                }
            }
        }
        std::ranges::sort(stale);
        return stale;
    }

    void runInto(CachedPortrayal& next, const std::vector<std::uint32_t>& features, const ParameterValues& values,
                 const Job& job) {
        const bool isWhole = features.size() == dataset_.features.size();
        std::optional<RuleOutput> output;
        if (!groups_.areAllJoined() && !parameters_.empty()) {
            output = runAudited(features, values, job);
            next.portrayal.featuresRun += features.size();
        }
        if (!isWhole && groups_.areAllJoined())
            return;
        if (!output) {
            RuleObserver nobody;
            output = runRules(setting_, values, features, job, nobody);
            next.portrayal.featuresRun = features.size();
        }
        next.portrayal.diagnostics = std::move(output->diagnostics);
        for (const std::uint32_t index : features) {
            job.throwIfCancelled();
            auto& emission = output->features[index];
            // A feature that is not emitted does not say why.
            next.observed[index] = emission ? maskOf(emission->everObserved) : everyParameter;
            reportsObserved_ = reportsObserved_ || (emission && next.observed[index] != 0);
            next.portrayal.features[index] = emission ? interpreted(index, std::move(*emission)) : nullptr;
        }
    }

    /// Nothing if the output cannot be trusted.
    std::optional<RuleOutput> runAudited(const std::vector<std::uint32_t>& features, const ParameterValues& values,
                                         const Job& job) {
        StateAudit audit(dataset_, parameters_);
        try {
            RuleOutput output = runRules(setting_, values, features, job, audit);
            groups_.learn(audit.findings(), features);
            if (output.wasInterrupted || emitsUnasked(output, features))
                groups_.joinAll();
            if (audit.findings().disturbedTheRules || output.wasInterrupted)
                return std::nullopt;
            return output;
        } catch (const InputError&) {
            if (features.size() == dataset_.features.size())
                throw;
            groups_.joinAll(); // the whole run decides whether the fault is real
            return std::nullopt;
        }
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
            warn("its rule failed: " + result->ruleError);
        for (const auto& warning : emission.warnings)
            warn("the rules say: " + warning);
        auto [instructions, problems] = interpretDef(result->emitted);
        result->instructions = std::move(instructions);
        for (auto& problem : problems)
            warn(std::move(problem));

        // An unchanged feature stays the same object, so that later stages keep their work on it.
        const auto old = cache_.entries().empty() ? nullptr : cache_.entries().front().portrayal.features[index];
        const bool isUnchanged = old && old->emitted == result->emitted && old->observed == result->observed &&
                                 old->diagnostics == result->diagnostics;
        return isUnchanged ? old : result;
    }

    RuleSetting setting_;
    const Dataset& dataset_;
    const std::vector<ContextParameter>& parameters_;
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
