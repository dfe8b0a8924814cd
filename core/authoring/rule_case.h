#pragma once

#include "core/base/json.h"
#include "core/catalogue/context_parameter.h"
#include "core/dataset/dataset_builder.h"

namespace leadline {

/// A made-up feature or information record, with those that belong to it.
struct CaseObject {
    std::string type;
    /// As a feature catalogue spells it; empty for an information record.
    std::string primitive;
    Attributes attributes;
    std::vector<double> depths; ///< of a pointSet
    bool isComposite = false;   ///< its curve, or its ring, has several parts
    bool hasHole = false;

    /// How it belongs to the object that holds it.
    std::string association, role;
    /// A feature shares that object's point or first edge. An information record describes that point or edge.
    bool isOnGeometry = false;
    bool comesFirst = false; ///< in the file

    std::vector<CaseObject> related;

    bool operator==(const CaseObject&) const = default;
};

/// All that it takes to make the rules do one thing.
struct RuleCase {
    CaseObject feature;
    ParameterValues parameters; ///< the others have their defaults
    std::string product;        ///< empty: the catalogue's

    bool operator==(const RuleCase&) const = default;
};

/// Adds the objects within a box, in the millimetres of sample_cell.h. Returns the index of the feature itself.
std::uint32_t addCase(DatasetBuilder& cell, const CaseObject& feature, const Box& millimetres);
/// A cell that holds nothing else.
DatasetBuilder cellOfCase(const RuleCase& ruleCase, const std::string& product,
                          const Box& millimetres = {{-20, -15}, {20, 15}});
/// Counts objects, values and parameters.
std::size_t sizeOf(const RuleCase& ruleCase);
/// On one line: "Wreck point {waterLevelEffect=3}, with SafetyContour=5".
std::string toString(const RuleCase& ruleCase);
std::string toString(const ParameterValues& values);

/// A case as it is kept in a file.
struct SavedCase {
    RuleCase ruleCase;
    /// What each feature should emit, a command on each line, after a line with its type. Nothing: anything will do.
    std::optional<std::vector<std::string>> expected;
};
Json jsonOf(const SavedCase& saved);
/// Throws InputError.
SavedCase readCase(std::string_view bytes, const std::string& file);

} // namespace leadline
