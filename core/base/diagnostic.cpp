#include "core/base/diagnostic.h"

namespace leadline {
namespace {

std::string locationPrefix(const std::string& file, const std::string& place) {
    return (file.empty() ? "" : file + ": ") + (place.empty() ? "" : place + ": ");
}

} // namespace

std::string_view toString(Severity severity) {
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

std::string toString(const Diagnostic& diagnostic) {
    return locationPrefix(diagnostic.file, diagnostic.place.empty() ? diagnostic.object : diagnostic.place) +
           std::string(toString(diagnostic.severity)) + ": " + diagnostic.message;
}

void append(Diagnostics& target, const Diagnostics& more) {
    target.insert(target.end(), more.begin(), more.end());
}

InputError::InputError(std::string file, std::string place, std::string message)
    : std::runtime_error(locationPrefix(file, place) + message),
      diagnostic_{Severity::Error, std::move(file), std::move(place), std::move(message), {}} {}

} // namespace leadline
