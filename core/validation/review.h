#pragma once

#include "core/validation/validation.h"

namespace leadline {

/// A finding that a person has looked at and lets stand. It holds no record number, so it outlives a new edition.
struct Acceptance {
    std::string check;   ///< its name or an official identifier
    std::string object;  ///< the feature object identifier; empty if the finding has none
    std::string dataset; ///< its name, where there is no `object`
    std::string finding; ///< the message without record numbers; empty for all of this check and object
    std::string reason;

    bool operator==(const Acceptance&) const = default;
};

/// What an office has decided about findings and checks.
struct Review {
    std::vector<Acceptance> accepted;
    std::vector<std::string> off;     ///< patterns, as in ValidationOptions
    std::vector<std::string> folders; ///< of its own checks; a relative path starts at the file

    void accept(const std::string& dataset, const FindingGroup& group, const Finding& finding, std::string reason);
    /// Removes every acceptance that holds for the finding.
    void reopen(const std::string& dataset, const FindingGroup& group, const Finding& finding);
    /// Sets or clears Finding::acceptedBecause throughout.
    void applyTo(ValidationReport& report, const std::string& dataset) const;
    /// `file` is where the review is kept. Throws InputError if a folder cannot be used.
    ValidationOptions options(const std::filesystem::path& file) const;
};

/// The user's own, which is read unless another is named. It need not exist.
std::filesystem::path defaultReviewFile();
Json jsonOf(const Review& review);
/// These throw InputError.
Review reviewOf(const Json& json, const std::string& file);
Review readReview(const std::filesystem::path& file);
void writeReview(const std::filesystem::path& file, const Review& review);

} // namespace leadline
