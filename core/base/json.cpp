#include "core/base/json.h"

#include "core/base/invariant.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"

namespace leadline {
namespace {

std::string dumped(const Json& value, int indent) {
    return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string withItemPerLine(const Json& object) {
    LEADLINE_ASSERT(object.is_object() && !object.empty() && object.back().is_array());
    Json frame;
    for (const auto& [key, value] : object.items())
        frame[key] = &value == &object.back() ? Json::array() : value;
    std::string text = dumped(frame, -1);
    std::string lines;
    for (const Json& item : object.back())
        lines += (lines.empty() ? "\n" : ",\n") + dumped(item, -1);
    return text.insert(text.rfind(']'), lines + '\n');
}

} // namespace

Json parseJson(std::string_view bytes, const std::string& file) {
    if (bytes.size() > limits::jsonBytes)
        throw InputError(file, {}, "the file is over the limit of " + inMebibytes(limits::jsonBytes) + " for JSON");
    const std::string text = decodeText(bytes);
    if (trimmed(text).empty())
        throw InputError(file, {}, "the file is empty");
    try {
        return Json::parse(text, [&](int depth, Json::parse_event_t, Json&) {
            if (static_cast<std::size_t>(depth) > limits::jsonDepth)
                throw InputError(file, {}, "it is nested deeper than " + std::to_string(limits::jsonDepth) + " levels");
            return true;
        });
    } catch (const Json::parse_error& error) {
        const std::string_view read = std::string_view(text).substr(0, error.byte > 0 ? error.byte - 1 : 0);
        const std::string_view said = error.what();
        const std::string_view cause = said.substr(std::min(said.find("syntax error"), said.size()));
        throw InputError(file, "line " + std::to_string(1 + std::ranges::count(read, '\n')),
                         "this is not JSON: " + repairedUtf8(cause.substr(0, cause.find("; last read"))));
    } catch (const Json::out_of_range&) {
        throw InputError(file, {}, "it holds a number that is too large");
    }
}

const Json& memberOf(const Json& object, std::string_view key) {
    static const Json none;
    const auto found = object.find(std::string(key));
    return found == object.end() ? none : *found;
}

std::string textMemberOf(const Json& object, std::string_view key) {
    const Json& member = memberOf(object, key);
    return member.is_string() ? member.get<std::string>() : "";
}

const Json::array_t& itemsOf(const Json& list) {
    static const Json::array_t none;
    return list.is_array() ? list.get_ref<const Json::array_t&>() : none;
}

Json jsonNumber(double value, int decimals) {
    const std::string text = formatReal(value, decimals);
    if (const auto whole = parseInteger(text))
        return *whole;
    const auto rounded = parseReal(text);
    return rounded ? Json(*rounded) : Json();
}

std::string jsonText(const Json& value, JsonLayout layout) {
    if (layout == JsonLayout::ItemPerLine)
        return withItemPerLine(value);
    if (layout != JsonLayout::SpacedLine)
        return dumped(value, layout == JsonLayout::Indented ? 2 : -1);
    // A line end inside a text is escaped, so those that are left are all layout.
    std::string line;
    for (const char character : dumped(value, 0)) {
        if (character != '\n')
            line += character;
        else if (line.ends_with(','))
            line += ' ';
    }
    return line;
}

} // namespace leadline
