#pragma once

#include "render/artwork/style_book.h"

#include <condition_variable>
#include <unordered_set>

namespace leadline {

/// Loads the symbols that rules name while those rules are still running on another core.
class ArtworkPreloader {
public:
    /// From the rules' thread.
    void offer(std::shared_ptr<StyleBook> book, std::string_view def);
    void close();
    /// Works through what is offered, until closed.
    void run();

private:
    std::string newDrawingsIn(std::string_view def);

    std::mutex mutex_;
    std::condition_variable changed_;
    std::shared_ptr<StyleBook> book_;
    std::vector<std::string> offered_;
    std::unordered_set<std::size_t> known_; ///< hashes of the commands that `run` has met
    bool isClosed_ = false;
};

} // namespace leadline
