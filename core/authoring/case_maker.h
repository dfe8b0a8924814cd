#pragma once

#include "core/authoring/case_runner.h"
#include "core/catalogue/feature_catalogue.h"

#include <random>

namespace leadline {

/// What some lines of the rules mention, in their order: likely values, and the names of what they test.
struct RuleHints {
    std::vector<double> numbers;
    std::vector<std::string> texts;
    std::set<std::string, std::less<>> names;
    std::map<std::string, std::vector<double>> comparedNumbers; ///< by the name that each is compared with
    bool testsOrder = false;                                    ///< so that values beside the numbers matter

    void addFrom(std::string_view source, bool isLua);
};
/// For the parts of a line of Lua between `and` and `or`.
std::vector<RuleHints> hintsOfClauses(std::string_view line);

/// Makes features that the feature catalogue allows, and varies them. The same calls give the same features.
/// Without a feature catalogue the types are given, and an attribute is whatever the rules ask for.
class CaseMaker {
public:
    /// `vocabulary` comes from all of the rules.
    CaseMaker(const Catalogues& catalogues, RuleHints vocabulary, std::vector<std::string> guessedTypes = {});

    /// Each type with each of its primitives, and only the mandatory attributes.
    std::vector<CaseObject> plainFeatures();
    /// Valid values, some of them not the defaults. Values that are made afterwards tend to lie on and around them.
    ParameterValues nextParameters();
    std::string nextProduct();
    /// Changes something that the rules asked about, by preference what the hints name.
    void vary(CaseObject& feature, const std::set<HostQuestion>& questions, const RuleHints& hints);
    /// Tries to make a whole condition true at once: each attribute that a clause names gets that clause's values.
    void aim(CaseObject& feature, const std::set<HostQuestion>& questions, std::span<const RuleHints> clauses);
    /// Each way to make it one step smaller, and still valid.
    std::vector<CaseObject> reductionsOf(const CaseObject& object) const;

    /// From 0 to `count` - 1.
    std::size_t below(std::size_t count) { return random_() % count; }
    bool chance(std::size_t percent) { return below(100) < percent; }
    template <typename Range>
    const auto& anyOf(const Range& range) {
        return *std::next(std::begin(range), static_cast<std::ptrdiff_t>(below(std::size(range))));
    }

private:
    using Bindings = std::vector<fc::AttributeBinding>;

    const fc::InformationType* typeOf(const CaseObject& object) const;
    const Bindings* bindingsWithin(std::string_view code) const;
    CaseObject newObject(const std::string& type, bool isFeature, std::size_t optionalPercent);
    Attributes newAttributes(const Bindings& bindings, std::size_t optionalPercent, int depth);
    Attribute newAttribute(const fc::AttributeBinding& binding, std::size_t optionalPercent, int depth);
    std::string newValue(const fc::AttributeBinding& binding);
    std::string newText(const fc::SimpleAttribute& attribute);
    double newNumber();
    bool allows(const fc::AttributeBinding& binding, double number) const;
    void varyAttribute(Attributes& attributes, const Bindings* bindings, std::string_view path, bool isComplex);
    void varyGeometry(CaseObject& object);
    void addAssociate(CaseObject& object, const HostQuestion& question);
    void addNeighbour(CaseObject& object);
    std::vector<HostQuestion> possibleQuestions(const CaseObject& object) const;
    void addReductions(const Attributes& attributes, const Bindings* bindings, std::vector<Attributes>& results) const;

    const std::vector<ContextParameter>& parameters_;
    const FeatureCatalogue* types_;
    RuleHints vocabulary_;
    std::vector<std::string> featureTypes_;
    std::vector<std::string> parameterValues_;
    const RuleHints* hints_ = &vocabulary_;
    std::size_t nextHint_ = 0;
    std::vector<std::optional<double>> aimedAt_; ///< one for each value that the attribute is to have
    std::mt19937 random_{1};                     // NOLINT(cert-msc32-c,cert-msc51-cpp)
};

} // namespace leadline
