#pragma once

#include "core/dataset/dataset_builder.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/export/feature_export.h"
#include "core/formats/iso8211/cell_reader.h"
#include "tests/support/sample_cell.h"

#include <gtest/gtest.h>

namespace leadline::test {

/// The base, then its updates as CELL.001 and so on.
inline Dataset readFiles(const std::string& base, const std::vector<std::string>& updates = {},
                         std::optional<int> last = {}) {
    std::vector<CellFile> files;
    files.reserve(updates.size());
    for (const std::string& bytes : updates)
        files.push_back({"CELL.00" + std::to_string(files.size() + 1), bytes});
    return readCell({"CELL.000", base}, files, last);
}

inline std::string messagesOf(const Dataset& dataset) {
    std::string text;
    for (const Diagnostic& diagnostic : dataset.diagnostics)
        text += toString(diagnostic) + '\n';
    return text;
}

inline std::string refusalOf(const std::string& base) {
    try {
        readFiles(base);
    } catch (const InputError& error) {
        return toString(error.diagnostic());
    }
    return "accepted";
}

inline testing::AssertionResult mentions(const std::string& text, const std::string& part) {
    return testing::AssertionResult(text.find(part) != std::string::npos) << '"' << part << "\" in: " << text;
}

inline CellWriter baseWriter(const CellEncoding& encoding = {}) {
    return {DatasetBuilder().info(), CellWriter::Profile::Base, encoding};
}

} // namespace leadline::test
