#include "viewer/window/validation/review_store.h"

namespace leadline {
namespace {

Review reviewIfAny(const std::filesystem::path& file) {
    std::error_code ignored;
    return exists(file, ignored) ? readReview(file) : Review();
}

template <typename Item>
void addMissingItems(std::vector<Item>& items, const std::vector<Item>& more) {
    for (const Item& item : more) {
        if (std::ranges::find(items, item) == items.end())
            items.push_back(item);
    }
}

Review joinedReviews(Review review, const Review& more) {
    addMissingItems(review.accepted, more.accepted);
    addMissingItems(review.off, more.off);
    return review;
}

} // namespace

void ReviewStore::useFile(const std::filesystem::path& file) {
    stored_ = reviewIfAny(file);
    file_ = file;
}

void ReviewStore::change(const std::function<void(Review&)>& edit) {
    Review review = joinedReviews(reviewIfAny(file_), fromWorkspace_);
    edit(review);
    writeReview(file_, review);
    stored_ = std::move(review);
    fromWorkspace_ = {};
}

Review ReviewStore::current() const {
    return joinedReviews(stored_, fromWorkspace_);
}

Json ReviewStore::forWorkspace() const {
    Review review = current();
    review.folders.clear(); // they are of this machine
    return review.accepted.empty() && review.off.empty() ? Json() : jsonOf(review);
}

void ReviewStore::adoptFromWorkspace(const Json& json) {
    fromWorkspace_ = json.is_null() ? Review() : reviewOf(json, "the workspace");
    if (onAdopted)
        onAdopted();
}

} // namespace leadline
