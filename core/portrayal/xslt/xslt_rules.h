#pragma once

#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/base/job.h"
#include "core/base/limits.h"
#include "core/catalogue/context_parameter.h"

struct _xsltStylesheet;

namespace leadline {

struct XsltLimits {
    std::size_t seconds = limits::xsltSeconds;
    std::size_t memoryBytes = limits::xsltMemoryBytes;
};

/// A compiled XSLT 1.0 style sheet with all that it includes. It reads nothing outside the tree that holds
/// its file, and writes nothing. For one thread at a time.
class XsltRules {
public:
    struct Output {
        std::string xml;
        Diagnostics messages; ///< from xsl:message, and warnings
    };

    /// Throws InputError, with file and line.
    explicit XsltRules(FileRef file, const XsltLimits& limits = {});

    /// Parameters are passed as strings. Throws Cancelled and InputError.
    Output transform(std::string_view inputXml, const ParameterValues& parameters, const Job& job = {}) const;

private:
    FileRef file_;
    XsltLimits limits_;
    std::shared_ptr<_xsltStylesheet> compiled_;
};

/// The first error in a rule file or in the files that it includes; nothing if it compiles.
std::optional<Diagnostic> checkXsltSyntax(const FileRef& file);

} // namespace leadline
