#include "viewer/common/download.h"

#include "core/base/json.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/exchange/signatures/signed_catalogues.h"
#include "core/exchange/signatures/verification.h"

#include <QDeadlineTimer>
#include <QEventLoop>
#include <QHostAddress>
#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QTimer>
#include <variant>

namespace leadline {
namespace {

constexpr std::size_t downloadBytesLimit = 200 * limits::mebibyte;
constexpr std::chrono::seconds silenceLimit{30};
constexpr int redirectLimit = 10;
constexpr const char* noAnswer = "the server does not answer";

std::string whyDownloadFailed(const QNetworkReply& reply) {
    const int status = reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    switch (reply.error()) {
    case QNetworkReply::TimeoutError:
        return noAnswer;
    case QNetworkReply::HostNotFoundError:
    case QNetworkReply::ConnectionRefusedError:
    case QNetworkReply::TemporaryNetworkFailureError:
    case QNetworkReply::UnknownNetworkError:
        return "the server cannot be reached, so this computer may be offline (" + reply.errorString().toStdString() +
               ')';
    case QNetworkReply::RemoteHostClosedError:
        return "the connection broke before the end of the file";
    default:
        return status >= 300 ? "the server answers with status " + std::to_string(status)
                             : reply.errorString().toStdString();
    }
}

/// The content, or the address that the server redirects to. Throws InputError with the bare reason.
std::variant<std::string, QUrl> requestOnce(const QUrl& url, const std::string& activity, const Job& job) {
    QNetworkAccessManager network;
    if (url.host() == QLatin1String("localhost") || QHostAddress(url.host()).isLoopback())
        network.setProxy(QNetworkProxy::NoProxy);
    QNetworkRequest request(url);
    // Qt 6.4 sometimes stalls on a redirect that it follows itself, and its transfer timeout then never fires.
    request.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::ManualRedirectPolicy);
    request.setHeader(QNetworkRequest::UserAgentHeader, QStringLiteral("Leadline/" LEADLINE_VERSION));
    const std::unique_ptr<QNetworkReply> reply(network.get(request));

    std::string bytes;
    bool isTooLarge = false;
    QDeadlineTimer patience(silenceLimit);
    QEventLoop loop;
    const auto receive = [&] {
        if (reply->bytesAvailable() > 0)
            patience.setRemainingTime(silenceLimit);
        bytes += reply->readAll().toStdString();
        const auto announced = reply->header(QNetworkRequest::ContentLengthHeader).toULongLong();
        isTooLarge = std::max<std::uint64_t>(announced, bytes.size()) > downloadBytesLimit;
        if (isTooLarge || job.isCancelled() || reply->isFinished() || patience.hasExpired())
            loop.quit();
        return announced;
    };
    QTimer ticks;
    QObject::connect(&ticks, &QTimer::timeout, &loop, [&] {
        const auto announced = static_cast<double>(receive());
        const auto received = static_cast<double>(bytes.size());
        job.report(activity + ": " + formatReal(received / 1e6, 1) + " MB",
                   announced > 0 ? std::min(received / announced, 1.0) : 0);
    });
    QObject::connect(reply.get(), &QNetworkReply::readyRead, &loop, receive);
    QObject::connect(reply.get(), &QNetworkReply::finished, &loop, receive);
    job.report(activity, 0);
    ticks.start(50);
    loop.exec();

