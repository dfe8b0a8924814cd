#pragma once

#include "core/base/xml.h"
#include "core/validation/files/common/value_rules.h"

namespace leadline::filecheck {

/// What the checks of one GML file share. Its document keeps the prefixes.
struct GmlPass {
    FileLog& log;
    const XmlDocument& document;
    std::optional<ObjectId> record; ///< that the current element is part of, if the reader has kept it
    std::string system;             ///< the first srsName in the file
    bool hasEnvelopeSystem = false;

    void add(std::string_view ids, pugi::xml_node node, Words message) const {
        log.add(ids, {document.placeOf(node), record}, message);
    }
};

/// A Point, a Curve, a Polygon or the like.
bool isGeometryName(std::string_view name);
/// Looks at one element, and at what it directly holds.
void checkGmlGeometry(GmlPass& pass, pugi::xml_node node);

} // namespace leadline::filecheck
