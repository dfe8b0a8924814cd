#include "core/formats/iso8211/flaw_log.h"

#include "core/base/limits.h"

namespace leadline {

std::string placeOf(std::optional<ObjectId> record, Tag field) {
    std::string place = record ? "record " + toString(*record) : "";
    if (field != 0)
        place += (record ? ", field " : "field ") + iso8211::nameOf(field);
    return place;
}

void FlawLog::add(Flaw::Kind kind, std::optional<ObjectId> record, Tag field, std::string message,
                  std::optional<LonLat> position) {
    if (flaws_.size() >= limits::flawsPerCell) {
        ++omitted_;
        return;
    }
    flaws_.push_back(
        {kind,
         {Severity::Warning, file_, placeOf(record, field), std::move(message), record ? toString(*record) : ""},
         position});
}

std::vector<Flaw> FlawLog::take() {
    if (omitted_ > 0)
        flaws_.push_back(
            {.diagnostic{.file = file_, .message = std::to_string(omitted_) + " more faults are not listed"}});
    return std::move(flaws_);
}

} // namespace leadline
