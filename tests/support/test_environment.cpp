#include "tests/support/test_environment.h"

#include "core/base/files.h"

#include <QCoreApplication>
#include <QDir>
#include <QProcess>
#include <QTemporaryDir>

namespace leadline::test {
namespace {

std::filesystem::path fromQt(const QString& path) {
    return pathFromUtf8(path.toStdString());
}

std::filesystem::path fromEnvironment(const char* name, const std::filesystem::path& fallback) {
    return qEnvironmentVariableIsEmpty(name) ? fallback : fromQt(qEnvironmentVariable(name));
}

} // namespace

std::filesystem::path sourceRoot() {
    for (auto folder : {std::filesystem::current_path(), programPath("")}) {
        for (; folder.has_relative_path(); folder = folder.parent_path()) {
            if (exists(folder / "core/base/files.h") && exists(folder / "resources"))
                return folder;
        }
    }
    throw std::runtime_error("run the tests from the checkout");
}

std::filesystem::path sharedPath(std::string_view relative) {
    return fromEnvironment("LEADLINE_TEST_SHARED", sourceRoot().parent_path() / "shared") / pathFromUtf8(relative);
}

std::filesystem::path officialCatalogue(std::string_view name) {
    const auto fallback = fromQt(QDir::homePath()) / ".cache/leadline-test/catalogues";
    return fromEnvironment("LEADLINE_TEST_CATALOGUES", fallback) / pathFromUtf8(name);
}

std::filesystem::path programPath(std::string_view name) {
    return fromQt(QCoreApplication::applicationDirPath()) / pathFromUtf8(name);
}

TemporaryFolder::TemporaryFolder() {
    QTemporaryDir folder(QDir::tempPath() + "/leadline-test-XXXXXX");
    if (!folder.isValid())
        throw std::runtime_error("cannot create a temporary folder");
    folder.setAutoRemove(false);
    path_ = fromQt(folder.path());
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    remove_all(path_, ignored);
}

std::filesystem::path TemporaryFolder::write(std::string_view relative, std::string_view bytes) const {
    auto file = path_ / pathFromUtf8(relative);
    create_directories(file.parent_path());
    writeFileAtomically(file, bytes);
    return file;
}

IsolatedUser::IsolatedUser() {
    qputenv("XDG_DATA_HOME", QByteArray::fromStdString(toUtf8(home_.path() / "data")));
    qputenv("XDG_CONFIG_HOME", QByteArray::fromStdString(toUtf8(home_.path() / "config")));
    qputenv("XDG_CACHE_HOME", QByteArray::fromStdString(toUtf8(home_.path() / "cache")));
}

ProgramResult runProgram(const std::filesystem::path& program, const std::vector<std::string>& arguments) {
    QStringList words;
    for (const auto& argument : arguments)
        words << QString::fromStdString(argument);
    QProcess process;
    process.start(QString::fromStdString(toUtf8(program)), words);
    const bool exited = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

ProgramResult runCli(const std::vector<std::string>& arguments) {
    return runProgram(programPath("leadline-cli"), arguments);
}

} // namespace leadline::test
