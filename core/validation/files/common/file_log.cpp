#include "core/validation/files/common/file_log.h"

#include "core/base/invariant.h"
#include "core/base/text.h"
#include "core/base/wording.h"

namespace leadline::filecheck {
namespace {

const Check* fileCheckWithId(std::string_view id) {
    static const auto byId = [] {
        std::map<std::string_view, const Check*> all;
        for (const Check& check : fileChecks()) {
            for (const std::string_view own : wordsOf(check.s158))
                all.emplace(own, &check);
        }
        return all;
    }();
    LEADLINE_ASSERT(byId.contains(id));
    return byId.at(id);
}

} // namespace

std::string Word::spelt(double number) {
    if (!std::isfinite(number))
        return "not a finite number";
    // A 32-bit number would otherwise show digits that nobody wrote.
    const bool isSingle = std::abs(number) < 1e30 && static_cast<float>(number) == number;
    return formatReal(number, isSingle ? 5 : 7);
}

std::string phrase(Words words) {
    std::string text;
    for (const Word& word : words)
        text += word.text;
    return text;
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 80;
    return '"' + repairedUtf8(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

std::string describeBox(const Box& box) {
    return phrase({"west ", box.min.x, ", south ", box.min.y, ", east ", box.max.x, ", north ", box.max.y});
}

std::vector<std::string_view> wordsOf(std::string_view list) {
    constexpr std::string_view blanks = " \t\r\n";
    std::vector<std::string_view> words;
    for (std::size_t start = list.find_first_not_of(blanks); start != std::string_view::npos;) {
        const std::size_t end = list.find_first_of(blanks, start);
        words.push_back(list.substr(start, end - start));
        start = list.find_first_not_of(blanks, end);
    }
    return words;
}

bool isAmong(std::string_view word, std::string_view list) {
    const auto words = wordsOf(list);
    return std::ranges::find(words, word) != words.end();
}

void FileLog::run(FindingSink& sink, std::string file, const std::function<void(FileLog&)>& work) {
    FileLog log(sink, std::move(file));
    log.attempt("the file", [&] { work(log); });
    log.finish();
}

void FileLog::setProduct(std::string_view product) {
    product_ = product.starts_with("S-") ? product.substr(2) : product;
}

bool FileLog::applies(std::string_view id) const {
    const std::string_view list = id.substr(0, id.find('_'));
    return (list == "100" || list == "98" || list == product_) && !excluded_.contains(id);
}

void FileLog::add(std::string_view ids, const Where& where, Words message) {
    std::vector<std::string> own;
    for (const std::string_view id : wordsOf(ids)) {
        if (applies(id) && std::ranges::find(own, id) == own.end())
            ++counts_[own.emplace_back(id)];
    }
    if (own.empty())
        return;
    const Check* check = fileCheckWithId(own.front());
    const std::string key = join(own, " ");
    const std::string text = phrase(message);
    // The same slip in the fields of many records is a habit of the production software, and would bury the rest.
    constexpr std::size_t recordsPerMessage = 10;
    const std::size_t mostListed = !where.object ? 1 : where.place.empty() ? SIZE_MAX : recordsPerMessage;
    const auto repeat = repeats_.find(key + text);
    if (repeat != repeats_.end() && repeat->second.listed >= mostListed) {
        ++repeat->second.more;
    } else if (++listed_[key] <= findingsPerCheck) {
        repeats_[key + text].finding = findings_.size();
        ++repeats_[key + text].listed;
        const std::string place = file_ + (file_.empty() || where.place.empty() ? "" : ", ") + where.place;
        findings_.emplace_back(
            check, Fault{repairedUtf8(place + (place.empty() ? "" : ": ") + text), where.object, where.position, key});
    }
}

void FileLog::exclude(std::string_view ids, std::string_view reason) {
    std::vector<std::string> own;
    for (const std::string_view id : wordsOf(ids)) {
        if (applies(id))
            excluded_.insert(own.emplace_back(id));
    }
    if (!own.empty())
        skip({join(own, ", "), " did not run: ", reason});
}

void FileLog::skip(Words sentence) {
    const std::string text = phrase({"In ", file_.empty() ? "this file" : file_, ", ", phrase(sentence), "."});
    if (skipped_.insert(text).second)
        sink_.skip(repairedUtf8(text));
}

void FileLog::attempt(std::string_view subject, const std::function<void()>& work) {
    job().throwIfCancelled();
    try {
        work();
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        skip({"the checks of ", subject, " stopped: ", error.what()});
    }
}

std::size_t FileLog::count(std::string_view ids) const {
    std::size_t total = 0;
    for (const std::string_view id : wordsOf(ids)) {
        if (const auto found = counts_.find(id); found != counts_.end())
            total += found->second;
    }
    return total;
}

void FileLog::finish() {
    for (const auto& [key, repeat] : repeats_) {
        if (repeat.more > 0)
            findings_[repeat.finding].second.message += " (and in " + countOf(repeat.more, "more place") + ')';
    }
    for (const auto& [ids, count] : listed_) {
        if (count > findingsPerCheck)
            skip({"only the first ", findingsPerCheck, " of the ", count, " findings of ", ids, " are listed"});
    }
    for (auto& [check, fault] : findings_)
        sink_.add(*check, std::move(fault));
}

} // namespace leadline::filecheck
