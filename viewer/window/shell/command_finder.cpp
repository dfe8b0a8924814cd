#include "viewer/window/frame/window_frame.h"
#include "viewer/window/shell/shell_parts.h"
#include "viewer/window/widgets/controls.h"

#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QPointer>
#include <QTreeWidget>
#include <QVBoxLayout>
#include <algorithm>
#include <vector>

namespace leadline {
namespace {

/// Lists the commands of all menus that have the typed words in their name or their tool tip, and runs one.
class CommandFinder : public QDialog {
public:
    explicit CommandFinder(WindowFrame& window) : QDialog(&window) {
        setWindowTitle("Find a command");
        setAttribute(Qt::WA_DeleteOnClose);
        for (const QAction* title : window.menuBar()->actions())
            collect(*title->menu(), title->iconText());
        list_->setObjectName("commandList");
        list_->setAccessibleName("Commands");
        list_->setColumnCount(2);
        list_->setHeaderHidden(true);
        list_->setRootIsDecorated(false);
        list_->setFocusPolicy(Qt::NoFocus);
        list_->header()->setStretchLastSection(false);
        list_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        list_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
        auto* column = new QVBoxLayout(this);
        column->addWidget(field_);
        column->addWidget(list_);
        resize(QSize(34, 24) * fontMetrics().height());
        connect(field_, &QLineEdit::textChanged, this, [this] { list(); });
        connect(field_, &QLineEdit::returnPressed, this, [this] { run(list_->currentItem()); });
        connect(list_, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item) { run(item); });
        list();
    }

private:
    void collect(const QMenu& menu, const QString& path) {
        for (QAction* action : menu.actions()) {
            if (action->menu())
                collect(*action->menu(), path + " › " + action->iconText());
            else if (!action->objectName().isEmpty() && !action->isSeparator() && action->isVisible())
                commands_.emplace_back(path + " › " + action->text().remove('&'), action);
        }
    }

    void list() {
        const QStringList words = field_->text().split(' ', Qt::SkipEmptyParts);
        list_->clear();
        for (std::size_t index = 0; index < commands_.size(); ++index) {
            const QAction* action = commands_[index].second;
            const QString about = action ? commands_[index].first + ' ' + action->toolTip() : QString();
            if (!action || !std::ranges::all_of(
                               words, [&](const QString& word) { return about.contains(word, Qt::CaseInsensitive); }))
                continue;
            auto* item = new QTreeWidgetItem(
                list_, {commands_[index].first, action->shortcut().toString(QKeySequence::NativeText)});
            item->setData(0, Qt::UserRole, static_cast<int>(index));
            item->setDisabled(!action->isEnabled());
            if (action->isEnabled() && !list_->currentItem())
                list_->setCurrentItem(item);
        }
    }

    void run(const QTreeWidgetItem* item) {
        QAction* action = item ? commands_.at(item->data(0, Qt::UserRole).toUInt()).second.data() : nullptr;
        if (!action || !action->isEnabled())
            return;
        accept();
        QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
    }

    /// The field keeps the focus, and passes these keys on.
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() != Qt::Key_Up && event->key() != Qt::Key_Down)
            return QDialog::keyPressEvent(event);
        const QTreeWidgetItem* now = list_->currentItem();
        if (QTreeWidgetItem* next = event->key() == Qt::Key_Up ? list_->itemAbove(now) : list_->itemBelow(now))
            list_->setCurrentItem(next);
    }

    std::vector<std::pair<QString, QPointer<QAction>>> commands_;
    QLineEdit* field_ = searchField("commandFilter", "Such as print, tide or colour");
    QTreeWidget* list_ = new QTreeWidget;
};

} // namespace

void addCommandFinder(WindowFrame& window) {
    window.addCommand({"findCommand", "&Find a Command…", Menu::Help, Icon::Search, {"Ctrl+Shift+F"}},
                      [&window] { (new CommandFinder(window))->open(); });
}

} // namespace leadline
