#pragma once

#include "core/authoring/test_bench.h"

namespace leadline {

/// One HTML file with the findings, and the source of the rules with the lines that did and did not run.
std::string coveragePage(const TestBench& bench);

} // namespace leadline
