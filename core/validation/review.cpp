#include "core/validation/review.h"

#include "core/base/text.h"
#include "core/catalogue/catalogue_library.h"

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

Acceptance acceptanceOf(const std::string& dataset, const FindingGroup& group, const Finding& finding) {
    Acceptance acceptance{group.check, finding.foid ? toString(*finding.foid) : "", finding.foid ? "" : dataset,
                          withoutRecordNumbers(finding.message)};
    // Its position tells one edge or sounding of a feature from the next, and stands in for a missing identifier.
    if (finding.position && (!finding.foid || finding.object != finding.feature))
        acceptance.finding += " at " + formatReal(finding.position->x, 5) + ',' + formatReal(finding.position->y, 5);
    return acceptance;
}

bool acceptanceHolds(const Acceptance& stored, const Acceptance& exact, const Finding& finding) {
    return stored.object == exact.object && (!stored.object.empty() || stored.dataset == exact.dataset) &&
           (stored.check == exact.check || std::ranges::count(finding.s158, stored.check) > 0) &&
           (stored.finding.empty() || stored.finding == exact.finding);
}

} // namespace

void Review::accept(const std::string& dataset, const FindingGroup& group, const Finding& finding, std::string reason) {
    Acceptance acceptance = acceptanceOf(dataset, group, finding);
    acceptance.reason = std::move(reason);
    accepted.push_back(std::move(acceptance));
}

void Review::reopen(const std::string& dataset, const FindingGroup& group, const Finding& finding) {
    const Acceptance exact = acceptanceOf(dataset, group, finding);
    std::erase_if(accepted, [&](const Acceptance& stored) { return acceptanceHolds(stored, exact, finding); });
}

void Review::applyTo(ValidationReport& report, const std::string& dataset) const {
    std::multimap<std::string_view, const Acceptance*> byObject;
    for (const Acceptance& acceptance : accepted)
        byObject.emplace(acceptance.object, &acceptance);
    for (FindingGroup& group : report.groups) {
        for (Finding& finding : group.findings) {
            finding.acceptedBecause.reset();
            const auto [first, last] = byObject.equal_range(finding.foid ? toString(*finding.foid) : "");
            const Acceptance exact = first == last ? Acceptance() : acceptanceOf(dataset, group, finding);
            for (auto entry = first; entry != last; ++entry) {
                if (acceptanceHolds(*entry->second, exact, finding))
                    finding.acceptedBecause = entry->second->reason;
            }
        }
    }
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
    const Json& off = memberOf(json, "off");
    if (!off.is_null() && !(off.is_array() && std::ranges::all_of(itemsOf(off), &Json::is_string)))
        throw InputError(file, "off", "it must be a list of the names of checks");
    for (const Json& pattern : itemsOf(off))
        review.off.push_back(pattern.get<std::string>());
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
    return {{"version", reviewVersion}, {"off", review.off}, {"accepted", std::move(accepted)}};
}

void writeReview(const std::filesystem::path& file, const Review& review) {
    std::error_code ignored; // writing reports it
    std::filesystem::create_directories(file.parent_path(), ignored);
    writeFileAtomically(file, jsonText(jsonOf(review), JsonLayout::ItemPerLine) + '\n');
}

} // namespace leadline
