#pragma once

#include "core/base/diagnostic.h"

#include <map>
#include <optional>

namespace leadline {

/// The classes of S-158, and below them a note.
enum class CheckClass : std::uint8_t { Note, Warning, Error, Critical };

/// "critical"
std::string_view toString(CheckClass rank);
std::optional<CheckClass> parseCheckClass(std::string_view text);
/// A critical finding counts as an error.
Severity severityOf(CheckClass rank);
CheckClass classOf(Severity severity);

/// Every identifier in force in the lists of S-158.
const std::map<std::string, CheckClass, std::less<>>& officialChecks();
/// The words of a list such as "100_0024 100_0144".
std::vector<std::string> identifiersIn(std::string_view list);

} // namespace leadline
