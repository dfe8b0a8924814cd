#pragma once

#include "core/inspect/feature_table.h"

#include <map>

namespace leadline {

struct ColouringChoice {
    std::string title;
    std::string attribute; ///< a path as a search spells it; "cell" stands for the dataset itself

    bool isByCell() const { return attribute == "cell"; }
    bool operator==(const ColouringChoice&) const = default;
};

/// From resources/data/colourings.json.
std::vector<ColouringChoice> readyMadeColourings();

/// Sorts the features of some cells into a few classes by one attribute: a class for each value, or for ranges of
/// numbers and years where there are many.
struct Colouring {
    struct Class {
        std::string label;
        std::size_t count = 0;
        bool isRest = false; ///< unknown, or among the rarest values
    };
    static constexpr std::size_t mostClasses = 10;

    Colouring(const ColouringChoice& choice, const std::vector<SearchedCell>& cells, const Job& job = {});

    ColouringChoice choice;
    std::vector<Class> classes;
    bool isOrdered = false;
    /// By cell key: pairs of a feature's index and its class. By cell, there is one pair, for the whole.
    std::map<std::string, std::vector<std::pair<std::uint32_t, std::size_t>>> members;
};

} // namespace leadline
