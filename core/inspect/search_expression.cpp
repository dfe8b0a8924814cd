#include "core/inspect/search_expression.h"

#include "core/base/dates.h"
#include "core/base/diagnostic.h"
#include "core/base/text.h"

#include <QString>
#include <array>
#include <map>

namespace leadline {
namespace {

constexpr std::size_t deepestSearch = 50;
constexpr std::string_view operatorCharacters = "=!<>~";

struct SearchToken {
    enum class Kind : std::uint8_t { Word, Operator, Open, Close, End };
    Kind kind = Kind::End;
    std::string text;
    std::size_t start = 0;
    bool isQuoted = false;
    bool followsBlank = false;

    bool is(std::string_view keyword) const {
        return kind == Kind::Word && !isQuoted && equalsIgnoringCase(text, keyword);
    }
};

[[noreturn]] void refuseSearch(std::size_t at, const std::string& cause) {
    throw InputError("the search", "character " + std::to_string(at + 1), cause);
}

bool isBlank(char character) {
    return static_cast<unsigned char>(character) <= ' ';
}

bool startsOperator(std::string_view rest) {
    return operatorCharacters.find(rest.front()) != std::string_view::npos &&
           (rest.front() != '!' || rest.starts_with("!="));
}

/// Brackets that open inside a word belong to it, as in Fl(2).
void readWord(std::string_view text, std::size_t& at, SearchToken& token) {
    for (int depth = 0; at < text.size(); ++at) {
        const char next = text[at];
        if (next == '"') {
            const std::size_t end = text.find('"', at + 1);
            if (end == std::string_view::npos)
                refuseSearch(at, "this quotation mark is not closed");
            token.text += text.substr(at + 1, end - at - 1);
            token.isQuoted = true;
            at = end;
            continue;
        }
        if ((depth == 0 && (isBlank(next) || next == ')' || startsOperator(text.substr(at)))) ||
            (next == '(' && (token.is("not") || token.is("and") || token.is("or"))))
            return;
        depth += next == '(' ? 1 : next == ')' ? -1 : 0;
        token.text += next;
    }
}

/// A query that was pasted from a document has typographic signs.
std::string withPlainSigns(std::string_view given) {
    std::string text(given);
    for (const auto& [sign, plain] : {std::pair<std::string_view, std::string_view>("≤", "<="),
                                      {"≥", ">="},
                                      {"≠", "!="},
                                      {"−", "-"},
                                      {"“", "\""},
                                      {"”", "\""},
                                      {"\u00a0", " "}}) {
        for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at))
            text.replace(at, sign.size(), plain);
    }
    return text;
}

std::vector<SearchToken> searchTokensOf(std::string_view text) {
    using enum SearchToken::Kind;
    std::vector<SearchToken> tokens;
    for (std::size_t at = 0;;) {
        const std::size_t before = at;
        while (at < text.size() && isBlank(text[at]))
            ++at;
        SearchToken& token = tokens.emplace_back(SearchToken{.start = at, .followsBlank = at > before});
        if (at == text.size())
            return tokens;
        token.kind = text[at] == '('                   ? Open
                     : text[at] == ')'                 ? Close
                     : startsOperator(text.substr(at)) ? Operator
                                                       : Word;
        if (token.kind == Word)
            readWord(text, at, token);
        else
            do
                token.text += text[at++];
            while (token.kind == Operator && at < text.size() &&
                   operatorCharacters.find(text[at]) != std::string_view::npos);
    }
}

class SearchParser {
public:
    explicit SearchParser(std::string_view text) : tokens_(searchTokensOf(withPlainSigns(text))) {}

    SearchExpression parse() {
        SearchExpression all = peek().kind == Token::End ? SearchExpression() : alternatives(0);
        if (peek().kind != Token::End)
            refuseSearch(peek().start, "this bracket was never opened");
        return all;
    }

private:
    using Token = SearchToken::Kind;
    using Kind = SearchExpression::Kind;
    using Test = SearchExpression::Test;

