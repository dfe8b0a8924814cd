#include "viewer/window/frame/source_panel.h"

#include "core/authoring/lint.h"
#include "core/authoring/rule_facts.h"
#include "core/base/text.h"
#include "viewer/window/frame/stored_settings.h"
#include "viewer/window/frame/window_frame.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"
#include "viewer/window/widgets/panel.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QFontDatabase>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProcess>
#include <QScrollBar>
#include <QSettings>
#include <QTextBlock>
#include <QToolButton>

namespace leadline {
namespace {

constexpr const char* editorCommandKey = "author/editor";
constexpr const char* editorAlwaysKey = "author/alwaysInEditor";

QVariant editorSetting(const char* key) {
    return QSettings(settingsFileName(), QSettings::IniFormat).value(key);
}

/// Returns why it could not; nothing if it could. No shell is involved, so a file's name stays one argument.
QString openInEditor(const FileRef& file, int line) {
    const auto path = file.source->nativePath(file.path);
    QStringList words = QProcess::splitCommand(editorSetting(editorCommandKey).toString());
    if (!path)
        return "This file is not on disk. Choose Catalogue > Work on a Copy of This Catalogue.";
    if (words.isEmpty())
        return "Type your editor's command first, such as: code --goto {file}:{line}";
    if (words.filter("{file}").isEmpty())
        words << "{file}";
    for (QString& word : words)
        word.replace("{line}", QString::number(std::max(line, 1)))
            .replace("{file}", toQt(toUtf8(std::filesystem::absolute(*path))));
    return QProcess::startDetached(words.front(), words.mid(1)) ? QString()
                                                                : "The editor " + words.front() + " cannot be started.";
}

class SourcePanel : public Panel {
public:
    explicit SourcePanel(Session& session) : Panel(session), reading_(session.workers()) {
        title_->setObjectName("sourcePlace");
        text_->setObjectName("sourceText");
        text_->setAccessibleName("Source");
        text_->setReadOnly(true);
        text_->setLineWrapMode(QPlainTextEdit::NoWrap);
        text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        text_->setPlaceholderText("Click a finding, an error or an instruction to see the line that it comes from.");
        auto* command = new QLineEdit(editorSetting(editorCommandKey).toString());
        command->setObjectName("sourceEditor");
        command->setAccessibleName("Editor command");
        command->setPlaceholderText("Your editor: code --goto {file}:{line}");
        connect(command, &QLineEdit::textChanged, this, [](const QString& text) {
            QSettings(settingsFileName(), QSettings::IniFormat).setValue(editorCommandKey, text);
        });
        auto* always = new QCheckBox("Always");
        always->setObjectName("sourceAlwaysInEditor");
        always->setToolTip("Go straight to the editor, without this panel");
        always->setChecked(editorSetting(editorAlwaysKey).toBool());
        connect(always, &QCheckBox::toggled, this,
                [](bool isOn) { QSettings(settingsFileName(), QSettings::IniFormat).setValue(editorAlwaysKey, isOn); });
        auto* row = new QHBoxLayout;
        row->addWidget(command, 1);
        row->addWidget(
            toolButton("sourceEdit", Icon::None, "Open in Editor", "Open this line with that command", [this] {
                if (file_.source)
                    complain(openInEditor(file_, line_));
            }));
        row->addWidget(always);
        QVBoxLayout* column = panelLayout(this);
        column->addWidget(title_);
        column->addWidget(text_, 1);
        column->addWidget(complaint_);
        column->addLayout(row);
        complain({});
        reading_.onFailure = [this](const Diagnostic& failure) { complain(toQt(toString(failure))); };
        refreshOn(&Session::paletteChanged, &Session::chartRebuilt);
    }

    QSize sizeHint() const override { return {fontMetrics().averageCharWidth() * 80, 400}; }

    void showLine(FileRef file, int line, const QString& complaint) {
        file_ = std::move(file);
        line_ = line;
        title_->setText(toQt(file_.path) + (line > 0 ? ", line " + QString::number(line) : ""));
        complain(complaint);
        invalidate();
    }

private:
    void complain(const QString& text) {
        complaint_->setText(text);
        complaint_->setVisible(!text.isEmpty());
    }

