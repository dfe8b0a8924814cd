#include "viewer/window/widgets/controls.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "viewer/window/text/plain_text.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMimeData>
#include <QStandardPaths>
#include <QToolButton>

namespace leadline {
namespace {

/// Where the user last opened something, and last saved. Saving does not start among the cells.
QString lastOpenedFolder, lastSavedFolder;

QFileDialog* fileDialog(QWidget* parent, const QString& title, const QStringList& filters) {
    auto* dialog = new QFileDialog(parent->window(), title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->resize(QSize(56, 34) * parent->fontMetrics().height());
    dialog->setDirectory(lastOpenedFolder.isEmpty() ? QDir::currentPath() : lastOpenedFolder);
    QObject::connect(dialog, &QDialog::accepted, dialog, [dialog] {
        (dialog->acceptMode() == QFileDialog::AcceptSave ? lastSavedFolder : lastOpenedFolder) =
            dialog->directory().absolutePath();
    });
    if (!filters.isEmpty())
        dialog->setNameFilters(filters);
    return dialog;
}

QString endingOf(const QString& filter) {
    return filter.section("*.", 1, 1).section(')', 0, 0).trimmed();
}

/// The decoded text of a URL has lost the bytes that are not UTF-8.
std::filesystem::path pathOf(const QUrl& url) {
    const std::string bytes = QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1()).toStdString();
    return isValidUtf8(bytes) ? toPath(url.toLocalFile()) : pathFromUtf8(bytes);
}

} // namespace

QVBoxLayout* panelLayout(QWidget* panel) {
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins(6, 4, 6, 4);
    return layout;
}

QToolButton* toolButton(const QString& name, Icon icon, const QString& text, const QString& toolTip,
                        std::function<void()> clicked) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setIcon(iconOf(icon));
    button->setText(text);
    button->setToolTip(toolTip);
    button->setAccessibleName(text.isEmpty() ? toolTip : text);
    button->setAutoRaise(text.isEmpty());
    if (!text.isEmpty())
        button->setToolButtonStyle(icon == Icon::None ? Qt::ToolButtonTextOnly : Qt::ToolButtonTextBesideIcon);
    QObject::connect(button, &QToolButton::clicked, button, std::move(clicked));
    return button;
}

QLineEdit* searchField(const QString& name, const QString& placeholder) {
    auto* field = new QLineEdit;
    field->setObjectName(name);
    field->setPlaceholderText(placeholder);
    field->setAccessibleName(placeholder);
    field->setClearButtonEnabled(true);
    field->addAction(iconOf(Icon::Search), QLineEdit::LeadingPosition);
    return field;
}

QComboBox* narrowChoice(const QString& name, int characters) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(characters);
    box->setMaxVisibleItems(20);
    return box;
}

void setChoices(QComboBox& box, const std::vector<std::pair<QString, QString>>& choices) {
    std::vector<std::pair<QString, QString>> present;
    present.reserve(static_cast<std::size_t>(box.count()));
    for (int index = 0; index < box.count(); ++index)
        present.emplace_back(box.itemText(index), box.itemData(index).toString());
    if (present == choices)
        return;
    const QSignalBlocker blocker(box);
    const QVariant chosen = box.currentData();
    box.clear();
    qsizetype longest = 0;
    for (const auto& [label, value] : choices) {
        box.addItem(label, value);
        longest = std::max(longest, label.size());
    }
    box.setCurrentIndex(std::max(0, box.findData(chosen)));
    box.view()->setMinimumWidth(static_cast<int>(std::min<qsizetype>(longest, 60) + 4) *
                                box.fontMetrics().averageCharWidth());
}

void askForFiles(QWidget* parent, const QString& title, const QStringList& filters,
                 std::function<void(const std::vector<std::filesystem::path>&)> chosen) {
    QFileDialog* dialog = fileDialog(parent, title, filters);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    QObject::connect(dialog, &QFileDialog::filesSelected, parent, [chosen = std::move(chosen)](const QStringList& all) {
        std::vector<std::filesystem::path> paths;
        for (const QString& file : all)
            paths.push_back(toPath(file));
        chosen(paths);
    });
    dialog->open();
}

void askForFolder(QWidget* parent, const QString& title, std::function<void(const std::filesystem::path&)> chosen) {
    QFileDialog* dialog = fileDialog(parent, title, {});
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent,
                     [chosen = std::move(chosen)](const QString& folder) { chosen(toPath(folder)); });
    dialog->open();
}

void askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName, const QStringList& filters,
                    std::function<void(const std::filesystem::path&)> chosen) {
    QFileDialog* dialog = fileDialog(parent, title, filters);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    const QString documents = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation);
    dialog->setDirectory(QDir(lastSavedFolder).exists() && !lastSavedFolder.isEmpty() ? lastSavedFolder
                         : QDir(documents).exists()                                   ? documents
                                                                                      : QDir::homePath());
    dialog->setDefaultSuffix(endingOf(filters.front()));
    const QString ending = '.' + dialog->defaultSuffix();
    dialog->selectFile(suggestedName.endsWith(ending) ? suggestedName : suggestedName + ending);
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog,
                     [dialog](const QString& filter) { dialog->setDefaultSuffix(endingOf(filter)); });
    QObject::connect(dialog, &QFileDialog::fileSelected, parent,
                     [dialog, filters, chosen = std::move(chosen)](const QString& file) {
                         // A cell that was chosen by mistake is thus never overwritten.
                         const bool hasEnding = std::ranges::any_of(filters, [&](const QString& filter) {
                             return file.endsWith('.' + endingOf(filter), Qt::CaseInsensitive);
                         });
                         chosen(toPath(hasEnding ? file : file + '.' + dialog->defaultSuffix()));
                     });
    dialog->open();
}

std::vector<std::filesystem::path> localPaths(const QMimeData& data) {
    std::vector<std::filesystem::path> paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile())
            paths.push_back(pathOf(url));
    }
    return paths;
}

QString& folderForSaving() {
    return lastSavedFolder;
}

QString& folderForOpening() {
    return lastOpenedFolder;
}

} // namespace leadline
