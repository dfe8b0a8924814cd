#include "core/portrayal/xslt/xslt_sandbox.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/base/xml.h"

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdlib>
#include <cstring>
#include <libexslt/exslt.h>
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <libxml/uri.h>
#include <libxslt/documents.h>
#include <libxslt/security.h>
#include <libxslt/xsltutils.h>
#ifdef __APPLE__
#include <malloc/malloc.h>
#else
#include <malloc.h>
#endif

namespace leadline {
namespace {

/// References between rule files resolve within this made-up scheme, which no other code can open.
constexpr std::string_view catalogueScheme = "catalogue://files/root/";

/// The library's hooks are process-wide and carry no user data.
thread_local XsltSandbox* sandboxOfThread = nullptr;

std::ptrdiff_t allocatedSize(void* block) {
#if defined(_WIN32)
    return block ? static_cast<std::ptrdiff_t>(_msize(block)) : 0;
#elif defined(__APPLE__)
    return static_cast<std::ptrdiff_t>(malloc_size(block));
#else
    return static_cast<std::ptrdiff_t>(malloc_usable_size(block));
#endif
}

std::string takeXmlString(void* text) {
    std::string copy = text ? static_cast<const char*>(text) : "";
    xmlFree(text);
    return copy;
}

std::optional<std::string> pathOfUri(std::string_view uri) {
    if (!uri.starts_with(catalogueScheme))
        return {};
    const std::string escaped(uri.substr(catalogueScheme.size()));
    return takeXmlString(xmlURIUnescapeString(escaped.c_str(), 0, nullptr));
}

} // namespace

struct XsltHooks {
    static void install() {
        xmlInitParser();
        // libxslt has no hook for interruption, but it allocates at every step. These wrap the functions
        // that libxml2 uses by default, so blocks from before stay valid.
        xmlMemSetup(release, allocate, reallocate, duplicate);
        xsltInit();
        exsltCommonRegister();
        exsltMathRegister();
        exsltSetsRegister();
        exsltStrRegister();
        exsltFuncRegister();
        xsltSetLoaderFunc(load);
        xsltSetGenericErrorFunc(nullptr, log);
    }

    static void* reallocate(void* block, std::size_t size) {
        if (!sandboxOfThread)
            return std::realloc(block, size);
        const std::ptrdiff_t before = allocatedSize(block);
        void* moved = std::realloc(block, size);
        sandboxOfThread->account(allocatedSize(moved) - before);
        return moved;
    }
    static void* allocate(std::size_t size) { return reallocate(nullptr, size); }
    static void release(void* block) {
        if (sandboxOfThread)
            sandboxOfThread->bytesHeld_ -= allocatedSize(block);
        std::free(block);
    }
    static char* duplicate(const char* text) {
        const std::size_t size = std::strlen(text) + 1;
        void* copy = allocate(size);
        return copy ? static_cast<char*>(std::memcpy(copy, text, size)) : nullptr;
    }

    static void log(void*, const char* format, ...) {
        constexpr std::size_t longestLog = 20'000;
        std::array<char, 1000> text{};
        va_list arguments;
        va_start(arguments, format);
        std::vsnprintf(text.data(), text.size(), format, arguments);
        va_end(arguments);
        if (sandboxOfThread && sandboxOfThread->log_.size() < longestLog)
            sandboxOfThread->log_ += text.data();
    }

    /// A template, because the constness of the error changed with libxml2 2.12.
    template <typename Error>
    static void logStructured(void*, Error error) {
        XsltSandbox& sandbox = *sandboxOfThread;
        const std::string message = repairedUtf8(trimmed(error->message ? error->message : ""));
        if (!error->file)
            log(nullptr, "%s\n", message.c_str());
        else if (error->level >= XML_ERR_ERROR && !sandbox.failure_)
            sandbox.failure_ = {Severity::Error, sandbox.displayPathOf(error->file),
                                "line " + std::to_string(error->line), message};
    }

    static void declareEntity(void* parser, const xmlChar* name, int type, const xmlChar* publicId,
                              const xmlChar* systemId, xmlChar* content) {
        if (type == XML_INTERNAL_GENERAL_ENTITY)
            xmlSAX2EntityDecl(parser, name, type, publicId, systemId, content);
    }

    static xmlDoc* load(const xmlChar* uri, xmlDict* names, int, void*, xsltLoadType) {
        if (!sandboxOfThread)
            return nullptr;
        XsltSandbox& sandbox = *sandboxOfThread;
        const std::string reference = reinterpret_cast<const char*>(uri);
        const auto wanted = pathOfUri(reference);
        try {
            if (const auto path = wanted ? sandbox.file_.source->find(*wanted) : std::nullopt)
                return sandbox.read(*path, names).release();
            constexpr std::string_view aboveRoot = "catalogue://files/";
            const std::string outside =
                reference.starts_with(aboveRoot) ? "../" + reference.substr(aboveRoot.size()) : reference;
            sandbox.stop(wanted ? "the catalogue has no file " + *wanted
                                : outside + " is outside the catalogue, where rules may not read");
        } catch (const InputError& error) {
            sandbox.failure_ = error.diagnostic();
        }
        return nullptr;
    }

