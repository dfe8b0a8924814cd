#pragma once

#include "core/formats/hdf5/hdf5_process.h"

/// Every call into libhdf5. Only the server process comes here, before the program's static initialisers have run.
namespace leadline {

void startHdf5Library();
/// Throws std::runtime_error with a message for the user. The process must end afterwards: the file is not closed.
void answerWithHdf5Library(std::span<char> file, const Hdf5Request& request, const Hdf5Answer& answer);

} // namespace leadline
