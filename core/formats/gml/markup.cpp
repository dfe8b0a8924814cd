#include "core/formats/gml/markup.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/formats/gml/sources.h"

namespace leadline::gml {
namespace {

struct Tag {
    std::size_t start = 0;
    std::size_t end = 0; ///< past its last character
    std::string_view name;
    bool isClosing = false;
    bool isEmpty = false;
};

/// Passes over comments, character data and declarations. A tag that is cut short ends where the next begins.
std::optional<Tag> nextTag(std::string_view text, std::size_t from) {
    while ((from = text.find('<', from)) != std::string_view::npos) {
        const std::string_view rest = text.substr(from);
        if (rest.starts_with("<!") || rest.starts_with("<?")) {
            from = text.find(rest.starts_with("<!--") ? "-->" : rest.starts_with("<![CDATA[") ? "]]>" : ">", from);
            continue;
        }
        Tag tag{.start = from, .isClosing = rest.starts_with("</")};
        std::size_t length = 1;
        for (char quote = 0; length < rest.size() && rest[length] != '<';) {
            const char next = rest[length++];
            if (quote == 0 && next == '>')
                break;
            if (next == '"' || next == '\'')
                quote = quote == 0 ? next : quote == next ? '\0' : quote;
        }
        tag.end = from + length;
        tag.isEmpty = rest.substr(0, length).ends_with("/>");
        tag.name = rest.substr(0, length).substr(tag.isClosing ? 2 : 1);
        tag.name = tag.name.substr(0, tag.name.find_first_of(" \t\n/>"));
        return tag;
    }
    return std::nullopt;
}

/// To the end of the text, if the element is never closed.
std::string_view elementFrom(std::string_view text, const Tag& opening) {
    std::size_t end = opening.end;
    for (int depth = opening.isEmpty ? 0 : 1; depth > 0;) {
        const auto tag = nextTag(text, end);
        if (!tag)
            return text.substr(opening.start);
        if (tag->name == opening.name && !tag->isEmpty)
            depth += tag->isClosing ? -1 : 1;
        end = tag->end;
    }
    return text.substr(opening.start, end - opening.start);
}

} // namespace

Salvage salvage(std::string_view text, const std::string& file) {
    Salvage result;
    const auto root = nextTag(text, 0);
    if (!root)
        return result;
    std::size_t done = 0;
    std::size_t line = 1;
    const auto advance = [&](std::size_t to, bool keeps) {
        const std::string_view part = text.substr(done, to - done);
        const auto lines = static_cast<std::size_t>(std::ranges::count(part, '\n'));
        keeps ? result.text.append(part) : result.text.append(lines, '\n');
        line += lines;
        done = to;
    };
    const auto lose = [&](std::size_t at, std::string message) {
        if (result.losses.size() < limits::flawsPerCell)
            result.losses.push_back({Severity::Error, file, "line " + std::to_string(at), std::move(message)});
    };
    advance(root->start, false);
    advance(root->end, true);
    std::string_view wrapper;
    // An element that is never closed is followed to the end of the file, which must not happen too often.
    std::size_t effort = 0;
    for (std::size_t from = root->end; const auto tag = nextTag(text, from);) {
        from = tag->end;
        const std::string_view name = localName(tag->name);
        if (isMemberName(name) && !tag->isClosing)
            wrapper = name == "imember" || name == "imembers" ? "imember" : name == "member" ? "member" : "members";
        const std::string_view opening = text.substr(tag->start, tag->end - tag->start);
        const bool isHeader = wrapper.empty() && (name == headerElement || name == "boundedBy");
        const bool hasId =
            opening.find(":id") != std::string_view::npos || opening.find(" id=") != std::string_view::npos;
        if (tag->isClosing || !(isHeader || (isClassName(name) && hasId)))
            continue;
        advance(tag->start, false);
        if (effort > 16 * text.size()) {
            lose(line, "malformed XML: too many elements are never closed, and the rest of the file is left out");
            break;
        }
        const std::string_view element = elementFrom(text, *tag);
        effort += element.size();
        pugi::xml_document trial;
        const auto parsed = trial.load_buffer(element.data(), element.size(), pugi::parse_default, pugi::encoding_utf8);
        if (!parsed) {
            const auto sound = element.substr(0, static_cast<std::size_t>(parsed.offset));
            lose(line, "this " + repairedUtf8(name.substr(0, 60)) + " is left out: malformed XML at line " +
                           std::to_string(line + static_cast<std::size_t>(std::ranges::count(sound, '\n'))) + ", " +
                           lowerCase(parsed.description()));
            continue;
        }
        const bool isWrapped = !wrapper.empty();
        result.text += isWrapped ? '<' + std::string(wrapper) + '>' : "";
        from = tag->start + element.size();
        advance(from, true);
        result.text += isWrapped ? "</" + std::string(wrapper) + '>' : "";
        result.records += isHeader ? 0 : 1;
    }
    result.text += "</" + std::string(root->name) + '>';
    return result;
}

std::string sourceTextOf(const Dataset& dataset, ObjectId id) {
    if (!dataset.provenance || !dataset.provenance->places.contains(id))
        return {};
    const SourcePlace& place = dataset.provenance->places.at(id);
    const SourceFile& file = dataset.provenance->files[place.file];
    const std::string_view text = file.bytes;
    const auto tag = nextTag(text, place.offset);
    if (!tag)
        return {};
    const std::size_t lineStart = text.substr(0, tag->start).find_last_not_of(" \t") + 1;
    const std::string_view indent = text.substr(lineStart, tag->start - lineStart);
    std::string result = file.name + ", " + place.line + '\n';
    for (const std::string_view line : split(elementFrom(text, *tag), '\n'))
        result.append(line.substr(line.starts_with(indent) ? indent.size() : 0)) += '\n';
    return result;
}

} // namespace leadline::gml
