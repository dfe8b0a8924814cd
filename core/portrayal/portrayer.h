#pragma once

#include "core/base/job.h"
#include "core/catalogue/context_parameter.h"
#include "core/portrayal/portrayal.h"

#include <chrono>

namespace leadline {

struct Dataset;
struct FeatureCatalogue;
struct PortrayalCatalogue;
struct RuleFile;

struct Catalogues {
    std::shared_ptr<const PortrayalCatalogue> portrayal;
    std::shared_ptr<const FeatureCatalogue> features; ///< may be null

    bool operator==(const Catalogues&) const = default;
};

/// Rules that pass one of these are stopped.
struct RuleLimits {
    std::size_t memoryBytes = std::size_t{1} << 30;
    std::chrono::milliseconds featureTime = std::chrono::seconds(10);
    std::chrono::milliseconds cellTime = std::chrono::minutes(5);

    bool operator==(const RuleLimits&) const = default;
};

struct RuleOptions {
    std::string topLevelRule; ///< id of a top-level rule file; empty: the first
    bool typeSystemChecks = false;
    RuleLimits limits;
    bool usesCache = true; ///< if not, each call of Portrayer::portray runs all features, unwatched

    bool operator==(const RuleOptions&) const = default;
};

/// Runs one catalogue's rules on one dataset, and caches the results. For one thread at a time.
class Portrayer {
public:
    /// Hears an index into Dataset::features, and DEF.
    using Listener = std::function<void(std::uint32_t, std::string_view)>;

    virtual ~Portrayer() = default;

    /// The same instructions as a first run with these values would give. Parameters that the catalogue
    /// lacks are ignored. Throws Cancelled, and InputError if the rules cannot run at all; it stays usable.
    virtual std::shared_ptr<const Portrayal> portray(const ParameterValues& chosen, const Job& job = {}) = 0;
    /// Until it is replaced, `listener` is told the DEF of each feature as Lua rules emit it, so that other
    /// cores can prepare for it. What it hears may be repeated or superseded, and come from several threads.
    virtual void setListener(const Listener& /*listener*/) {}
    /// The same, for a listener that needs no index.
    virtual void previewTo(const std::function<void(std::string_view)>& listener) {
        setListener(listener ? [listener](std::uint32_t, std::string_view def) { listener(def); } : Listener());
    }
    /// An estimate of what the engine and the cache hold.
    virtual std::size_t memoryBytes() const = 0;
};

/// The file that the options choose; it has a path. Throws InputError.
const RuleFile& topLevelRuleOf(const PortrayalCatalogue& catalogue, const RuleOptions& options);
} // namespace leadline
