#pragma once

#include "core/drawing/instruction.h"

namespace leadline {

struct InterpretedDef {
    std::vector<Instruction> instructions;
    std::vector<std::string> problems; ///< one for each command that was passed over
};

/// Runs one feature's DEF through the state machine of Part 9a. Never throws on bad input.
InterpretedDef interpretDef(std::string_view def);

} // namespace leadline
