#include "resources/demo/demo_chart.h"
#include "viewer/cli/commands.h"

namespace leadline {

void addDemoCommand(Command& parent) {
    auto output = std::make_shared<std::optional<std::string>>();
    Command command = parent.subcommand("demo", "Write the demo chart, an invented harbour, as an S-101 cell");
    command.option("-o,--output", "FILE", *output, "The cell to write, such as 101AA00DEMO.000", true);
    command.onRun([output] {
        writeFileAtomically(pathFromUtf8(output->value_or("")), demoChart().base.read());
        return ExitStatus::Done;
    });
}

} // namespace leadline
