#pragma once

#include "core/base/files.h"
#include "render/artwork/figure.h"

#include <map>
#include <mutex>
#include <string>

namespace leadline {

struct TracedSvg {
    Figure figure; ///< clipped to the viewBox
    Box inkBox;
    bool isValid = false;
};

/// Has Qt Svg draw a document, and keeps the outlines. Safe on any thread.
class SvgTracer {
public:
    /// `viewBox` is where the document's viewBox lies, in millimetres. The same text is traced once.
    std::shared_ptr<const TracedSvg> trace(const std::string& svg, const Box& viewBox);

    /// Read once, so that every palette shows the same version of a file that is being edited.
    std::string sourceOf(const FileRef& file);

private:
    std::map<std::string, std::string> sources_;
    std::mutex mutex_;
    std::map<std::string, std::shared_ptr<const TracedSvg>> traced_;
};

} // namespace leadline
