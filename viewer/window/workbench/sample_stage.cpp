#include "viewer/window/workbench/sample_stage.h"

#include "core/authoring/asset.h"
#include "viewer/window/text/plain_text.h"
#include "viewer/window/widgets/controls.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPainter>

namespace leadline {

class SampleStage::Canvas : public QWidget {
public:
    explicit Canvas(std::function<void()> resized) : resized_(std::move(resized)) {
        setMinimumHeight(7 * fontMetrics().height());
    }

    QImage picture;

private:
    void resizeEvent(QResizeEvent* /*event*/) override { resized_(); }
    void paintEvent(QPaintEvent* /*event*/) override { QPainter(this).drawImage(0, 0, picture); }

    std::function<void()> resized_;
};

SampleStage::SampleStage(Session& session, const QString& name, int magnification, const std::function<void()>& changed)
    : session_(session), canvas_(new Canvas(changed)), controls_(new QHBoxLayout),
      background_(narrowChoice(name + "Background", 8)), magnification_(narrowChoice(name + "Magnification", 3)) {
    canvas_->setObjectName(name + "Picture");
    background_->setToolTip("Background");
    magnification_->setToolTip("Magnification, as far as there is room");
    for (const int factor : {1, 2, 4, 8, 16})
        magnification_->addItem("×" + QString::number(factor), factor);
    magnification_->setCurrentIndex(magnification_->findData(magnification));
    for (QComboBox* choice : {background_, magnification_}) {
        choice->setAccessibleName(choice->toolTip());
        connect(choice, &QComboBox::currentIndexChanged, this, changed);
        controls_->addWidget(choice, choice == background_ ? 1 : 0);
    }
    connect(&session, &Session::paletteChanged, this, changed);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(canvas_, 1);
    column->addLayout(controls_);
}

void SampleStage::offerColoursOf(const PortrayalCatalogue& catalogue) {
    std::vector<std::pair<QString, QString>> choices{{"On " + toQt(backgroundOf(catalogue, {}).token), {}}};
    for (const auto& token : colourTokens(catalogue))
        choices.emplace_back(toQt("On " + token + "  " + descriptionOf(catalogue, {AssetKind::Colour, token})),
                             toQt(token));
    setChoices(*background_, choices);
}

void SampleStage::addControl(QWidget* control) {
    controls_->addWidget(control);
}

SampleLook SampleStage::look() const {
    return {session_.palette(), background_->currentData().toString().toStdString(), session_.view().dpi,
            devicePixelRatio(), magnification_->currentData().toDouble()};
}

QSize SampleStage::pictureSize() const {
    return canvas_->size().expandedTo({16, 16});
}

void SampleStage::setPicture(const QImage& picture) {
    canvas_->picture = picture;
    canvas_->update();
}

} // namespace leadline
