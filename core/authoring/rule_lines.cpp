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
    for (const LineId line : candidates) {
        if (const std::size_t length = lengthWrittenBy(textOf(line), text); length > best) {
            best = length;
            writer = line;
        }
    }
    return writer;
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
