#pragma once

#include <QBoxLayout>
#include <QWidget>

namespace leadline {

inline bool isWidePanel(const QWidget& panel) {
    return panel.width() >= 115 * panel.fontMetrics().averageCharWidth();
}

/// Two rows of controls: side by side in a wide panel, and one under the other in a narrow one.
class FoldingRow : public QWidget {
public:
    FoldingRow() {
        both_->setContentsMargins({});
        both_->addLayout(first, 1);
        both_->addLayout(second, 1);
        setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    }

    QSize minimumSizeHint() const override {
        return {std::max(first->minimumSize().width(), second->minimumSize().width()), both_->minimumSize().height()};
    }

    QHBoxLayout* const first = new QHBoxLayout;
    QHBoxLayout* const second = new QHBoxLayout;

private:
    void resizeEvent(QResizeEvent* /*event*/) override {
        both_->setDirection(isWidePanel(*this) ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    }

    QBoxLayout* both_ = new QBoxLayout(QBoxLayout::LeftToRight, this);
};

} // namespace leadline
