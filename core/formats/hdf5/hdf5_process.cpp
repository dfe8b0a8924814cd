#include "core/formats/hdf5/hdf5_process.h"

#include "core/base/limits.h"
#include "core/formats/hdf5/hdf5_library.h"

#include <array>
#include <csignal>
#include <cstdio>
#include <dlfcn.h>
#include <fcntl.h>
#include <mutex>
#include <poll.h>
#include <spawn.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace leadline {
namespace {

constexpr const char* hdf5ServerVariable = "LEADLINE_HDF5_SERVER";

struct Hdf5FrameHeader {
    std::uint64_t kind = 0;
    std::uint64_t size = 0;
};

bool sendAllBytes(int socket, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = ::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        bytes.remove_prefix(std::max<ssize_t>(sent, 0));
    }
    return true;
}

bool receiveAllBytes(int socket, char* target, std::size_t count, const Job& job) {
    while (count > 0) {
        job.throwIfCancelled();
        pollfd waiting{.fd = socket, .events = POLLIN};
        if (poll(&waiting, 1, 50) <= 0)
            continue;
        const ssize_t got = recv(socket, target, count, 0);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        target += std::max<ssize_t>(got, 0);
        count -= std::max<ssize_t>(got, 0);
    }
    return true;
}

bool sendHdf5Frame(int socket, Hdf5Reply kind, std::string_view bytes) {
    const Hdf5FrameHeader header{static_cast<std::uint64_t>(kind), bytes.size()};
    return sendAllBytes(socket, {reinterpret_cast<const char*>(&header), sizeof header}) && sendAllBytes(socket, bytes);
}

/// Nothing once the other end has gone, or talks nonsense.
std::optional<Hdf5Reply> receiveHdf5Frame(int socket, std::string& bytes, const Job& job) {
    Hdf5FrameHeader header;
    if (!receiveAllBytes(socket, reinterpret_cast<char*>(&header), sizeof header, job) ||
        header.kind > static_cast<std::uint64_t>(Hdf5Reply::Done) || header.size > limits::fileBytes)
        return {};
    bytes.resize(header.size);
    if (!receiveAllBytes(socket, bytes.data(), bytes.size(), job))
        return {};
    return static_cast<Hdf5Reply>(header.kind);
}

/// A message to the server: the socket of one request, and its file.
struct DescriptorMessage {
    using Descriptors = std::array<int, 2>;

    char byte = 0;
    iovec content{&byte, 1};
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(Descriptors))> control{};
    msghdr header{.msg_iov = &content, .msg_iovlen = 1, .msg_control = &control, .msg_controllen = sizeof control};

    bool send(int socket, const Descriptors& descriptors) {
        cmsghdr* rights = CMSG_FIRSTHDR(&header);
        *rights = {.cmsg_len = CMSG_LEN(sizeof descriptors), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
        std::memcpy(CMSG_DATA(rights), &descriptors, sizeof descriptors);
        return TEMP_FAILURE_RETRY(sendmsg(socket, &header, MSG_NOSIGNAL)) > 0;
    }
    bool receive(int socket, Descriptors& descriptors) {
        if (TEMP_FAILURE_RETRY(recvmsg(socket, &header, 0)) <= 0)
            return false;
        const cmsghdr* rights = CMSG_FIRSTHDR(&header);
        if (!rights || rights->cmsg_len != CMSG_LEN(sizeof descriptors))
            return false;
        std::memcpy(&descriptors, CMSG_DATA(rights), sizeof descriptors);
        return true;
    }
};

