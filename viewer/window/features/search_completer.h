#pragma once

#include "core/inspect/search_vocabulary.h"

#include <QCompleter>
#include <QStringListModel>

class QLineEdit;

namespace leadline {

/// Offers the names and labels that the text of a search field could go on with.
class SearchCompleter : public QCompleter {
public:
    explicit SearchCompleter(QLineEdit& field);

    void offer(const SearchVocabulary& vocabulary);
    /// The user has stepped into the list, so that Return takes a word from it.
    bool isChoosing() const;

private:
    QLineEdit& field_;
    QStringListModel* words_ = new QStringListModel(this);
};

} // namespace leadline
