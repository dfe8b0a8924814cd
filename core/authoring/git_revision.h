#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace leadline {

/// A catalogue as a commit has it, in a temporary zip that lasts as long as any copy of this. It needs the git program.
class GitRevision {
public:
    /// `revision` is what git takes, such as HEAD~1, or v2.0:folder. Without a folder it is the one that `repository`
    /// names, which may lie inside a work tree. Throws InputError.
    GitRevision(const std::filesystem::path& repository, const std::string& revision);

    const std::filesystem::path& path() const { return path_; }

private:
    std::shared_ptr<void> folder_;
    std::filesystem::path path_;
};

} // namespace leadline