    const SearchToken& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
    }
    const SearchToken& take() { return tokens_[std::min(next_++, tokens_.size() - 1)]; }
    bool take(std::string_view keyword) { return peek().is(keyword) && ++next_ > 0; }

    SearchExpression alternatives(std::size_t depth) {
        SearchExpression any{Kind::Any};
        do {
            SearchExpression& all = any.operands.emplace_back();
            do
                all.operands.push_back(operand(depth));
            while (take("and") || take("&&") ||
                   (!peek().is("or") && !peek().is("||") && peek().kind != Token::Close && peek().kind != Token::End));
        } while (take("or") || take("||"));
        return any;
    }

    SearchExpression operand(std::size_t depth) {
        if (depth > deepestSearch)
            refuseSearch(peek().start, "it is nested more than " + std::to_string(deepestSearch) + " deep");
        if (take("not"))
            return {Kind::Not, {operand(depth + 1)}};
        const SearchToken& first = take();
        if (first.kind == Token::Open) {
            SearchExpression inner = alternatives(depth + 1);
            if (take().kind != Token::Close)
                refuseSearch(first.start, "this bracket is not closed");
            return inner;
        }
        if (first.kind == Token::Operator)
            refuseSearch(first.start, "an attribute must stand before " + first.text +
                                          "; to look for the sign itself, put it in quotation marks");
        if (first.kind != Token::Word || first.is("and") || first.is("or"))
            refuseSearch(first.start, "a word or a comparison is missing here");
        if (!first.isQuoted && lowerCase(first.text).starts_with("within("))
            return within(first);
        if (peek().kind == Token::Operator)
            return comparison(first);
        if (const std::size_t negations = peek(1).is("not") ? 1 : 0; peek().is("is") && isState(peek(1 + negations))) {
            next_ += 1 + negations;
            const SearchExpression stated = state(about(first), take());
            return negations ? SearchExpression{Kind::Not, {stated}} : stated;
        }
        if (peek().is("between") && isBound(peek(1).text) && peek(2).is("and"))
            return between(first);
        return word(first);
    }

    /// The signs of other search languages would be looked for as text, and the answer would read as "none".
    static SearchExpression word(const SearchToken& token) {
        const std::string& text = token.text;
        const auto refuse = [&](const std::string& advice) {
            if (!token.isQuoted)
                refuseSearch(token.start, advice + "; to look for " + text + " itself, put it in quotation marks");
        };
        if (text.size() > 1 && (text[0] == '!' || (text[0] == '-' && folded(text)[1] >= 'a')))
            refuse("write not before what is to be left out");
        if (text.starts_with('*') || text.ends_with('*'))
            refuse("a word is found within longer ones without *");
        if (text.find('|') != std::string::npos || text.find("&&") != std::string::npos)
            refuse("join words with and, or with or");
        if (const std::size_t dots = text.find(".."); dots != std::string::npos && parseReal(text.substr(0, dots)))
            refuse("a range needs its attribute, as in depth=" + text);
        return {.kind = Kind::Word, .written = token.isQuoted ? "" : text, .value = folded(text)};
    }

    SearchExpression between(const SearchToken& attribute) {
        SearchExpression range = about(attribute);
        SearchToken ends = peek(1);
        ends.text += ".." + peek(3).text;
        range.test = Test::Range;
        range.value = peek(1).text;
        range.rangeEnd = peek(3).text;
        if (peek(3).kind != Token::Word)
            refuseSearch(peek(3).start, "the end of the range is missing here");
        next_ += 4;
        takeUnit(range.rangeEnd);
        checkBounds(range, ends);
        return range;
    }

    /// Lengths are stored in metres, so "20m" and "20 metres" are 20.
    void takeUnit(std::string& value) {
        if (value.ends_with('m') && parseReal(value.substr(0, value.size() - 1)))
            value.pop_back();
        if (!parseReal(value) || peek(1).kind == Token::Operator)
            return;
        const auto follows = [this](const char* unit) { return peek().is(unit); };
        if (std::ranges::any_of(std::array{"ft", "feet", "fm", "fathom", "fathoms", "km", "cm"}, follows))
            refuseSearch(peek().start, "values are compared as they are stored, so give depths and heights in metres");
        next_ += std::ranges::any_of(std::array{"m", "metre", "metres", "meter", "meters"}, follows) ? 1 : 0;
    }

    static SearchExpression about(const SearchToken& attribute) {
        SearchExpression expression{.kind = Kind::Comparison, .written = attribute.text};
        for (const std::string_view step : split(attribute.text, '.'))
            expression.path.push_back(folded(step));
        return expression;
    }

    static bool isState(const SearchToken& word) {
        return word.is("unknown") || word.is("known") || word.is("absent") || word.is("present");
    }

    static SearchExpression state(SearchExpression expression, const SearchToken& word) {
        expression.test = word.is("unknown") ? Test::Unknown : word.is("known") ? Test::Known : Test::Present;
        return word.is("absent") ? SearchExpression{Kind::Not, {expression}} : expression;
    }

    SearchExpression comparison(const SearchToken& attribute) {
        static const std::map<std::string_view, Test> tests{
            {"=", Test::Equal},    {"==", Test::Equal},   {"!=", Test::Unequal},
            {"<>", Test::Unequal}, {"~", Test::Contains}, {"<", Test::Less},
            {"<=", Test::AtMost},  {">", Test::Greater},  {">=", Test::AtLeast}};
        const SearchToken& sign = take();
        const auto test = tests.find(sign.text);
        if (test == tests.end())
            refuseSearch(sign.start, sign.text + " is no comparison; there are =, !=, <, <=, >, >= and ~");
        if (parseReal(attribute.text))
            refuseSearch(attribute.start, "the attribute comes first, as in depth<10 or depth=5..10");
        SearchExpression expression = about(attribute);
        expression.test = test->second;
        const bool hasValue = peek().kind == Token::Word && (peek().isQuoted || !(peek().is("and") || peek().is("or")));
        if (sign.text == "=" && !sign.followsBlank && (!hasValue || peek().followsBlank)) { // as in "colour="
            expression.test = Test::Present;
            return expression;
        }
        if (!hasValue)
            refuseSearch(peek().start, "a value must follow " + attribute.text + sign.text);
        const SearchToken& value = take();
        if (isState(value) && expression.test <= Test::Unequal)
            return expression.test == Test::Equal ? state(expression, value)
                                                  : SearchExpression{Kind::Not, {state(expression, value)}};
        expression.value = folded(value.text);
        if (const std::size_t dots = expression.value.find("..");
            dots != std::string::npos && !value.isQuoted && expression.test == Test::Equal) {
            expression.test = Test::Range;
            expression.rangeEnd = expression.value.substr(dots + 2);
            expression.value.resize(dots);
        }
        if (!value.isQuoted && (expression.isOrdering() || expression.concerns("depth") || parseReal(expression.value)))
            takeUnit(expression.rangeEnd.empty() ? expression.value : expression.rangeEnd);
        if (expression.isOrdering())
            checkBounds(expression, value);
        return expression;
    }

    static bool isBound(const std::string& text) { return text.empty() || parseReal(text) || parseTruncatedDate(text); }

    static void checkBounds(const SearchExpression& expression, const SearchToken& value) {
        if (!isBound(expression.value) || !isBound(expression.rangeEnd) ||
            (expression.value + expression.rangeEnd).empty())
            refuseSearch(value.start,
                         '"' + value.text +
                             "\" is not a number such as 7.5, a date such as 2020-06-30, or a range such as 5..10");
        if (const auto end = parseReal(expression.rangeEnd); end && parseReal(expression.value) > end)
            refuseSearch(value.start, "the range " + value.text + " ends before it starts");
    }

    static SearchExpression within(const SearchToken& word) {
        const std::string list = word.text.substr(7, word.text.size() - 8);
        std::vector<double> sides;
        for (const std::string_view side : split(list, ','))
            sides.push_back(parseReal(side).value_or(std::numeric_limits<double>::infinity()));
        if (!word.text.ends_with(')') || sides.size() != 4 || sides[1] > sides[3] ||
            std::ranges::any_of(sides, [](double side) { return std::abs(side) > 360; }))
            refuseSearch(word.start,
                         "within takes west, south, east and north in degrees, as in within(4,52,4.1,52.1)");
        return {.kind = Kind::Within,
                .box = {{sides[0], sides[1]}, {sides[2] < sides[0] ? sides[2] + 360 : sides[2], sides[3]}}};
    }

    std::vector<SearchToken> tokens_;
    std::size_t next_ = 0;
};

} // namespace

std::string folded(std::string_view text) {
    if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 128; }))
        return lowerCase(text);
    QString result;
    for (const QChar c : QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()))
                             .normalized(QString::NormalizationForm_KD)) {
        if (!c.isMark())
            result += c;
    }
    return result.toCaseFolded().toStdString();
}

SearchExpression parseSearch(std::string_view text) {
    return SearchParser(text).parse();
}

} // namespace leadline