void answerOneHdf5Request(int socket, int file) {
    // Ending quietly leaves no core file, and wakes no crash reporter.
    static std::array<char, 65536> spareStack;
    const stack_t stack{.ss_sp = spareStack.data(), .ss_size = spareStack.size()};
    sigaltstack(&stack, nullptr);
    struct sigaction end {};
    end.sa_handler = [](int) { _exit(1); };
    end.sa_flags = SA_ONSTACK;
    for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGPROF})
        sigaction(signal, &end, nullptr);

    struct stat status {};
    fstat(file, &status);
    const auto size = static_cast<std::size_t>(status.st_size);
    const Hdf5Answer answer(socket, size);
    try {
        std::string bytes;
        if (!receiveHdf5Frame(socket, bytes, {}))
            return;
        Hdf5Request request;
        Hdf5Decoder{bytes}(request);
        answer.send(Hdf5Reply::Started);
        void* image = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
        if (image == MAP_FAILED)
            throw std::runtime_error(size == 0 ? "the file is empty"
                                               : "cannot be read: " + std::generic_category().message(errno));
        answerWithHdf5Library({static_cast<char*>(image), size}, request, answer);
        answer.send(Hdf5Reply::Done);
    } catch (const std::runtime_error& error) {
        answer.send(Hdf5Reply::Failure, error.what());
    } catch (const std::exception&) {
        return; // out of memory, which the caller takes for damage like any crash
    }
}

/// Serves its standard input, until the program that started it closes the other end.
[[noreturn]] void runHdf5Server() {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    closefrom(STDERR_FILENO + 1);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    std::signal(SIGCHLD, SIG_IGN); // leaves no zombies
    std::signal(SIGINT, SIG_IGN);  // the program may catch it and go on
    startHdf5Library();
    for (DescriptorMessage::Descriptors received{}; DescriptorMessage().receive(STDIN_FILENO, received);) {
        if (fork() == 0) {
            close(STDIN_FILENO);
            answerOneHdf5Request(received[0], received[1]);
            _exit(0);
        }
        close(received[0]);
        close(received[1]);
    }
    _exit(0);
}

/// Runs before main(), and before the program's own static initialisers.
[[gnu::constructor(101)]] void becomeHdf5ServerIfAsked() {
    const char* starter = std::getenv(hdf5ServerVariable);
    int type = 0;
    socklen_t size = sizeof type;
    if (starter && getsockopt(STDIN_FILENO, SOL_SOCKET, SO_TYPE, &type, &size) == 0 && type == SOCK_SEQPACKET)
        runHdf5Server();
}

/// False in a plug-in, and in a program that was started by naming the dynamic loader.
bool ownProgramHoldsHdf5Server() {
    Dl_info server{};
    Dl_info program{};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives the address as a number
    const auto* programHeaders = reinterpret_cast<const void*>(getauxval(AT_PHDR));
    return getauxval(AT_BASE) != 0 && dladdr(reinterpret_cast<const void*>(&becomeHdf5ServerIfAsked), &server) != 0 &&
           dladdr(programHeaders, &program) != 0 && server.dli_fbase == program.dli_fbase;
}

pid_t spawnHdf5Server(int socket) {
    std::string variable = std::string(hdf5ServerVariable) + "=1";
    std::vector<char*> environment{variable.data()};
    for (char** entry = environ; entry && *entry; ++entry)
        environment.push_back(*entry);
    environment.push_back(nullptr);
    std::string name = "leadline-hdf5";
    const std::array<char*, 2> arguments{name.data(), nullptr};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    pid_t server = -1;
    const int error = posix_spawn(&server, "/proc/self/exe", &actions, nullptr, arguments.data(), environment.data());
    posix_spawn_file_actions_destroy(&actions);
    return error == 0 ? server : -1;
}

class Hdf5Server {
public:
    /// A server that has gone is replaced. `mayFork` allows a plain copy of this process to serve, which is safe
    /// unless the program calls libhdf5 itself on another thread.
    bool submit(const DescriptorMessage::Descriptors& descriptors, bool mayFork) {
        const std::scoped_lock lock(mutex_);
        if (DescriptorMessage().send(socket_.get(), descriptors))
            return true;
        if (process_ > 0)
            waitpid(process_, nullptr, WNOHANG);
        std::array<int, 2> ends{};
        if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0)
            return false;
        socket_ = FileDescriptor(ends[0]);
        const FileDescriptor far(ends[1]);
        process_ = !mayFork && ownProgramHoldsHdf5Server() ? spawnHdf5Server(far.get()) : -1;
        if (process_ < 0 && (process_ = fork()) == 0) {
            dup2(far.get(), STDIN_FILENO);
            runHdf5Server();
        }
        return process_ > 0 && DescriptorMessage().send(socket_.get(), descriptors);
    }

