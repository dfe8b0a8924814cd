#include "core/portrayal/xslt/xslt_sandbox.h"

#include "core/base/invariant.h"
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
#include <mutex>
#include <utility>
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

/// libxslt has one loader and one log for the whole process, and no hook for interruption but the allocator. So these
/// stand in front of the program's own only while a sandbox exists, and pass on every call that is not a sandbox's.
struct XsltHooks {
    struct Found {
        xmlFreeFunc release = nullptr;
        xmlMallocFunc allocate = nullptr;
        xmlMallocFunc allocateAtomic = nullptr;
        xmlReallocFunc reallocate = nullptr;
        xmlStrdupFunc duplicate = nullptr;
        xsltDocLoaderFunc load = nullptr;
        xmlGenericErrorFunc log = nullptr;

        bool operator==(const Found&) const = default;
    };
    static Found found;
    static inline std::mutex mutex;
    static inline std::size_t users = 0;

    static void attach() {
        const std::scoped_lock lock(mutex);
        [[maybe_unused]] static const bool isInitialised = (initialiseLibraries(), true);
        if (users++ > 0)
            return;
        Found now{.load = xsltDocDefaultLoader, .log = xsltGenericError};
        xmlGcMemGet(&now.release, &now.allocate, &now.allocateAtomic, &now.reallocate, &now.duplicate);
        // Another thread may still be inside a hook from the last time, so what is unchanged is not written.
        if (now != found)
            found = now;
        set({release, allocate, allocateAtomic, reallocate, duplicate, load, logForAnyone});
    }

    static void detach() {
        const std::scoped_lock lock(mutex);
        if (--users == 0)
            set(found);
    }

    static void set(const Found& hooks) {
        xmlGcMemSetup(hooks.release, hooks.allocate, hooks.allocateAtomic, hooks.reallocate, hooks.duplicate);
        xsltSetLoaderFunc(hooks.load);
        xsltSetGenericErrorFunc(xsltGenericErrorContext, hooks.log);
    }

    static void initialiseLibraries() {
        xmlInitParser();
        xsltInit();
        exsltCommonRegister();
        exsltMathRegister();
        exsltSetsRegister();
        exsltStrRegister();
        exsltFuncRegister();
    }

    /// The C library knows the size of its own blocks; those of another allocator have to be noted.
    static void* counted(void* block, std::size_t size) {
        if (!sandboxOfThread || !block)
            return block;
        const bool isOwn = found.release == &std::free;
        const auto bytes = isOwn ? allocatedSize(block) : static_cast<std::ptrdiff_t>(size);
        if (!isOwn)
            sandboxOfThread->blockSizes_[block] = bytes;
        sandboxOfThread->account(bytes);
        return block;
    }
    static void* uncounted(void* block) {
        if (sandboxOfThread && found.release == &std::free) {
            sandboxOfThread->bytesHeld_ -= allocatedSize(block);
        } else if (sandboxOfThread) {
            if (const auto entry = sandboxOfThread->blockSizes_.extract(block))
                sandboxOfThread->bytesHeld_ -= entry.mapped();
        }
        return block;
    }

    static void* allocate(std::size_t size) { return counted(found.allocate(size), size); }
    static void* allocateAtomic(std::size_t size) { return counted(found.allocateAtomic(size), size); }
    static void* reallocate(void* block, std::size_t size) {
        return counted(found.reallocate(uncounted(block), size), size);
    }
    static void release(void* block) { found.release(uncounted(block)); }
    static char* duplicate(const char* text) {
        // The library's own function allocates through the hooks, and the block must not be counted twice.
        XsltSandbox* const sandbox = std::exchange(sandboxOfThread, nullptr);
        char* copy = found.duplicate(text);
        sandboxOfThread = sandbox;
        return static_cast<char*>(counted(copy, copy ? std::strlen(copy) + 1 : 0));
    }

    static void logForAnyone(void* context, const char* format, ...) {
        va_list arguments;
        va_start(arguments, format);
        va_list again;
        va_copy(again, arguments);
        std::string text(static_cast<std::size_t>(std::max(0, std::vsnprintf(nullptr, 0, format, arguments))), '\0');
        std::vsnprintf(text.data(), text.size() + 1, format, again);
        va_end(again);
        va_end(arguments);
        sandboxOfThread ? sandboxOfThread->log(text) : found.log(context, "%s", text.c_str());
    }

    /// A template, because the constness of the error changed with libxml2 2.12.
    template <typename Error>
    static void logStructured(void*, Error error) {
        XsltSandbox& sandbox = *sandboxOfThread;
        const std::string message = repairedUtf8(trimmed(error->message ? error->message : ""));
        if (!error->file)
            sandbox.log(message + '\n');
        else if (error->level >= XML_ERR_ERROR && !sandbox.failure_)
            sandbox.failure_ = {Severity::Error, sandbox.displayPathOf(error->file),
                                "line " + std::to_string(error->line), message};
    }

    static void declareEntity(void* parser, const xmlChar* name, int type, const xmlChar* publicId,
                              const xmlChar* systemId, xmlChar* content) {
        if (type == XML_INTERNAL_GENERAL_ENTITY)
            xmlSAX2EntityDecl(parser, name, type, publicId, systemId, content);
    }

    static xmlDoc* load(const xmlChar* uri, xmlDict* names, int options, void* context, xsltLoadType type) {
        if (!sandboxOfThread)
            return found.load(uri, names, options, context, type);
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

XsltHooks::Found XsltHooks::found;

XsltSandbox::XsltSandbox(const FileRef& file, const XsltLimits& limits, const Job& job)
    : file_(file), limits_(limits), job_(job),
      deadline_(std::chrono::steady_clock::now() + std::chrono::seconds(limits.seconds)) {
    LEADLINE_ASSERT(!sandboxOfThread);
    XsltHooks::attach();
    sandboxOfThread = this;
    outerHandlers_ = {xmlGenericError, xmlGenericErrorContext, xmlStructuredError, xmlStructuredErrorContext};
    xmlSetGenericErrorFunc(nullptr, XsltHooks::logForAnyone);
    xmlSetStructuredErrorFunc(nullptr, XsltHooks::logStructured);
}

XsltSandbox::~XsltSandbox() {
    xmlSetGenericErrorFunc(outerHandlers_.genericContext, outerHandlers_.generic);
    xmlSetStructuredErrorFunc(outerHandlers_.structuredContext, outerHandlers_.structured);
    sandboxOfThread = nullptr;
    XsltHooks::detach();
}

void XsltSandbox::log(std::string_view text) {
    constexpr std::size_t longestText = 1000;
    constexpr std::size_t longestLog = 20'000;
    if (log_.size() >= longestLog)
        return;
    log_ += text.substr(0, longestText);
    if (log_.size() >= longestLog)
        log_ += "\nthe rules gave more messages, which are left out\n";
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
