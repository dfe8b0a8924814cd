#include "core/authoring/git_revision.h"

#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/base/text.h"

#include <QProcess>
#include <QTemporaryDir>

namespace leadline {

GitRevision::GitRevision(const std::filesystem::path& repository, const std::string& revision) {
    constexpr int mostMilliseconds = 120'000;
    const auto refusal = [&](const std::string& cause) {
        return InputError(revision, {},
                          "this is no file or folder, nor a revision that git finds in " + toUtf8(repository) + ": " +
                              cause);
    };
    if (revision.empty() || revision.starts_with('-'))
        throw refusal("a revision has a name, which does not start with a hyphen");
    if (std::error_code error; !std::filesystem::is_directory(repository, error))
        throw refusal("that is no folder");
    const auto folder = std::make_shared<QTemporaryDir>();
    if (!folder->isValid())
        throw InputError(revision, {},
                         "there is no temporary folder to put it in: " + folder->errorString().toStdString());
    folder_ = folder;
    // Messages and labels show the name of the zip, so it is that of the revision.
    std::string name = revision.substr(0, 100);
    std::ranges::replace_if(
        name, [](char c) { return c == '/' || c == '\\' || c == ':'; }, '-');
    const QString zip = folder->filePath(QString::fromStdString(name + ".zip"));
    path_ = pathFromUtf8(zip.toStdString());

    QProcess git;
    git.setWorkingDirectory(QString::fromStdString(nameForQt(repository)));
    git.start("git", {"archive", "--format=zip", "-0", "--output=" + zip, QString::fromStdString(revision)});
    if (!git.waitForStarted())
        throw refusal("git cannot be started; is it installed?");
    if (!git.waitForFinished(mostMilliseconds))
        throw refusal("git did not finish in two minutes");
    if (git.exitStatus() != QProcess::NormalExit || git.exitCode() != 0)
        throw refusal(repairedUtf8(trimmed(git.readAllStandardError().left(500).toStdString())));
}

} // namespace leadline