    void refresh() override {
        if (!file_.source)
            return;
        // Only the lines around the place are shown, since a file may be of any size.
        constexpr int linesAround = 2000;
        const int first = std::max(1, line_ - linesAround);
        reading_.start(
            [file = file_, first](const Job&) {
                const std::string content = decodeText(file.read());
                const auto lines = split(content, '\n');
                QString text;
                for (int number = first; number <= std::ssize(lines) && number <= first + 2 * linesAround; ++number) {
                    text += QString::number(number).rightJustified(4) + "  " +
                            toQt(lines[static_cast<std::size_t>(number) - 1].substr(0, 1000)).replace('\t', "  ") +
                            '\n';
                }
                return text;
            },
            [this, first](const QString& text) {
                text_->setPlainText(text);
                QTextEdit::ExtraSelection marked{
                    QTextCursor(text_->document()->findBlockByNumber(std::max(line_, 1) - first)), {}};
                marked.format.setBackground(session().theme().selected);
                marked.format.setProperty(QTextFormat::FullWidthSelection, true);
                if (line_ <= 0 || marked.cursor.isNull())
                    return text_->setExtraSelections({});
                text_->setExtraSelections({marked});
                text_->setTextCursor(marked.cursor);
                text_->centerCursor();
                text_->horizontalScrollBar()->setValue(0);
            });
    }

    Task reading_;
    FileRef file_;
    int line_ = 0;
    QLabel* title_ = plainLabel();
    QLabel* complaint_ = quietLabel();
    QPlainTextEdit* text_ = new QPlainTextEdit;
};

std::optional<FileRef> sourceFileNamed(const std::string& name, const PortrayalCatalogue* preferred,
                                       const ChartSnapshot& chart) {
    const auto inUse = chart.portrayalCatalogues();
    std::vector<const PortrayalCatalogue*> catalogues{preferred ? preferred : chart.catalogues.portrayal.get()};
    std::ranges::transform(inUse, std::back_inserter(catalogues), [](const auto& each) { return each.get(); });
    for (const PortrayalCatalogue* catalogue : catalogues) {
        if (!catalogue)
            continue;
        for (const std::string& path : catalogue->files->paths()) {
            if (path == name || (name.ends_with(path) && catalogue->files->displayPath(path) == name))
                return FileRef{catalogue->files, path};
        }
    }
    // A file may be new, or part of a catalogue that is too broken to be in use.
    std::error_code error;
    if (isCatalogueFileName(name) && std::filesystem::is_regular_file(pathFromUtf8(name), error))
        return openFile(pathFromUtf8(name));
    return std::nullopt;
}

} // namespace

void addSourcePanel(WindowFrame& window) {
    window.addPanel({"source", "S&ource", Menu::Catalogue, Icon::Code}, Qt::RightDockWidgetArea,
                    [&window] { return new SourcePanel(window.session()); });
}

std::string sourcePlaceOf(const Diagnostic& diagnostic) {
    for (const std::string_view word : split(diagnostic.message, ' ')) {
        if (const auto parts = split(word, ':'); parts.size() > 1 && isRuleFileName(parts[0]) && parseInteger(parts[1]))
            return std::string(parts[0]).append(":").append(parts[1]);
    }
    const int line = lineNumberOf(diagnostic.place);
    return diagnostic.file + (line > 0 ? ':' + std::to_string(line) : "");
}

void showSource(WindowFrame& window, const std::string& place, const PortrayalCatalogue* catalogue) {
    const std::size_t colon = place.rfind(':');
    const auto number = colon == std::string::npos ? std::nullopt : parseInteger(place.substr(colon + 1));
    const auto file = sourceFileNamed(number ? place.substr(0, colon) : place, catalogue, *window.session().snapshot());
    if (!file)
        return;
    const int line = static_cast<int>(std::clamp<std::int64_t>(number.value_or(0), 0, INT_MAX / 2));
    const bool isForEditor = editorSetting(editorAlwaysKey).toBool();
    const QString complaint = isForEditor ? openInEditor(*file, line) : QString();
    if (isForEditor && complaint.isEmpty())
        return;
    if (auto* panel = dynamic_cast<SourcePanel*>(window.showPanel("source")))
        panel->showLine(*file, line, complaint);
}

} // namespace leadline
