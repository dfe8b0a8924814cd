#pragma once

#include "core/portrayal/classic_locale.h"
#include "core/portrayal/xslt/xslt_rules.h"

#include <chrono>
#include <libxml/parser.h>
#include <libxslt/xsltInternals.h>
#include <unordered_map>

namespace leadline {

using OwnedXmlDoc = std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)>;

/// While it exists, libxslt on this thread reads only the catalogue's files, reports only here, and stops
/// at the limits on time and memory or when the job is cancelled. Other threads, and this one afterwards, find
/// libxml2 and libxslt as the program set them up.
class XsltSandbox {
public:
    /// `file` is the top-level style sheet; its source is all that may be read.
    XsltSandbox(const FileRef& file, const XsltLimits& limits, const Job& job);
    ~XsltSandbox();
    XsltSandbox(const XsltSandbox&) = delete;
    XsltSandbox& operator=(const XsltSandbox&) = delete;

    /// The top-level style sheet. Throws InputError.
    OwnedXmlDoc readStyleSheet();
    /// Forbids writing, and applies the limits, until it is called with null.
    void watch(xsltTransformContext* transform);

    /// True once a file was refused or a limit was reached.
    bool hasFailed() const { return failure_.has_value(); }
    /// Throws Cancelled, or the first error as an InputError.
    [[noreturn]] void throwFailure() const;
    /// What the rules and the library said during work that succeeded.
    Diagnostics messages() const;

private:
    friend struct XsltHooks;

    OwnedXmlDoc read(const std::string& path, xmlDict* names);
    std::string displayPathOf(std::string_view uri) const;
    void log(std::string_view text);
    void account(std::ptrdiff_t bytes);
    void stop(const std::string& message);

    FileRef file_;
    XsltLimits limits_;
    Job job_;
    std::string log_;
    std::optional<Diagnostic> failure_;
    xsltTransformContext* transform_ = nullptr;
    std::chrono::steady_clock::time_point deadline_;
    std::ptrdiff_t bytesHeld_ = 0;
    std::size_t allocations_ = 0;
    std::unordered_map<void*, std::ptrdiff_t> blockSizes_;
    /// Those of this thread, to put back.
    struct {
        xmlGenericErrorFunc generic = nullptr;
        void* genericContext = nullptr;
        xmlStructuredErrorFunc structured = nullptr;
        void* structuredContext = nullptr;
    } outerHandlers_;
    ClassicThreadLocale locale_;
};

} // namespace leadline
