#pragma once

#include "core/validation/files/common/check_table.h"

#include <map>
#include <set>

namespace leadline::filecheck {

/// Listed for one check in one file. The report counts the rest.
inline constexpr std::size_t findingsPerCheck = 1000;

/// A text or a number within a message.
struct Word {
    Word(std::string value) : text(std::move(value)) {}
    Word(std::string_view value) : text(value) {}
    Word(const char* value) : text(value) {}
    template <typename T>
    requires std::is_arithmetic_v<T> Word(T value) : text(spelt(static_cast<double>(value))) {}

    static std::string spelt(double number);
    std::string text;
};
using Words = std::initializer_list<Word>;

std::string phrase(Words words);
/// In quotes, as valid UTF-8, and shortened if it is long.
std::string inQuotes(std::string_view text);
/// "west 1, south 2, east 3, north 4".
std::string describeBox(const Box& box);
/// The parts of a list with blanks between.
std::vector<std::string_view> wordsOf(std::string_view list);
bool isAmong(std::string_view word, std::string_view list);

struct Where {
    std::string place;
    std::optional<ObjectId> object;
    std::optional<LonLat> position;
};

/// Gathers the findings about one file. A check names the identifiers of all the lists that ask for it, the most
/// specific first, and the log keeps those of S-100, S-98 and the file's own product.
class FileLog {
public:
    /// Does the work, then hands the findings to the sink. Messages name `file` unless it is empty.
    static void run(FindingSink& sink, std::string file, const std::function<void(FileLog&)>& work);

    /// "101", or empty if it is not known.
    const std::string& product() const { return product_; }
    /// "S-101".
    void setProduct(std::string_view product);
    const Job& job() const { return sink_.job(); }

    /// The same message about no record in several places makes one finding, which counts them.
    void add(std::string_view ids, const Where& where, Words message);
    /// Drops the findings of these checks from now on, and says so.
    void exclude(std::string_view ids, std::string_view reason);
    bool isExcluded(std::string_view id) const { return excluded_.contains(id); }
    void skip(Words sentence);
    /// Reports a failure of the work, and goes on. Only Cancelled passes.
    void attempt(std::string_view subject, const std::function<void()>& work);
    /// How often one of these checks has fired.
    std::size_t count(std::string_view ids) const;

private:
    struct Repeat {
        std::size_t finding = 0;
        std::size_t listed = 0;
        std::size_t more = 0;
    };
    FileLog(FindingSink& sink, std::string file) : sink_(sink), file_(std::move(file)) {}
    bool applies(std::string_view id) const;
    void finish();

    FindingSink& sink_;
    std::string file_;
    std::string product_;
    std::vector<std::pair<const Check*, Fault>> findings_;
    std::set<std::string> skipped_;
    std::set<std::string, std::less<>> excluded_;
    std::map<std::string, std::size_t, std::less<>> counts_;
    std::map<std::string, std::size_t> listed_;
    std::map<std::string, Repeat> repeats_;
};

} // namespace leadline::filecheck
