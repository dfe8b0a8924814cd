#include "viewer/window/features/search_completer.h"

#include "viewer/window/text/plain_text.h"

#include <QAbstractItemView>
#include <QLineEdit>

namespace leadline {

SearchCompleter::SearchCompleter(QLineEdit& field) : QCompleter(&field), field_(field) {
    setModel(words_);
    setCompletionMode(UnfilteredPopupCompletion);
    setWidget(&field);
    popup()->setTextElideMode(Qt::ElideLeft); // the new word is at the end
    connect(this, qOverload<const QString&>(&QCompleter::activated), &field, &QLineEdit::setText);
}

void SearchCompleter::offer(const SearchVocabulary& vocabulary) {
    QStringList all;
    for (const std::string& completion : vocabulary.completionsOf(fromQt(field_.text())))
        all << toQt(completion);
    words_->setStringList(all);
    if (all.isEmpty())
        return popup()->hide();
    complete();
    popup()->setCurrentIndex({});
}

bool SearchCompleter::isChoosing() const {
    return popup()->isVisible() && popup()->currentIndex().isValid();
}

} // namespace leadline
