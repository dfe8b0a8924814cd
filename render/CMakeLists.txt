add_library(leadline_render STATIC)
add_library(Leadline::render ALIAS leadline_render)
leadline_add_folders(leadline_render ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(leadline_render PUBLIC leadline_core Qt6::Gui PRIVATE Qt6::Svg PkgConfig::LeadlineRenderLibraries)
