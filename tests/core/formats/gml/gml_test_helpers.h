#pragma once

#include "core/dataset/attribute_paths.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "tests/support/sample_gml.h"

#include <gmock/gmock.h>

namespace leadline::test {

/// Its diagnostics, a line each.
inline std::string saidOfGml(const Dataset& dataset) {
    std::string text;
    for (const Diagnostic& each : dataset.diagnostics)
        text += each.place + ": " + each.message + '\n';
    return text;
}

/// "path=value", a line each.
inline std::string gmlValuesOf(const Attributes& attributes) {
    std::string text;
    for (const PathValue& value : valuesByPath(attributes))
        text += value.path + '=' + value.value + '\n';
    return text;
}

inline ReadContext withoutGmlTypes() {
    return {[](const auto&, const auto&) { return nullptr; }};
}

} // namespace leadline::test
