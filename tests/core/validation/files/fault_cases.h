#pragma once

#include <span>
#include <string>
#include <vector>

namespace leadline::test {

/// The checks must be silent on the sound files after `setup`, and must fire once `fault` is applied as well.
/// described_files.h explains the edits.
struct FaultCase {
    const char* ids;
    const char* fault;
    const char* setup = "";
};

struct FaultTable {
    std::string name;
    std::string product; ///< if not empty, a case is tried only if it has an identifier of this list
    std::string sound;   ///< files on which no check fires
    std::span<const FaultCase> cases;
};

/// A cell, its first update, and a grid of a product ("102", "104" or "111") over the same place.
std::string soundCellText();
std::string soundUpdateText();
std::string soundGridText(std::string_view product);

std::vector<FaultTable> cellFaultTables();
std::vector<FaultTable> gridFaultTables();
std::vector<FaultTable> gmlFaultTables();
std::vector<FaultTable> exchangeFaultTables();
std::vector<FaultTable> productFaultTables();

} // namespace leadline::test
