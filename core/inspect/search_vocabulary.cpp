#include "core/inspect/search_vocabulary.h"

#include "core/base/dates.h"
#include "core/base/text.h"
#include "core/inspect/feature_matcher.h"

#include <numeric>
#include <tuple>
#include <utility>

namespace leadline {
namespace {

std::size_t lettersToChange(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t at = 1; at < row.size(); ++at)
            diagonal = std::exchange(
                row[at], std::min({row[at] + 1, row[at - 1] + 1, diagonal + (letter == to[at - 1] ? 0 : 1)}));
    }
    return row.back();
}

std::string suggestionFor(const std::string& word, const std::set<std::string>& known) {
    const auto distance = [&](const std::string& code) { return lettersToChange(word, lowerCase(code)); };
    const auto nearest = std::ranges::min_element(known, {}, distance);
    return nearest != known.end() && distance(*nearest) <= word.size() / 3 ? "; did you mean " + *nearest + '?' : "";
}

std::string quotedForSearch(const std::string& text) {
    return text.find_first_of(" ()=!<>~") == std::string::npos ? text : '"' + text + '"';
}

} // namespace

void SearchVocabulary::add(const Dataset& dataset, const std::shared_ptr<const FeatureCatalogue>& catalogue) {
    catalogues_.insert(catalogue);
    const auto addRecord = [&](const auto& record) {
        add(record.attributes);
        for (const Association& association : record.informationAssociations)
            add(association.attributes);
    };
    std::ranges::for_each(dataset.information, addRecord);
    for (const Feature& feature : dataset.features) {
        addRecord(feature);
        types_.insert(feature.code);
    }
}

void SearchVocabulary::add(const Attributes& attributes) {
    for (const Attribute& attribute : attributes) {
        Use& use = attributes_[attribute.code];
        use.isSimple |= !attribute.value.empty();
        use.hasText =
            use.hasText || !attribute.children.empty() || (!attribute.value.empty() && !parseReal(attribute.value));
        for (const Attribute& part : attribute.children)
            use.parts.insert(part.code);
        add(attribute.children);
    }
}

std::set<std::string> SearchVocabulary::allCodes() const {
    std::set<std::string> codes;
    const auto addKeys = [&](const auto& items) {
        for (const auto& item : items)
            codes.insert(item.first);
    };
    addKeys(attributes_);
    for (const auto& catalogue : catalogues_) {
        if (catalogue) {
            addKeys(catalogue->simpleAttributes);
            addKeys(catalogue->complexAttributes);
        }
    }
    return codes;
}

std::set<std::string> SearchVocabulary::codesNamed(const std::string& name) const {
    std::set<std::string> codes = allCodes();
    std::erase_if(codes, [&](const std::string& code) {
        return std::ranges::none_of(catalogues_, [&](const auto& catalogue) {
            return namesAttribute(name, code, Vocabulary(catalogue.get()));
        });
    });
    return codes;
}

void SearchVocabulary::reviewValue(const SearchExpression& comparison, const std::set<std::string>& codes) const {
    const std::string& value = comparison.value;
    const bool isNumber = parseReal(value.empty() ? comparison.rangeEnd : value).has_value();
    std::string complaint;
    for (const std::string& code : codes) {
        for (const auto& catalogue : catalogues_) {
            const Vocabulary vocabulary(catalogue.get());
            const fc::SimpleAttribute* simple = vocabulary.simpleAttribute(code);
            const auto use = attributes_.find(code);
            const bool holdsText = use == attributes_.end() || use->second.hasText;
            const auto isIt = [&](const fc::ListedValue& listed) {
                return listed.code == value || folded(listed.name) == value;
            };
            if (holdsDates(code, vocabulary)) {
                if (!comparison.isOrdering() || parseTruncatedDate(value.empty() ? comparison.rangeEnd : value))
                    return;
                complaint = "holds dates, such as 2020-06-30";
            } else if (simple && !simple->listedValues.empty() && !comparison.isOrdering()) {
                if (std::ranges::any_of(simple->listedValues, isIt) || (isNumber && use != attributes_.end()))
                    return;
                std::vector<std::string> labels;
                std::ranges::transform(simple->listedValues, std::back_inserter(labels),
                                       [](const auto& listed) { return quotedForSearch(listed.name); });
                complaint = "has no such value; it has " + join(labels, ", ");
            } else if (simple && (simple->valueType == "real" || simple->valueType == "integer")) {
                if (parseReal(value.substr(0, value.find(' '))) || isNumber)
                    return;
                complaint = "holds numbers";
            } else if (!simple && !holdsText && !isNumber && !parseBoolean(value)) {
                complaint = "holds numbers here; labels need a feature catalogue";
            } else {
                return;
            }
        }
    }
    throw InputError("the search", "", '"' + value + "\" cannot match: " + comparison.written + ' ' + complaint);
}

