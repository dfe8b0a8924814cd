#pragma once

#include "core/exchange/signatures/verification.h"
#include "viewer/window/session/session.h"

#include <set>

namespace leadline {

/// The signatures of what is open, verified off the GUI thread whenever that changes.
class OpenSignatures : public QObject {
    Q_OBJECT
public:
    struct Set {
        std::string catalogue; ///< display path
        SetVerdict verdict;
    };

    OpenSignatures(Session& session, QObject* window);
    /// That of the window.
    static OpenSignatures& of(const QObject& window);

    /// After a change to the root certificates.
    void verifyAgain();
    const std::vector<Set>& sets() const { return result_.sets; }
    /// One for each file of the cell, the base first; none for a cell that is in no exchange set.
    std::vector<FileVerdict> verdictsOf(const Cell& cell) const;
    /// The names of the files whose signature is bad.
    std::vector<std::string> badFiles() const;

Q_SIGNALS:
    void changed();

private:
    struct Result {
        std::vector<Set> sets;
        std::map<std::string, FileVerdict> ofOpenFiles; ///< by display path
        Diagnostics diagnostics;
    };
    static Result verify(const std::vector<std::filesystem::path>& paths, const std::vector<FileRef>& files,
                         const Job& job);

    Session& session_;
    Task verifying_;
    std::vector<std::filesystem::path> paths_;
    std::vector<FileRef> files_;
    Result result_;
};

} // namespace leadline
