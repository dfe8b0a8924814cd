# The built-in catalogue, the checks and the data files are compiled in, so the programs need no files beside them.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} catalogue/* checks/* data/*)
set(entries "")
foreach(file IN LISTS files)
    string(APPEND entries "<file alias=\"${file}\">${CMAKE_CURRENT_SOURCE_DIR}/${file}</file>\n")
endforeach()
file(CONFIGURE OUTPUT leadline_builtin.qrc CONTENT "<RCC><qresource prefix=\"/leadline\">\n@entries@</qresource></RCC>\n" @ONLY)
qt_add_resources(generated ${CMAKE_CURRENT_BINARY_DIR}/leadline_builtin.qrc OPTIONS --no-zstd)
add_library(leadline_resources STATIC ${generated})
target_link_libraries(leadline_resources PRIVATE Qt6::Core)

# Writes the demo chart. It uses core, and no stage of the pipeline uses it.
add_library(leadline_demo STATIC)
leadline_add_folders(leadline_demo demo)
target_link_libraries(leadline_demo PUBLIC leadline_core)
