#pragma once

#include "core/formats/iso8211/field_definition.h"

#include <span>

namespace leadline::iso8211 {

struct FieldDescription {
    const char* tag;
    const char* name;
    const char* labels;
    const char* formats;
};

/// The fields as S-100 Part 10a lays them out.
std::span<const FieldDescription> part10aFields();
/// For a field that a file uses without describing it, as published updates do. Null for an unknown tag.
const FieldDefinition* assumedDefinitionOf(Tag tag);

} // namespace leadline::iso8211