/// Words are looked for in types and values only, so an attribute among them is a comparison that went wrong.
void SearchVocabulary::reviewWords(const std::vector<SearchExpression>& operands, Diagnostics& warnings) const {
    for (auto word = operands.begin(); word != operands.end(); ++word) {
        if (word->kind != SearchExpression::Kind::Word || word->written.empty())
            continue;
        const std::string name = word->value.substr(0, word->value.find_first_of(":."));
        const std::set<std::string> codes = codesNamed(name);
        if (codes.empty() && name != "depth" && name != "type")
            continue;
        const std::string code = codes.empty() ? name : *codes.begin();
        const std::string advice = "; compare the attribute, as in " + code + "=… or " + code + " is present";
        const bool isSentence = word + 1 != operands.end() && word[1].kind == word->kind && word[1].value == "is";
        const bool isInType = std::ranges::any_of(
            types_, [&](const std::string& type) { return folded(type).find(word->value) != std::string::npos; });
        if (isSentence || (!isInType && (code != lowerCase(code) || word->value.starts_with(name + ':'))))
            throw InputError("the search", "", word->written + " would be looked for as a word" + advice);
        if (!isInType)
            warnings.push_back(
                {Severity::Warning, "the search", "", word->written + " is looked for as a word" + advice});
    }
}

bool SearchVocabulary::canHold(const std::set<std::string>& outer, const std::set<std::string>& inner) const {
    std::vector<std::string> waiting(outer.begin(), outer.end());
    std::set<std::string> parts;
    const auto addPart = [&](const std::string& code) {
        if (parts.insert(code).second)
            waiting.push_back(code);
    };
    while (!waiting.empty()) {
        const std::string code = std::move(waiting.back());
        waiting.pop_back();
        if (const auto use = attributes_.find(code); use != attributes_.end())
            std::ranges::for_each(use->second.parts, addPart);
        for (const auto& catalogue : catalogues_) {
            if (const auto* complex = Vocabulary(catalogue.get()).complexAttribute(code))
                std::ranges::for_each(complex->attributeBindings, [&](const auto& part) { addPart(part.attribute); });
        }
    }
    return std::ranges::find_first_of(parts, inner) != parts.end();
}