private:
    std::mutex mutex_;
    FileDescriptor socket_;
    pid_t process_ = -1;
};

/// Nothing if no process took up the request.
std::optional<Hdf5Outcome> collectHdf5Answer(int socket, const std::function<void(std::string_view)>& receive,
                                             const Job& job) {
    std::string bytes;
    if (receiveHdf5Frame(socket, bytes, job) != Hdf5Reply::Started)
        return {};
    Hdf5Outcome outcome;
    while (const auto kind = receiveHdf5Frame(socket, bytes, job)) {
        if (kind == Hdf5Reply::Done)
            return Hdf5Outcome{Hdf5Outcome::Kind::Done};
        if (kind == Hdf5Reply::Failure)
            return Hdf5Outcome{Hdf5Outcome::Kind::Refused, bytes};
        try {
            if (kind == Hdf5Reply::Data)
                receive(bytes);
            else
                outcome.lastVisited = bytes;
        } catch (const Hdf5Decoder::Garbled&) {
            break;
        }
    }
    return outcome;
}

} // namespace

FileDescriptor::~FileDescriptor() {
    if (number_ >= 0)
        close(number_);
}

Hdf5Outcome askHdf5Process(const FileDescriptor& file, Hdf5Request request,
                           const std::function<void(std::string_view)>& receive, const Job& job) {
    static Hdf5Server& server = *new Hdf5Server; // other threads may still ask while the program exits
    Hdf5Encoder encoder;
    encoder(request);
    for (const bool mayFork : {false, false, true}) {
        std::array<int, 2> ends{};
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
            break;
        const FileDescriptor near(ends[0]);
        const bool isSubmitted = server.submit({ends[1], file.get()}, mayFork);
        close(ends[1]);
        if (!isSubmitted || !sendHdf5Frame(near.get(), Hdf5Reply::Data, encoder.bytes))
            continue;
        if (auto outcome = collectHdf5Answer(near.get(), receive, job))
            return *std::move(outcome);
    }
    return {Hdf5Outcome::Kind::Refused,
            "the process that reads HDF5 cannot be started; the system is short of processes, memory or open files"};
}

Hdf5Answer::Hdf5Answer(int socket, std::size_t fileBytes)
    : socket_(socket), fileBytes_(static_cast<double>(fileBytes)) {
    // The sixth figure counts the pages of data, which under a sanitizer are terabytes.
    if (std::FILE* sizes = std::fopen("/proc/self/statm", "r")) {
        unsigned long pages = 0;
        if (std::fscanf(sizes, "%*u %*u %*u %*u %*u %lu", &pages) == 1) // NOLINT(cert-err34-c): the kernel wrote it
            memoryAtStart_ = static_cast<double>(pages) * getpagesize();
        std::fclose(sizes);
    }
}

void Hdf5Answer::send(Hdf5Reply kind, std::string_view bytes) const {
    if (!sendHdf5Frame(socket_, kind, bytes))
        _exit(0);
}

void Hdf5Answer::beginStep(double decodedBytes, double chunks) const {
    // Each allowance is some 50 times what the slowest sound case takes.
    const double seconds = 3 + (fileBytes_ / 8 + decodedBytes / 2) / limits::mebibyte + chunks / 1000;
    const itimerval computing{.it_value = {.tv_sec = static_cast<time_t>(seconds)}};
    setitimer(ITIMER_PROF, &computing, nullptr);
    rlimit memory{};
    if (memoryAtStart_ > 0 && getrlimit(RLIMIT_DATA, &memory) == 0) {
        const double bytes =
            memoryAtStart_ + 1024.0 * limits::mebibyte + 16 * fileBytes_ + 6 * decodedBytes + 1e4 * chunks;
        memory.rlim_cur = std::min(static_cast<rlim_t>(bytes), memory.rlim_max);
        setrlimit(RLIMIT_DATA, &memory);
    }
}

} // namespace leadline
