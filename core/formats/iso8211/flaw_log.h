#pragma once

#include "core/dataset/provenance.h"
#include "core/formats/iso8211/field_definition.h"

namespace leadline {

/// "record C12, field PTAS", without the parts that are not given.
std::string placeOf(std::optional<ObjectId> record, Tag field);

/// Collects the damage in one cell, up to a limit.
class FlawLog {
public:
    /// The file that the following flaws are in.
    void setFile(std::string file) { file_ = std::move(file); }
    const std::string& file() const { return file_; }

    void add(Flaw::Kind kind, std::optional<ObjectId> record, Tag field, std::string message,
             std::optional<LonLat> position = {});
    std::vector<Flaw> take();

private:
    std::string file_;
    std::vector<Flaw> flaws_;
    std::size_t omitted_ = 0;
};

} // namespace leadline
