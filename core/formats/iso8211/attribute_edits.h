#pragma once

#include "core/dataset/provenance.h"

namespace leadline {

/// The attribute rows of one record or association, as a tree (Part 10a-5.1).
class AttributeEdits {
public:
    /// Parent indices count from the start of each field.
    void startField() { fieldStart_ = edits_.size(); }
    /// Why the row is left out, with what hangs from it; or empty.
    std::string add(std::string code, std::int64_t index, std::int64_t parent, std::int64_t instruction,
                    std::string value);

    /// For a new record: every row is an insertion. These two use up the rows.
    Attributes build();
    /// Throws iso8211::FieldError if a row addresses an attribute that is not there.
    void applyTo(Attributes& attributes);

private:
    struct Edit {
        std::string code;
        std::string value;
        std::int64_t index = 0;
        std::int64_t instruction = 0;
        std::size_t depth = 0; ///< 0 for a row that is left out
        std::vector<std::uint32_t> children;
    };
    Attribute inserted(Edit& edit);
    Attributes insertedAll(std::vector<std::uint32_t>& siblings);
    void apply(const std::vector<std::uint32_t>& siblings, Attributes& attributes);
    void clear();

    std::vector<Edit> edits_;
    std::vector<std::uint32_t> roots_;
    std::size_t fieldStart_ = 0;
};

} // namespace leadline
