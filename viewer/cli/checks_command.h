#pragma once

#include "core/validation/review.h"
#include "viewer/common/command.h"

namespace leadline {

/// --checks, --skip, --only and --accepted, which `validate` and `checks` share.
struct CheckArguments {
    std::vector<std::string> folders, skipped, only;
    std::optional<std::string> accepted;

    void addTo(Command& command);
    std::filesystem::path reviewFile() const;
    /// These throw InputError.
    Review review() const;
    ValidationOptions options(const Review& review) const;
};

void addChecksCommand(Command& parent);

} // namespace leadline
