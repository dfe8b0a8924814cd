#include "viewer/window/frame/notice_bar.h"

#include "viewer/window/text/plain_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace leadline {
namespace {

class BannerRow : public QWidget {
public:
    explicit BannerRow(Tone tone) : tone_(tone) {}

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme& theme = themeInUse();
        QPainter painter(this);
        painter.fillRect(rect(), blended(theme.base, theme.colour(tone_), 0.1F));
        painter.fillRect(0, 0, 3, height(), theme.colour(tone_));
        painter.fillRect(0, height() - 1, width(), 1, theme.line);
    }

private:
    Tone tone_;
};

} // namespace

NoticeBar::NoticeBar(WindowFrame& window) : window_(window) {
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins({});
    rows->setSpacing(0);
}

void NoticeBar::set(const QString& name, const Banner& banner) {
    Entry& entry = entries_[name];
    if (entry.text == banner.text)
        return;
    if (entry.row) {
        entry.row->hide();
        entry.row->deleteLater();
    }
    entry = {banner.text};
    if (banner.text.isEmpty())
        return;

    entry.row = new BannerRow(banner.tone);
    auto* parts = new QHBoxLayout(entry.row);
    parts->setContentsMargins(12, 3, 4, 4);
    constexpr int longestText = 400;
    QLabel* label = plainLabel(banner.text.size() > longestText ? banner.text.left(longestText) + "…" : banner.text);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setMinimumWidth(120);
    parts->addWidget(label, 1);
    for (const QString& id : banner.actionIds) {
        if (QAction* action = window_.command(id)) {
            auto* button = new QToolButton;
            button->setText(action->text().remove('&'));
            connect(button, &QToolButton::clicked, action, [action] {
                if (!action->isChecked())
                    action->trigger();
            });
            parts->addWidget(button);
        }
    }
    auto* close = new QToolButton;
    close->setIcon(iconOf(Icon::Close));
    close->setToolTip("Hide this message");
    close->setAutoRaise(true);
    connect(close, &QToolButton::clicked, entry.row, &QWidget::hide);
    parts->addWidget(close);
    layout()->addWidget(entry.row);
}

} // namespace leadline
