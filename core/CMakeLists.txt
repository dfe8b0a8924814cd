add_library(leadline_core STATIC)
add_library(Leadline::core ALIAS leadline_core)
leadline_add_folders(leadline_core ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(leadline_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/leadline>)
target_compile_features(leadline_core PUBLIC cxx_std_20)
target_compile_definitions(leadline_core PUBLIC LEADLINE_VERSION="${PROJECT_VERSION}")
target_compile_definitions(leadline_core PRIVATE ${LEADLINE_DELAYED_DEFINITIONS})
target_link_libraries(leadline_core
    PUBLIC pugixml::pugixml PkgConfig::LeadlineCoreLibraries Threads::Threads nlohmann_json::nlohmann_json
    # Programs written for 0.1.0 find the demo chart through this library.
    INTERFACE $<INSTALL_INTERFACE:Leadline::demo>
    PRIVATE leadline_resources Qt6::Core PkgConfig::LeadlineLua)
leadline_precompile(leadline_core)
if(LEADLINE_FUZZERS)
    target_compile_options(leadline_core PRIVATE -fsanitize=fuzzer-no-link)
endif()
