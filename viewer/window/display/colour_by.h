#pragma once

#include "core/inspect/colouring.h"
#include "viewer/window/frame/window_frame.h"

#include <QComboBox>
#include <QPointer>

namespace leadline {

/// Keeps the chart coloured by the chosen attribute, with a legend, whether or not the Display panel is open.
class ColourBy : public QObject {
public:
    explicit ColourBy(WindowFrame& window);

    /// A list of the ready-made views and the attributes in use.
    QComboBox* newChooser();

private:
    void addMenu(WindowFrame& window);
    void choose(ColouringChoice choice);
    void recolour();
    void fill(QComboBox& chooser);

    Session& session_;
    Task colouring_, listing_;
    ColouringChoice choice_;
    std::vector<SearchedCell> coloured_;
    QPointer<QComboBox> chooser_;
};

} // namespace leadline
