#include "core/formats/hdf5/rehearsal.h"

#ifdef _WIN32

bool leadline::survivesRehearsal(const Rehearsed&) {
    return true;
}

#else

#include <array>
#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <optional>
#include <poll.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace leadline {
namespace {

constexpr int crashedStatus = 1;

[[noreturn]] void rehearse(const Rehearsed& work) {
    // The copy leaves no message and no core file.
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGVTALRM})
        std::signal(signal, [](int) { _exit(crashedStatus); });
    // Waiting, for a disk or a lock, says nothing against the work.
    std::signal(SIGALRM, [](int) { _exit(0); });
    const auto showProgress = [] {
        const itimerval computing{.it_value = {.tv_sec = 2}};
        setitimer(ITIMER_VIRTUAL, &computing, nullptr);
        alarm(15);
    };
    showProgress();
    try {
        work(showProgress);
    } catch (...) {
        _exit(0); // the real run will meet the same error, and report it
    }
    _exit(0);
}

/// Nothing if the copy did not start. PROJ takes a lock in every new process, so the copy stalls if another
/// thread held that lock at the moment of copying.
std::optional<bool> tryRehearsal(const Rehearsed& work, int millisecondsToStart) {
    std::array<int, 2> started{};
    if (pipe(started.data()) != 0)
        return {};
    const pid_t child = fork();
    if (child == 0 && write(started[1], "!", 1) == 1)
        rehearse(work);
    if (child == 0)
        _exit(0);
    pollfd signal{.fd = started[0], .events = POLLIN};
    const bool hasStarted = child > 0 && poll(&signal, 1, millisecondsToStart) > 0;
    if (child > 0 && !hasStarted)
        kill(child, SIGKILL);
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    close(started[0]);
    close(started[1]);
    return hasStarted ? std::optional(status == 0) : std::nullopt;
}

} // namespace

bool survivesRehearsal(const Rehearsed& work) {
    for (const int millisecondsToStart : {50, 250, 1000}) {
        if (const auto verdict = tryRehearsal(work, millisecondsToStart))
            return *verdict;
    }
    return true;
}

} // namespace leadline

#endif