Diagnostics SearchVocabulary::review(const SearchExpression& search) const {
    using Test = SearchExpression::Test;
    Diagnostics warnings;
    const auto reportUnknown = [&](const std::string& what, const std::string& suggestion) {
        if (!catalogues_.contains(nullptr))
            throw InputError("the search", "", "there is no " + what + suggestion);
        warnings.push_back({Severity::Warning, "the search", "", "these cells have no " + what + suggestion});
    };
    search.forEach([&](const SearchExpression& each) {
        reviewWords(each.operands, warnings);
        if (each.kind != SearchExpression::Kind::Comparison || catalogues_.empty())
            return;
        const bool hasValue = each.test < Test::Known && each.test != Test::Contains;
        if (each.concerns("depth") && hasValue && !parseReal(each.value.empty() ? each.rangeEnd : each.value))
            throw InputError("the search", "", "a depth is a number of metres, not \"" + each.value + '"');
        const auto knowsType = [&](const auto& catalogue) {
            const auto isIt = [&](const std::string& code) {
                return folded(code) == each.value || folded(Vocabulary(catalogue.get()).typeName(code)) == each.value;
            };
            return std::ranges::any_of(types_, isIt) ||
                   (catalogue &&
                    std::ranges::any_of(catalogue->featureTypes, [&](const auto& type) { return isIt(type.first); }));
        };
        if (each.concerns("type") && hasValue && std::ranges::none_of(catalogues_, knowsType) &&
            codesNamed("type").empty())
            reportUnknown("feature type " + each.value, suggestionFor(each.value, types_));
        if (each.concerns("depth") || each.concerns("type") || each.concerns("cell"))
            return;
        for (std::size_t step = 0; step < each.path.size(); ++step) {
            const std::set<std::string> codes = codesNamed(each.path[step]);
            if (codes.empty())
                return reportUnknown("attribute " + std::string(split(each.written, '.')[step]),
                                     suggestionFor(each.path[step], allCodes()));
            if (step > 0 && !canHold(codesNamed(each.path[step - 1]), codes))
                return reportUnknown(*codes.begin() + " within " + std::string(split(each.written, '.')[step - 1]), "");
            if (step + 1 == each.path.size() && hasValue)
                reviewValue(each, codes);
        }
    });
    return warnings;
}

std::vector<std::string> SearchVocabulary::completionsOf(std::string_view text) const {
    constexpr std::size_t mostCompletions = 60;
    const bool isInQuotes = std::ranges::count(text, '"') % 2 == 1;
    const std::size_t start = isInQuotes ? text.rfind('"') : text.find_last_of(" ()=<>~.") + 1;
    const std::string typed = folded(text.substr(start + (isInQuotes ? 1 : 0)));
    const std::string before(text.substr(0, start));
    const std::string head = before.substr(0, before.find_last_not_of(" =!<>~.") + 1);
    const std::string attribute = folded(head.substr(head.find_last_of(" (.") + 1));
    const bool wantsValue = trimmed(before).ends_with('=');
    const bool wantsPart = before.ends_with('.');

    std::set<std::string> offered;
    if (wantsValue || wantsPart) {
        for (const std::string& code : codesNamed(attribute)) {
            for (const auto& catalogue : catalogues_) {
                const Vocabulary vocabulary(catalogue.get());
                if (const auto* simple = wantsValue ? vocabulary.simpleAttribute(code) : nullptr)
                    std::ranges::for_each(simple->listedValues,
                                          [&](const auto& listed) { offered.insert(listed.name); });
                if (const auto* complex = wantsPart ? vocabulary.complexAttribute(code) : nullptr)
                    std::ranges::for_each(complex->attributeBindings,
                                          [&](const auto& part) { offered.insert(part.attribute); });
            }
            if (wantsValue)
                offered.insert({"unknown", "absent"});
        }
        if (wantsValue && attribute == "type")
            offered.insert(types_.begin(), types_.end());
    } else if (typed.size() >= 2 &&
               before.find_last_of("<>~") + 1 != trimmed(before).size() + (trimmed(before).empty() ? 1 : 0)) {
        offered = allCodes();
        offered.insert(types_.begin(), types_.end());
        offered.insert({"depth", "type", "cell"});
    }

    std::vector<std::string> words;
    std::ranges::copy_if(offered, std::back_inserter(words), [&](const std::string& word) {
        return folded(word).find(typed) != std::string::npos && folded(word) != typed;
    });
    std::ranges::stable_sort(words, {}, [&](const std::string& word) {
        return std::tuple(!folded(word).starts_with(typed), !attributes_.contains(word) && !types_.contains(word),
                          word.size());
    });
    words.resize(std::min(words.size(), mostCompletions));
    for (std::string& word : words)
        word = before + quotedForSearch(word);
    return words;
}

std::vector<std::pair<std::string, std::string>> SearchVocabulary::attributesInUse() const {
    std::vector<std::pair<std::string, std::string>> named;
    for (const auto& [code, use] : attributes_) {
        if (use.isSimple)
            named.emplace_back(Vocabulary(catalogues_.rbegin()->get()).attributeName(code), code);
    }
    std::ranges::sort(named);
    return named;
}

} // namespace leadline
