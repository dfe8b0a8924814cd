# What the window and the command line share.
add_library(leadline_common STATIC)
leadline_add_folders(leadline_common common)
leadline_compile_quickly(leadline_common 1)
target_link_libraries(leadline_common PUBLIC leadline_render leadline_demo PRIVATE CLI11::CLI11 Qt6::Network)

add_executable(leadline-cli)
leadline_add_folders(leadline-cli cli)
leadline_compile_quickly(leadline-cli 1)
target_link_libraries(leadline-cli PRIVATE leadline_common)
if(LeadlineAllocator_FOUND AND NOT LEADLINE_SANITIZE)
    target_link_libraries(leadline-cli PRIVATE PkgConfig::LeadlineAllocator)
endif()

add_library(leadline_window STATIC)
leadline_add_folders(leadline_window window)
leadline_compile_quickly(leadline_window 1)
set_target_properties(leadline_window PROPERTIES AUTOMOC ON)
target_link_libraries(leadline_window PUBLIC leadline_common Qt6::Widgets PRIVATE Qt6::Svg Qt6::Network Qt6::PrintSupport)

add_executable(leadline WIN32 main.cpp)
leadline_compile_quickly(leadline 1)
target_link_libraries(leadline PRIVATE leadline_window)
