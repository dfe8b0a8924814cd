#pragma once

#include "core/portrayal/lua/rule_trace.h"
#include "viewer/window/theme/theme.h"

#include <QTreeWidget>

namespace leadline {

/// One rule file, with line numbers. Lines that did not run are faint, and the present one is selected.
class SourceView : public QTreeWidget {
public:
    SourceView();

    void showStep(const RuleTrace& trace, std::size_t step, const Theme& theme);
    /// To be called when the trace or the theme is another.
    void forget();

    /// The user clicked this line.
    std::function<void(int line)> onLineChosen;

private:
    std::optional<std::uint32_t> file_;
};

} // namespace leadline
