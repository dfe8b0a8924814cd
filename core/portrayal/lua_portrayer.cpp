#include "core/portrayal/lua_portrayer.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/dataset.h"
#include "core/drawing/def_interpreter.h"
#include "core/scripting/rule_run.h"

namespace leadline {
namespace {

class LuaPortrayer : public Portrayer {
public:
    explicit LuaPortrayer(RuleSetting setting) : setting_(std::move(setting)) {}

    std::shared_ptr<const Portrayal> portray(const ParameterValues& chosen, const Job& job) override {
        const Dataset& dataset = *setting_.dataset;
        RuleObserver nobody;
        RuleOutput output = runRules(setting_, effectiveValues(setting_.catalogues.portrayal->parameters, chosen),
                                     allFeatures(dataset), job, nobody);
        auto portrayal = std::make_shared<Portrayal>();
        portrayal->diagnostics = std::move(output.diagnostics);
        portrayal->featuresRun = dataset.features.size();
        for (std::size_t i = 0; i < output.features.size(); ++i) {
            auto& emission = output.features[i];
            portrayal->features.push_back(emission ? interpreted(dataset.features[i], std::move(*emission)) : nullptr);
        }
        return portrayal;
    }

    std::size_t memoryBytes() const override { return sizeof(*this); }

private:
    std::shared_ptr<const FeaturePortrayal> interpreted(const Feature& feature, RuleOutput::Emission emission) const {
        auto [instructions, problems] = interpretDef(emission.instructions);
        auto result = std::make_shared<FeaturePortrayal>(std::move(emission.instructions), std::move(emission.observed),
                                                         std::move(instructions), std::move(emission.error));
        const auto warn = [&](std::string message) {
            const std::string id = toString(feature.id());
            result->diagnostics.push_back(
                {Severity::Warning, setting_.dataset->info.file, feature.code + ' ' + id, std::move(message), id});
        };
        if (!result->ruleError.empty())
            warn("its rule failed: " + result->ruleError);
        for (auto& warning : emission.warnings)
            warn("the rules say: " + warning);
        for (auto& problem : problems)
            warn(std::move(problem));
        return result;
    }

    RuleSetting setting_;
};

} // namespace

std::unique_ptr<Portrayer> makeLuaPortrayer(std::shared_ptr<const Dataset> dataset, Catalogues catalogues,
                                            const RuleOptions& options) {
    return std::make_unique<LuaPortrayer>(RuleSetting(std::move(dataset), std::move(catalogues), options));
}

} // namespace leadline
