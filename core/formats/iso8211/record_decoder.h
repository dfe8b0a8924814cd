#pragma once

#include "core/formats/iso8211/field_context.h"

#include <set>

namespace leadline {

/// Applies the object records of one file, a base or an update, to a dataset.
class RecordDecoder {
public:
    RecordDecoder(Dataset& dataset, const FileHeader& header, ReferenceSystem& referenceSystem, FlawLog& log)
        : dataset_(dataset), context_{header, referenceSystem, log} {}

    /// In a base file a bad record is logged and left out. In an update it throws InputError, and may have
    /// changed the dataset in part.
    std::optional<RecordChange> apply(const iso8211::Record& source);

private:
    UpdateInstruction applyObject(const iso8211::Record& source);
    template <typename T>
    UpdateInstruction applyTo(RecordTable<T>& table, const iso8211::Record& source);

    Dataset& dataset_;
    FieldContext context_;
    std::set<Tag> undescribed_;
};

} // namespace leadline
