#include "viewer/window/inspector/support_file_dialog.h"

#include "core/base/text.h"
#include "viewer/window/text/plain_text.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QLabel>
#include <QPainter>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>

namespace leadline {
namespace {

struct SupportContent {
    QString text;
    QImage picture;
};

SupportContent readSupportFile(const DatasetFiles& files, const std::string& name) {
    constexpr std::size_t longestText = 200'000;
    const auto file = findSupportFile(files, name);
    if (!file)
        throw InputError(name, {}, "the file is not there");
    const std::string bytes = file->read();
    const QImage picture = QImage::fromData(QByteArrayView(bytes.data(), static_cast<qsizetype>(bytes.size())));
    if (!picture.isNull())
        return {.picture = picture.convertToFormat(QImage::Format_ARGB32_Premultiplied)};
    const std::string text = decodeText(std::string_view(bytes).substr(0, longestText));
    if (text.find('\0') != std::string::npos)
        throw InputError(name, {}, "it is damaged, or a kind of picture for which Qt has no plug-in installed");
    return {.text = toQt(text) + (bytes.size() > longestText ? "\n\n(The rest of this long file is not shown.)" : "")};
}

class DimmedPicture : public QWidget {
public:
    explicit DimmedPicture(QImage picture) : picture_(std::move(picture)) {
        setObjectName("supportPicture");
        setFixedSize(picture_.size());
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), Qt::black);
        painter.setOpacity(themeInUse().brightness);
        painter.drawImage(0, 0, picture_);
    }

private:
    QImage picture_;
};

class SupportFileDialog : public QDialog {
public:
    SupportFileDialog(QWidget* parent, Workers& workers, const DatasetFiles& files, const std::string& name)
        : QDialog(parent), task_(workers) {
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowTitle(toQt(name));
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        (new QVBoxLayout(this))->addWidget(buttons_);
        task_.onFailure = [this](const Diagnostic& failure) { present(plainLabel(toQt(toString(failure))), {}); };
        task_.start([files, name](const Job&) { return readSupportFile(files, name); },
                    [this](const SupportContent& content) { present(content); });
    }

private:
    void present(const SupportContent& content) {
        connect(buttons_->addButton("&Copy", QDialogButtonBox::ActionRole), &QPushButton::clicked, this, [content] {
            if (content.picture.isNull())
                QGuiApplication::clipboard()->setText(content.text);
            else
                QGuiApplication::clipboard()->setImage(content.picture);
        });
        if (content.picture.isNull()) {
            auto* text = new QPlainTextEdit(content.text);
            text->setObjectName("supportText");
            text->setReadOnly(true);
            return present(text, QSize(36, 24) * fontMetrics().height());
        }
        auto* scroller = new QScrollArea;
        scroller->setAlignment(Qt::AlignCenter);
        scroller->setWidget(new DimmedPicture(content.picture));
        present(scroller, content.picture.size() + QSize(40, 80));
    }

    void present(QWidget* content, QSize size) {
        static_cast<QBoxLayout*>(layout())->insertWidget(0, content, 1);
        resize(size.expandedTo({360, 120}).boundedTo(parentWidget()->window()->size() * 0.9));
        show();
    }

    Task task_;
    QDialogButtonBox* buttons_ = new QDialogButtonBox(QDialogButtonBox::Close);
};

} // namespace

void showSupportFile(QWidget* parent, Session& session, const DatasetFiles& files, const std::string& name) {
    new SupportFileDialog(parent, session.workers(), files, name);
}

} // namespace leadline
