#include "core/formats/iso8211/field_definition.h"

#include "core/base/limits.h"

#include <algorithm>

namespace leadline::iso8211 {
namespace {

/// Flattens format controls. Brackets only group: the labels decide what repeats.
class FormatParser {
public:
    explicit FormatParser(std::string_view text) : text_(text) {}

    std::vector<Subfield> list(std::size_t depth) {
        if (depth > limits::formatNesting)
            throw FieldError("its formats nest too deeply");
        std::vector<Subfield> all;
        do {
            const std::uint32_t count = std::max(number(), 1U);
            const std::vector<Subfield> group = item(depth);
            if (all.size() + count * group.size() > limits::subfieldsPerField)
                throw FieldError("it has more than " + std::to_string(limits::subfieldsPerField) + " subfields");
            for (std::uint32_t copy = 0; copy < count; ++copy)
                all.insert(all.end(), group.begin(), group.end());
        } while (take(','));
        return all;
    }

private:
    std::vector<Subfield> item(std::size_t depth) {
        using Type = Subfield::Type;
        if (take('(') || take('{')) {
            auto group = list(depth + 1);
            if (take(')') || take('}'))
                return group;
        } else if (take('b')) {
            const std::uint32_t form = number();
            const std::uint32_t width = form % 10;
            if ((form / 10 == 1 || form / 10 == 2) && (width == 1 || width == 2 || width == 4))
                return {{0, form / 10 == 1 ? Type::Unsigned : Type::Signed, width}};
            if (form == 44 || form == 48)
                return {{0, Type::Real, width}};
        } else if (take('B')) {
            if (const std::uint32_t bytes = width() / 8)
                return {{0, Type::Bits, bytes}};
        } else if (take('A') || take('I') || take('R') || take('S') || take('C')) {
            return {{0, Type::Text, width()}};
        }
        throw FieldError("its format controls cannot be read at character " + std::to_string(position_ + 1));
    }

    std::uint32_t width() {
        if (!take('('))
            return 0;
        const std::uint32_t value = number();
        take(')');
        return value;
    }

    std::uint32_t number() {
        std::uint32_t value = 0;
        skipBlanks();
        for (; position_ < text_.size() && text_[position_] >= '0' && text_[position_] <= '9'; ++position_)
            value = std::min(value * 10 + (text_[position_] - '0'), 1'000'000U);
        return value;
    }

    bool take(char wanted) {
        skipBlanks();
        const bool found = position_ < text_.size() && text_[position_] == wanted;
        position_ += found ? 1 : 0;
        return found;
    }

    void skipBlanks() { position_ = std::min(text_.find_first_not_of(' ', position_), text_.size()); }

    std::string_view text_;
    std::size_t position_ = 0;
};

std::vector<Tag> labelsOf(std::string_view text) {
    constexpr std::string_view separators = "!\\* ";
    std::vector<Tag> labels;
    for (auto start = text.find_first_not_of(separators); start != std::string_view::npos;) {
        const auto end = text.find_first_of(separators, start);
        labels.push_back(tagOf(text.substr(start, end - start)));
        start = text.find_first_not_of(separators, end);
    }
    return labels;
}

} // namespace

std::string nameOf(Tag tag) {
    std::string name;
    for (; tag != 0; tag >>= 8) {
        const auto character = static_cast<char>(tag & 0xff);
        name += character >= ' ' && character <= '~' ? character : '?';
    }
    return name;
}

FieldDefinition parseFieldDefinition(Tag tag, std::string_view name, std::string_view labels,
                                     std::string_view formats) {
    FieldDefinition definition{.tag = tag, .name = std::string(name)};
    try {
        auto subfields = FormatParser(formats).list(0);
        auto names = labelsOf(labels);
        // Part 10a prints the description of PSPL with a label too many, and encoders copy it.
        if (tag == "PSPL"_tag && names.size() > subfields.size())
            std::erase(names, "KNUM"_tag);
        if (names.size() != subfields.size()) {
            throw FieldError("it has " + std::to_string(names.size()) + " labels for " +
                             std::to_string(subfields.size()) + " formats");
        }
        for (std::size_t index = 0; index < names.size(); ++index)
            subfields[index].label = names[index];
        definition.headCount = std::min(labelsOf(labels.substr(0, labels.find('*'))).size(), names.size());
        definition.subfields = std::move(subfields);
    } catch (const FieldError& error) {
        definition.fault = error.what();
    }
    return definition;
}

} // namespace leadline::iso8211
