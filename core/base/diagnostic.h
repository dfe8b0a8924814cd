#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace leadline {

enum class Severity : std::uint8_t { Note, Warning, Error };

struct Diagnostic {
    Severity severity = Severity::Warning;
    std::string file;
    std::string place; ///< within the file: "byte 120", "line 4", "record C12, field PTAS"
    std::string message;
    std::string object; ///< the record that it concerns ("F12"), if any

    bool operator==(const Diagnostic&) const = default;
};
using Diagnostics = std::vector<Diagnostic>;

std::string_view toString(Severity severity);
/// "file: place: severity: message", without the parts that are empty.
std::string toString(const Diagnostic& diagnostic);
void append(Diagnostics& target, const Diagnostics& more);

/// Input that cannot be used at all. Lesser damage is a Diagnostic beside the result.
class InputError : public std::runtime_error {
public:
    InputError(std::string file, std::string place, std::string message);
    explicit InputError(const Diagnostic& cause) : InputError(cause.file, cause.place, cause.message) {}
    const Diagnostic& diagnostic() const { return diagnostic_; }

private:
    Diagnostic diagnostic_;
};

} // namespace leadline
