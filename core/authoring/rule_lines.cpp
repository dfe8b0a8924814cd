#include "core/authoring/rule_lines.h"

#include "core/base/text.h"
#include "core/portrayal/lua/executable_lines.h"
#include "core/portrayal/lua/lua_tokens.h"
#include "core/portrayal/lua/rule_trace.h"

namespace leadline {

RuleLines::RuleLines(const PortrayalCatalogue& catalogue) {
    for (const auto& path : ruleFilePaths(catalogue)) {
        File file{.path = path, .first = size()};
        try {
            file.text = decodeText(catalogue.files->read(path));
        } catch (const InputError&) {
            continue;
        }
        for (const std::string_view line : split(file.text, '\n'))
            starts_.push_back(static_cast<std::size_t>(line.data() - file.text.data()));
        file.end = size();
        executable_.resize(size());
        if (endsWithIgnoringCase(path, ".lua")) {
            const std::string source = (file.text.starts_with('#') ? "--" : "") + file.text;
            const std::set<int> withCode = executableLinesOf(source);
            for (const LuaToken& token : luaTokens(source)) {
                // The engines put jumps and returns, which need not ever run, on the lines that close a block.
                const bool closes = token.is("end") || token.is("else") || token.is("}") || token.is(")");
                if (!closes && token.line > 0 && withCode.contains(token.line))
                    executable_[file.first + static_cast<LineId>(token.line) - 1] = true;
            }
        }
        files_.push_back(std::move(file));
    }
    for (LineId line = 0; line < size(); ++line) {
        if (textOf(line).find(":template ") != std::string_view::npos)
            templates_.push_back(line);
    }
}

const RuleLines::File* RuleLines::find(std::string_view path) const {
    const auto found =
        std::ranges::lower_bound(files_, path, {}, [](const File& f) { return std::string_view(f.path); });
    return found != files_.end() && found->path == path ? &*found : nullptr;
}

const RuleLines::File& RuleLines::fileOf(LineId line) const {
    return *std::ranges::upper_bound(files_, line, {}, &File::end);
}

RulePlace RuleLines::placeOf(LineId line) const {
    const File& file = fileOf(line);
    return {file.path, static_cast<int>(line - file.first) + 1};
}

std::string_view RuleLines::textOf(LineId line) const {
    const std::string_view rest = std::string_view(fileOf(line).text).substr(starts_[line]);
    return rest.substr(0, rest.find('\n'));
}

std::optional<LineId> RuleLines::writerOf(std::string_view text, std::span<const LineId> candidates) const {
    std::optional<LineId> writer;
    std::size_t best = 0;
    const std::size_t colon = text.find(':');
    for (const LineId line : candidates) {
        // LocalOffset does not write Offset.
        if (const std::size_t length = lengthWrittenBy(textOf(line), text);
            length > best && (colon == std::string_view::npos || holdsWord(textOf(line), text.substr(0, colon)))) {
            best = length;
            writer = line;
        }
    }
    return writer;
}

std::vector<LineId> RuleLines::templatesFor(std::string_view type) const {
    std::vector<LineId> lines;
    for (std::size_t i = 0; i < templates_.size(); ++i) {
        if (!holdsWord(textOf(templates_[i]), type))
            continue;
        const LineId end = std::min(i + 1 < templates_.size() ? templates_[i + 1] : size(), fileOf(templates_[i]).end);
        for (LineId line = templates_[i]; line < end; ++line)
            lines.push_back(line);
    }
    return lines;
}

bool holdsWord(std::string_view line, std::string_view word) {
    const auto continues = [&](std::size_t index) {
        const char c = index < line.size() ? line[index] : ' ';
        return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
               (c == '.' && parseReal(word));
    };
    for (auto at = line.find(word); at != std::string_view::npos && !word.empty(); at = line.find(word, at + 1)) {
        if (!continues(at - 1) && !continues(at + word.size()))
            return !trimmed(line).starts_with("--") && !trimmed(line).starts_with("<!--");
    }
    return false;
}

std::string asLineRanges(const std::set<int>& lines) {
    std::vector<std::string> ranges;
    for (auto first = lines.begin(); first != lines.end();) {
        auto last = first;
        while (std::next(last) != lines.end() && *std::next(last) == *last + 1)
            ++last;
        ranges.push_back(std::to_string(*first) + (first == last ? "" : "-" + std::to_string(*last)));
        first = std::next(last);
    }
    return join(ranges, ", ");
}

} // namespace leadline
