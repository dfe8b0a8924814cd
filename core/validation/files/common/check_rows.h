#pragma once

#include <span>

namespace leadline::filecheck {

/// A Check without a severity: the class of its identifiers gives that.
struct CheckRow {
    const char* name;
    const char* ids;
    const char* title;
    const char* remedy;
};

/// ISO 8211, and what holds for a dataset's file in any format.
std::span<const CheckRow> cellCheckRows();
/// HDF5.
std::span<const CheckRow> coverageCheckRows();
/// GML, exchange sets, and products against each other.
std::span<const CheckRow> exchangeCheckRows();

} // namespace leadline::filecheck
