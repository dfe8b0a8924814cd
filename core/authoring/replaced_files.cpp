#include "core/authoring/replaced_files.h"

namespace leadline {
namespace {

class ReplacedFileSource : public FileSource {
public:
    ReplacedFileSource(std::shared_ptr<const FileSource> tree, std::map<std::string, std::string> contents)
        : tree_(std::move(tree)), contents_(std::move(contents)) {}

    const std::vector<std::string>& paths() const override { return tree_->paths(); }
    std::string displayPath(std::string_view path) const override { return tree_->displayPath(path); }
    std::string read(const std::string& path, std::size_t count) const override {
        const auto found = contents_.find(path);
        return found == contents_.end() ? tree_->read(path, count) : found->second.substr(0, count);
    }

private:
    std::shared_ptr<const FileSource> tree_;
    std::map<std::string, std::string> contents_;
};

} // namespace

std::shared_ptr<const FileSource> withFilesReplaced(std::shared_ptr<const FileSource> tree,
                                                    std::map<std::string, std::string> contents) {
    return std::make_shared<ReplacedFileSource>(std::move(tree), std::move(contents));
}

} // namespace leadline
