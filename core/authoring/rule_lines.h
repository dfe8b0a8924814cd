#pragma once

#include "core/authoring/rule_facts.h"

#include <span>

namespace leadline {

/// Numbers the lines of all rule files in one sequence.
using LineId = std::uint32_t;
/// A flag for each LineId.
using LineSet = std::vector<bool>;

/// The text of a catalogue's rules, and which of its lines can run. Only lines of Lua can.
class RuleLines {
public:
    struct File {
        std::string path;
        std::string text;
        LineId first = 0;
        LineId end = 0;
    };

    /// A file that cannot be read has no lines; lint reports it.
    explicit RuleLines(const PortrayalCatalogue& catalogue);

    const std::vector<File>& files() const { return files_; }
    /// Null if there is none.
    const File* find(std::string_view path) const;
    const File& fileOf(LineId line) const;
    RulePlace placeOf(LineId line) const;
    std::string_view textOf(LineId line) const;
    LineId size() const { return static_cast<LineId>(starts_.size()); }
    /// Lines that have code, but for those that only close a block.
    const LineSet& executable() const { return executable_; }

    /// The one among the lines that most likely wrote this instruction or name.
    std::optional<LineId> writerOf(std::string_view text, std::span<const LineId> candidates) const;
    /// The lines of the XSLT templates that match a type.
    std::vector<LineId> templatesFor(std::string_view type) const;

private:
    std::vector<File> files_;
    std::vector<std::size_t> starts_;
    LineSet executable_;
    std::vector<LineId> templates_; ///< the first line of each
};

/// Whether a line that is no comment has the word, and not just as a part of a longer name or number.
bool holdsWord(std::string_view line, std::string_view word);
/// "3-5, 9"
std::string asLineRanges(const std::set<int>& lines);

} // namespace leadline
