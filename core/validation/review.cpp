#include "core/validation/review.h"

#include "core/base/text.h"
#include "core/catalogue/catalogue_library.h"
#include "core/validation/scripts/check_scripts.h"

#include <cctype>

namespace leadline {
namespace {

constexpr int reviewVersion = 1;

/// "it overlaps F12 LandArea" becomes "it overlaps F LandArea".
std::string withoutRecordNumbers(std::string_view message) {
    const auto isWordCharacter = [](unsigned char character) { return std::isalnum(character) != 0; };
    std::string text;
    while (!message.empty()) {
        const auto length = std::ranges::find_if_not(message, isWordCharacter) - message.begin();
        const std::string_view word = message.substr(0, std::max<std::size_t>(length, 1));
        text += parseObjectId(word) ? word.substr(0, 1) : word;
        message.remove_prefix(word.size());
    }
    return text;
}

std::string findingAtItsPlace(const Finding& finding) {
    const auto& at = finding.position;
    return withoutRecordNumbers(finding.message) +
           (at ? " at " + formatReal(at->x, 5) + ',' + formatReal(at->y, 5) : "");
}

/// The position tells one edge, sounding or shoal of a feature from the next, and stands in for a missing identifier.
/// Where it is not needed it is left out, so that the acceptance holds when the feature is redrawn.
bool needsItsPlace(const FindingGroup& group, const Finding& finding) {
    if (!finding.foid || finding.object != finding.feature)
        return true;
    const std::string message = withoutRecordNumbers(finding.message);
    return std::ranges::count_if(group.findings, [&](const Finding& other) {
               return other.foid == finding.foid && withoutRecordNumbers(other.message) == message;
           }) > 1;
}

std::string acceptedObjectOf(const Finding& finding) {
    return finding.foid ? toString(*finding.foid) : "";
}

/// Tells which acceptances hold for one finding.
class AcceptanceTest {
public:
    AcceptanceTest(const std::string& dataset, const FindingGroup& group, const Finding& finding)
        : dataset_(dataset), group_(group), finding_(finding), object_(acceptedObjectOf(finding)),
          message_(withoutRecordNumbers(finding.message)), atItsPlace_(findingAtItsPlace(finding)) {}

    bool operator()(const Acceptance& stored) const {
        return stored.object == object_ && (!object_.empty() || stored.dataset == dataset_) &&
               (stored.check == group_.check || std::ranges::count(finding_.s158, stored.check) > 0) &&
               (stored.finding.empty() || stored.finding == atItsPlace_ ||
                (stored.finding == message_ && !needsItsPlace(group_, finding_)));
    }

private:
    const std::string& dataset_;
    const FindingGroup& group_;
    const Finding& finding_;
    std::string object_, message_, atItsPlace_;
};

std::vector<std::string> reviewTextsOf(const Json& json, const char* key, const std::string& file) {
    const Json& list = memberOf(json, key);
    if (!list.is_null() && !(list.is_array() && std::ranges::all_of(itemsOf(list), &Json::is_string)))
        throw InputError(file, key, "it must be a list of texts");
    std::vector<std::string> texts;
    for (const Json& text : itemsOf(list))
        texts.push_back(text.get<std::string>());
    return texts;
}

} // namespace

void Review::accept(const std::string& dataset, const FindingGroup& group, const Finding& finding, std::string reason) {
    accepted.push_back(
        {group.check, acceptedObjectOf(finding), finding.foid ? "" : dataset,
         needsItsPlace(group, finding) ? findingAtItsPlace(finding) : withoutRecordNumbers(finding.message),
         std::move(reason)});
}

void Review::reopen(const std::string& dataset, const FindingGroup& group, const Finding& finding) {
    std::erase_if(accepted, AcceptanceTest(dataset, group, finding));
}

void Review::applyTo(ValidationReport& report, const std::string& dataset) const {
    std::multimap<std::string_view, const Acceptance*> byObject;
    for (const Acceptance& acceptance : accepted)
        byObject.emplace(acceptance.object, &acceptance);
    for (FindingGroup& group : report.groups) {
        for (Finding& finding : group.findings) {
            finding.acceptedBecause.reset();
            const auto [first, last] = byObject.equal_range(acceptedObjectOf(finding));
            if (first == last)
                continue;
            const AcceptanceTest holds(dataset, group, finding);
            for (auto entry = first; entry != last; ++entry) {
                if (holds(*entry->second))
                    finding.acceptedBecause = entry->second->reason;
            }
        }
    }
}

ValidationOptions Review::options(const std::filesystem::path& file) const {
    ValidationOptions options{off};
    for (const std::string& folder : folders) {
        try {
            options.ownChecks.push_back(CheckScripts::inFolder(file.parent_path() / pathFromUtf8(folder)));
        } catch (const InputError& error) {
            throw InputError(toUtf8(file), "folders", error.diagnostic().file + ' ' + error.diagnostic().message);
        }
    }
    return options;
}

std::filesystem::path defaultReviewFile() {
    return CatalogueLibrary().folder().parent_path() / "accepted-findings.json";
}

Review reviewOf(const Json& json, const std::string& file) {
    if (memberOf(json, "version") != reviewVersion || !memberOf(json, "accepted").is_array())
        throw InputError(file, "",
                         R"(is not a file of accepted findings: it needs "version": 1 and a list "accepted")");
    Review review;
    for (const Json& item : itemsOf(memberOf(json, "accepted"))) {
        const Acceptance& entry = review.accepted.emplace_back(
            Acceptance{textMemberOf(item, "check"), textMemberOf(item, "object"), textMemberOf(item, "dataset"),
                       textMemberOf(item, "finding"), textMemberOf(item, "reason")});
        if (entry.check.empty() || entry.reason.empty() || (entry.object.empty() && entry.dataset.empty()))
            throw InputError(file, "accepted finding " + std::to_string(review.accepted.size()),
                             R"(it needs the texts "check", "reason", and "object" or "dataset")");
    }
    review.off = reviewTextsOf(json, "off", file);
    review.folders = reviewTextsOf(json, "folders", file);
    return review;
}

Review readReview(const std::filesystem::path& file) {
    return reviewOf(parseJson(readFile(file), toUtf8(file)), toUtf8(file));
}

Json jsonOf(const Review& review) {
    Json accepted = Json::array();
    for (const Acceptance& entry : review.accepted) {
        Json& item = accepted.emplace_back(Json::object());
        item["check"] = entry.check;
        item[entry.object.empty() ? "dataset" : "object"] = entry.object.empty() ? entry.dataset : entry.object;
        item["finding"] = entry.finding;
        item["reason"] = entry.reason;
    }
    Json json{{"version", reviewVersion}, {"off", review.off}};
    if (!review.folders.empty())
        json["folders"] = review.folders;
    json["accepted"] = std::move(accepted);
    return json;
}

void writeReview(const std::filesystem::path& file, const Review& review) {
    std::error_code ignored; // writing reports it
    std::filesystem::create_directories(file.parent_path(), ignored);
    writeFileAtomically(file, jsonText(jsonOf(review), JsonLayout::ItemPerLine) + '\n');
}

} // namespace leadline