    static int refuseWrite(xsltSecurityPrefs*, xsltTransformContext*, const char*) {
        sandboxOfThread->stop("rules may not write files");
        return 0;
    }
};

XsltSandbox::XsltSandbox(const FileRef& file, const XsltLimits& limits, const Job& job)
    : file_(file), limits_(limits), job_(job),
      deadline_(std::chrono::steady_clock::now() + std::chrono::seconds(limits.seconds)) {
    [[maybe_unused]] static const bool isInstalled = (XsltHooks::install(), true);
    sandboxOfThread = this;
    xmlSetGenericErrorFunc(nullptr, XsltHooks::log);
    xmlSetStructuredErrorFunc(nullptr, XsltHooks::logStructured);
}

XsltSandbox::~XsltSandbox() {
    xmlSetStructuredErrorFunc(nullptr, nullptr);
    sandboxOfThread = nullptr;
}

OwnedXmlDoc XsltSandbox::read(const std::string& path, xmlDict* names) {
    const std::string text = decodeXml(file_.source->read(path, limits::xmlBytes + 1), file_.source->displayPath(path));
    const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> parser(xmlNewParserCtxt(), xmlFreeParserCtxt);
    if (names) {
        // libxslt compares names by address.
        xmlDictFree(parser->dict);
        parser->dict = names;
        xmlDictReference(names);
    }
    parser->sax->entityDecl = XsltHooks::declareEntity;
    const std::string uri =
        std::string(catalogueScheme) + takeXmlString(xmlURIEscapeStr(BAD_CAST path.c_str(), BAD_CAST "/"));
    const int options = XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_IGNORE_ENC;
    return {xmlCtxtReadMemory(parser.get(), text.data(), static_cast<int>(text.size()), uri.c_str(), "UTF-8", options),
            xmlFreeDoc};
}

OwnedXmlDoc XsltSandbox::readStyleSheet() {
    OwnedXmlDoc document = read(file_.path, nullptr);
    if (!document || hasFailed())
        throwFailure();
    return document;
}

void XsltSandbox::watch(xsltTransformContext* transform) {
    static xsltSecurityPrefs* const noWriting = [] {
        xsltSecurityPrefs* preferences = xsltNewSecurityPrefs();
        for (const auto kind : {XSLT_SECPREF_WRITE_FILE, XSLT_SECPREF_CREATE_DIRECTORY, XSLT_SECPREF_WRITE_NETWORK})
            xsltSetSecurityPrefs(preferences, kind, XsltHooks::refuseWrite);
        return preferences;
    }();
    transform_ = transform;
    if (!transform)
        return;
    xsltSetCtxtSecurityPrefs(noWriting, transform);
    transform->xinclude = 0;
    transform->maxTemplateDepth = limits::xsltTemplateDepth;
    // For an expression that runs on without allocating; the count restarts at each check.
    transform->xpathCtxt->opLimit = 1'000'000'000;
    bytesHeld_ = 0;
}

void XsltSandbox::account(std::ptrdiff_t bytes) {
    constexpr std::size_t allocationsPerCheck = 256;
    bytesHeld_ += bytes;
    if (!transform_ || failure_)
        return;
    if (bytesHeld_ > static_cast<std::ptrdiff_t>(limits_.memoryBytes)) {
        stop("the rules need more than the limit of " + inMebibytes(limits_.memoryBytes) + " of memory");
    } else if (++allocations_ % allocationsPerCheck == 0) {
        transform_->xpathCtxt->opCount = 0;
        if (job_.isCancelled() || std::chrono::steady_clock::now() > deadline_)
            stop("the rules ran for longer than the limit of " + std::to_string(limits_.seconds) + " seconds");
    }
}

void XsltSandbox::stop(const std::string& message) {
    if (failure_)
        return;
    // Set first: finding the place allocates, which would bring us here again.
    failure_ = {Severity::Error, {}, {}, repairedUtf8(message)};
    if (!transform_)
        return;
    transform_->state = XSLT_STATE_STOPPED;
    transform_->xpathCtxt->opLimit = 1;
    transform_->xpathCtxt->opCount = 1;
    if (const xmlNode* rule = transform_->inst; rule && rule->doc && rule->doc->URL) {
        failure_->file = displayPathOf(reinterpret_cast<const char*>(rule->doc->URL));
        failure_->place = "line " + std::to_string(xmlGetLineNo(rule));
    }
}

std::string XsltSandbox::displayPathOf(std::string_view uri) const {
    return file_.source->displayPath(pathOfUri(uri).value_or(file_.path));
}

// Before each error, libxslt logs a line such as "runtime error: file URI line 12 element value-of".
Diagnostics XsltSandbox::messages() const {
    Diagnostics messages;
    const Diagnostic unplaced{Severity::Note, file_.displayPath()};
    Diagnostic next = unplaced;
    for (const auto line : split(log_, '\n')) {
        const auto words = split(line, ' ');
        if (words.size() >= 4 && words[2] == "file" && words[3].starts_with(catalogueScheme)) {
            next = {Severity::Warning, displayPathOf(words[3])};
            if (words.size() >= 6 && words[4] == "line")
                next.place = "line " + std::string(words[5]);
        } else if (!trimmed(line).empty()) {
            next.message = repairedUtf8(trimmed(line));
            if (const std::size_t at = next.message.find(catalogueScheme); at != std::string::npos)
                next.message.erase(at, catalogueScheme.size());
            if (std::ranges::find(messages, next) == messages.end())
                messages.push_back(next);
            next = unplaced;
        }
    }
    return messages;
}

void XsltSandbox::throwFailure() const {
    job_.throwIfCancelled();
    const Diagnostics logged = messages();
    const auto placed = std::ranges::find(logged, Severity::Warning, &Diagnostic::severity);
    Diagnostic cause{Severity::Error, file_.displayPath(), {}, "this is not a usable XSLT 1.0 style sheet"};
    if (placed != logged.end()) {
        cause = *placed;
        // XPath gives its own reason just before.
        if (placed != logged.begin())
            cause.message += " (" + std::prev(placed)->message + ')';
    } else if (!logged.empty()) {
        cause.message = logged.back().message;
    }
    if (failure_ && !failure_->file.empty())
        cause = *failure_;
    else if (failure_)
        cause.message = failure_->message;
    throw InputError(cause);
}

} // namespace leadline
