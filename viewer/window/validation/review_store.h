#pragma once

#include "core/validation/review.h"

namespace leadline {

/// The accepted findings and switched-off checks of the window: those of a file, and those that a workspace brought.
/// Functions that touch the file throw InputError, and then change nothing.
class ReviewStore {
public:
    const std::filesystem::path& file() const { return file_; }
    /// It need not exist yet.
    void useFile(const std::filesystem::path& file);
    void reload() { useFile(file_); }
    /// The file is read afresh first, so that what others have written to it stays.
    void change(const std::function<void(Review&)>& edit);
    Review current() const;

    /// Null if there is nothing to keep.
    Json forWorkspace() const;
    void adoptFromWorkspace(const Json& json);

    std::function<void()> onAdopted;

private:
    std::filesystem::path file_ = defaultReviewFile();
    Review stored_;
    Review fromWorkspace_;
};

} // namespace leadline
