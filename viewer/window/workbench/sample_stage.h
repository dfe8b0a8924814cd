#pragma once

#include "render/authoring/sample_picture.h"
#include "viewer/window/session/session.h"

#include <QWidget>

class QComboBox;
class QHBoxLayout;

namespace leadline {

/// A picture that is made elsewhere, with the choice of its background and magnification under it.
class SampleStage : public QWidget {
public:
    /// `changed` is called when the picture should be made again. The object names start with `name`.
    SampleStage(Session& session, const QString& name, int magnification, const std::function<void()>& changed);

    void offerColoursOf(const PortrayalCatalogue& catalogue);
    void addControl(QWidget* control);
    SampleLook look() const;
    QSize pictureSize() const;
    void setPicture(const QImage& picture);

private:
    class Canvas;

    Session& session_;
    Canvas* canvas_;
    QHBoxLayout* controls_;
    QComboBox* background_;
    QComboBox* magnification_;
};

} // namespace leadline
