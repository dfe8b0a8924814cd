#include "core/coverage/rehearsal.h"

#ifdef _WIN32

bool leadline::survivesRehearsal(const std::function<void(const std::function<void()>&)>&) {
    return true;
}

#else

#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace leadline {

bool survivesRehearsal(const std::function<void(const std::function<void()>& showProgress)>& work) {
    const pid_t child = fork();
    if (child == 0) {
        // The copy leaves no message and no core file.
        dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
        for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGVTALRM, SIGALRM})
            std::signal(signal, [](int) { _exit(1); });
        const auto showProgress = [] {
            const itimerval computing{.it_value = {.tv_sec = 2}};
            setitimer(ITIMER_VIRTUAL, &computing, nullptr);
            alarm(60);
        };
        showProgress();
        try {
            work(showProgress);
        } catch (...) {
            _exit(0); // the real run will meet the same error, and report it
        }
        _exit(0);
    }
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return status == 0;
}

} // namespace leadline

#endif
