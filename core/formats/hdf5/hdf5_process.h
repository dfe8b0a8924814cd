#pragma once

#include "core/base/job.h"
#include "core/formats/hdf5/hdf5_messages.h"

#include <utility>

/// libhdf5 trusts the structure of a file: one wrong byte there can make it crash, or loop for ever. So it never
/// runs in the caller's process. The program is started a second time, and stops short of main() to become a
/// single-threaded server, which forks once for each request. No other program has to be installed.
namespace leadline {

class FileDescriptor {
public:
    explicit FileDescriptor(int number = -1) : number_(number) {}
    FileDescriptor(FileDescriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    FileDescriptor& operator=(FileDescriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~FileDescriptor();
    int get() const { return number_; }

private:
    int number_;
};

struct Hdf5Outcome {
    enum class Kind : std::uint8_t { Done, Refused, Crashed };

    Kind kind = Kind::Crashed;
    std::string message;     ///< why it was refused
    std::string lastVisited; ///< the object at which it crashed
};

/// Has `request` answered for an open file, and passes each piece of data to `receive`, which may throw
/// Hdf5Decoder::Garbled. Safe on any thread. Throws Cancelled.
Hdf5Outcome askHdf5Process(const FileDescriptor& file, Hdf5Request request,
                           const std::function<void(std::string_view)>& receive, const Job& job = {});

/// The answering end of one request.
class Hdf5Answer {
public:
    Hdf5Answer(int socket, std::size_t fileBytes);

    /// Ends the process if nobody is listening any more.
    void send(Hdf5Reply kind, std::string_view bytes = {}) const;
    /// Announces one bounded piece of work. The process ends if that takes processor time or memory out of all
    /// proportion to the file and to these figures. Waiting for a disk or a busy machine costs nothing.
    void beginStep(double decodedBytes = 0, double chunks = 0) const;

private:
    int socket_;
    double fileBytes_;
    double memoryAtStart_ = 0;
};

} // namespace leadline