    job.throwIfCancelled();
    if (isTooLarge)
        throw InputError({}, {}, "it is larger than " + inMebibytes(downloadBytesLimit));
    if (!reply->isFinished())
        throw InputError({}, {}, noAnswer);
    if (reply->error() != QNetworkReply::NoError)
        throw InputError({}, {}, whyDownloadFailed(*reply));
    if (const QUrl target = reply->attribute(QNetworkRequest::RedirectionTargetAttribute).toUrl(); !target.isEmpty())
        return url.resolved(target);
    return bytes;
}

/// Throws InputError with the bare reason.
std::string download(QUrl url, const Job& job) {
    const std::string activity = "Downloading " + url.fileName().toStdString();
    for (int redirects = 0; redirects <= redirectLimit; ++redirects) {
        auto answer = requestOnce(url, activity, job);
        if (auto* bytes = std::get_if<std::string>(&answer))
            return std::move(*bytes);
        const QUrl& target = std::get<QUrl>(answer);
        if (target.scheme() != url.scheme() && target.scheme() != QLatin1String("https"))
            throw InputError({}, {}, "the server redirects to a less safe address, " + target.toString().toStdString());
        url = target;
    }
    throw InputError({}, {}, "the server redirects too often");
}

/// An archive of a repository holds drafts and old editions too, which lie deeper.
std::shared_ptr<const FileSource> folderWanted(const std::string& address, const std::shared_ptr<const FileSource>& zip,
                                               const std::string& ending) {
    const std::string* best = nullptr;
    for (const std::string& path : zip->paths()) {
        if (('/' + path).ends_with('/' + ending) && (!best || path.size() < best->size()))
            best = &path;
    }
    if (!best)
        throw InputError(address, {}, "what the server sent does not hold " + ending);
    return openSubfolder(zip, folderOf(*best));
}

std::vector<CatalogueEntry> cataloguesIn(const std::string& address, std::string bytes, Diagnostics& diagnostics) {
    const bool isZip = looksLikeZip(bytes);
    const std::string name = isZip ? "download.zip" : "download.xml";
    std::vector<std::pair<std::string, std::string>> files;
    files.emplace_back(name, std::move(bytes));
    const auto memory = openMemory(address, std::move(files));
    const std::string wanted =
        isZip ? QUrl(QString::fromStdString(address)).fragment(QUrl::FullyDecoded).toStdString() : "";
    auto tree = isZip ? openZip({memory, name}) : memory;
    if (!wanted.empty())
        tree = folderWanted(address, tree, wanted);
    auto entries = findCatalogues(tree, diagnostics);
    std::erase_if(entries, [&](const CatalogueEntry& entry) {
        return !wanted.empty() && entry.file.displayPath() != tree->displayPath(fileNameOf(wanted));
    });
    if (entries.empty() && !diagnostics.empty())
        throw InputError(address, diagnostics.back().place, diagnostics.back().message);
    if (entries.empty())
        throw InputError(address, {}, "what the server sent is neither a feature catalogue nor a zip with a catalogue");
    verifyCatalogues(findExchangeCatalogues(tree, diagnostics), entries, diagnostics);
    for (auto& entry : entries)
        entry.origin = address;
    return entries;
}

} // namespace

std::vector<OfficialCatalogues> officialCatalogues() {
    const std::string other = qEnvironmentVariable("LEADLINE_CATALOGUE_SOURCES").toStdString();
    const FileRef file =
        other.empty() ? FileRef{openBuiltIn("data"), "official_catalogues.json"} : openFile(pathFromUtf8(other));
    const Json root = parseJson(file.read(), file.displayPath());
    std::vector<OfficialCatalogues> sets;
    for (const Json& set : itemsOf(memberOf(root, "sets"))) {
        sets.push_back({textMemberOf(set, "name"),
                        textMemberOf(set, "title"),
                        {},
                        textMemberOf(set, "product"),
                        textMemberOf(set, "edition")});
        for (const Json& address : itemsOf(memberOf(set, "addresses")))
            sets.back().addresses.push_back(address.is_string() ? address.get<std::string>() : "");
    }
    if (memberOf(root, "format") != 1 || sets.empty())
        throw InputError(file.displayPath(), {}, "is not a list of catalogue addresses in format 1");
    return sets;
}

const OfficialCatalogues* officialCataloguesFor(const std::vector<OfficialCatalogues>& sets, std::string_view product,
                                                std::string_view edition) {
    std::vector<CatalogueEntry> entries;
    entries.reserve(sets.size());
    for (const OfficialCatalogues& set : sets)
        entries.push_back({.product = set.product, .version = set.edition, .origin = set.name});
    const auto ranked = rankedFor(entries, CatalogueKind::Portrayal, product, edition);
    return ranked.empty() ? nullptr : &*std::ranges::find(sets, ranked.front().origin, &OfficialCatalogues::name);
}

bool isWebAddress(std::string_view text) {
    return equalsIgnoringCase(text.substr(0, 7), "http://") || equalsIgnoringCase(text.substr(0, 8), "https://");
}

LibraryListing downloadCatalogues(const std::vector<std::string>& addresses, const CatalogueLibrary& library,
                                  const Job& job) {
    std::vector<CatalogueEntry> found;
    Diagnostics diagnostics;
    for (const auto& address : addresses) {
        const QUrl url(QString::fromStdString(address));
        if (!isWebAddress(address) || !url.isValid() || url.host().isEmpty())
            throw InputError(address, {}, "is not an http or https address");
        std::string bytes;
        try {
            bytes = download(url, job);
        } catch (const InputError& error) {
            throw InputError({}, {},
                             "The download failed: " + error.diagnostic().message + ".\nTo do it by hand, save\n  " +
                                 join(addresses, "\n  ") +
                                 "\nwith a browser on any computer, then drop the files on Leadline's window or run "
                                 "`leadline-cli catalogue add FILE`.");
        }
        std::ranges::move(cataloguesIn(address, std::move(bytes), diagnostics), std::back_inserter(found));
    }
    LibraryListing added = library.addAll(found, job);
    append(added.diagnostics, diagnostics);
    return added;
}

} // namespace leadline
