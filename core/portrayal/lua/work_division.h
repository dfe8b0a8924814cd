#pragma once

#include <cstdint>
#include <vector>

/// Divides the features of a run among Lua states. This is only a plan: the audit confirms that the parts share
/// nothing.
namespace leadline {

struct Dataset;

/// Indices into Dataset::features, ascending.
using FeatureList = std::vector<std::uint32_t>;

/// The groups that rules are likely to form: features that share a spatial, an association or an information record.
/// All lines and areas are one group, since shared edges join most of them, and rules that search by type join the
/// rest.
std::vector<FeatureList> foreseenGroups(const Dataset& dataset);

/// At most `count` parts of about equal work, each of whole groups. There is one part if more would gain little.
std::vector<FeatureList> dividedGroups(const Dataset& dataset, const std::vector<FeatureList>& groups,
                                       std::size_t count);

} // namespace leadline
