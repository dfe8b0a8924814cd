#include "core/base/files.h"
#include "core/base/text.h"
#include "tests/support/test_environment.h"

#include <gtest/gtest.h>

namespace leadline {
namespace {

/// The subcommands and long options that `--help` lists, to any depth.
std::vector<std::string> wordsInHelp(const std::vector<std::string>& command) {
    auto arguments = command;
    arguments.emplace_back("--help");
    const std::string help = test::runCli(arguments).out;
    std::vector<std::string> words;
    bool inSubcommands = false;
    for (const auto line : split(help, '\n')) {
        inSubcommands = inSubcommands || line == "Subcommands:";
        if (!line.starts_with("  "))
            continue;
        const std::string_view first = split(line.substr(2), ' ').front();
        if (first.starts_with('-')) {
            words.emplace_back(split(first, ',').back());
        } else if (inSubcommands && !first.empty()) {
            auto subcommand = command;
            subcommand.emplace_back(first);
            words.push_back(join(subcommand, " "));
            std::ranges::move(wordsInHelp(subcommand), std::back_inserter(words));
        }
    }
    return words;
}

TEST(Manual, NamesEverySubcommandAndOption) {
    const auto words = wordsInHelp({});
    EXPECT_GT(words.size(), 50U);
    for (const char* format : {"markdown", "man", "bash"}) {
        std::string text = test::runCli({"--manual", format}).out;
        std::erase(text, '\\');
        for (const auto& word : words)
            EXPECT_NE(text.find(word), std::string::npos) << format << " lacks " << word;
    }
}

TEST(Manual, TheOptionReferenceIsWhatTheProgramWrites) {
    EXPECT_TRUE(readFile(test::sourceRoot() / "docs/options.md") == test::runCli({"--manual", "markdown"}).out)
        << "run: leadline-cli --manual markdown > docs/options.md";
}

TEST(Manual, BashCompletesSubcommandsAndTheirOptions) {
    const std::string script = test::runCli({"--manual", "bash"}).out;
    const auto completed = [&](const std::string& words) {
        return test::runProgram("/bin/bash", {"-c", script + "COMP_WORDS=(leadline-cli " + words + R"()
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _leadline-cli; echo "${COMPREPLY[*]}")"})
            .out;
    };
    EXPECT_EQ(completed("ren"), "render\n");
    EXPECT_EQ(completed("catalogue li"), "list lint\n");
    EXPECT_EQ(completed("catalogue lint built-in --sa"), "--sarif\n");
    EXPECT_EQ(completed("info --sa"), "\n");
}

TEST(Manual, TheDemoCommandWritesACellThatValidates) {
    const test::TemporaryFolder folder;
    const std::string cell = toUtf8(folder.path() / "101AA00DEMO.000");
    ASSERT_EQ(test::runCli({"demo", "-o", cell}).status, 0);
    EXPECT_NE(test::runCli({"info", cell}).out.find("Tallow Haven"), std::string::npos);
    EXPECT_EQ(test::runCli({"validate", cell}).status, 0);
}

} // namespace
} // namespace leadline
