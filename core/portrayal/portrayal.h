#pragma once

#include "core/base/diagnostic.h"
#include "core/drawing/instruction.h"

namespace leadline {

/// What the rules made of one feature.
struct FeaturePortrayal {
    std::string emitted;  ///< DEF, or for XSLT rules the feature's part of the display list
    std::string observed; ///< the observed parameters, as emitted
    std::vector<Instruction> instructions;
    std::string ruleError; ///< set if its rule failed; the instructions are then the catalogue's fallback
    Diagnostics diagnostics;
};

struct Portrayal {
    /// Parallel to Dataset::features; null where the rules emitted nothing. A result that comes from
    /// the cache is the same object as before.
    std::vector<std::shared_ptr<const FeaturePortrayal>> features;
    std::size_t featuresRun = 0; ///< how many went through the rules to make this
    Diagnostics diagnostics;     ///< those that concern no single feature
    /// The rules stopped before the end of their list, and one of `diagnostics` says why. Whoever draws a conclusion
    /// from the instructions must then say that the `unreached` features were left out.
    bool endedEarly = false;
    std::vector<std::uint32_t> unreached; ///< indices into `features`, ascending; empty unless `endedEarly`
    /// Why a new parameter value runs all features again; empty while it runs only those that it can affect.
    std::string wholeRunCause;
};

} // namespace leadline
