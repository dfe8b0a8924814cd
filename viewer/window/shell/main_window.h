#pragma once

#include "viewer/window/frame/window_frame.h"

namespace leadline {

class WorkspaceKeeper;

/// The frame with every panel plugged in. What a panel creates lives as long as the window if that is its parent.
class MainWindow : public WindowFrame {
public:
    MainWindow();

    WorkspaceKeeper& workspace() { return *workspace_; }

private:
    WorkspaceKeeper* workspace_ = nullptr;
};

} // namespace leadline
