# Two components: Runtime (the programs) and Development (core and render as a CMake package).
include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Runtime)
set(share ${CMAKE_INSTALL_DATADIR})
install(TARGETS leadline leadline-cli)
install(FILES packaging/desktop/leadline.desktop DESTINATION ${share}/applications)
install(FILES packaging/desktop/leadline.xml DESTINATION ${share}/mime/packages)
install(FILES packaging/desktop/org.leadline.Leadline.metainfo.xml DESTINATION ${share}/metainfo)
install(FILES resources/data/leadline.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
# The programs write their own man pages and completion.
foreach(program IN ITEMS leadline leadline-cli)
    set(manual ${PROJECT_BINARY_DIR}/manual/${program})
    install(CODE "
        file(MAKE_DIRECTORY [[${PROJECT_BINARY_DIR}/manual]])
        execute_process(COMMAND [[$<TARGET_FILE:${program}>]] --manual man OUTPUT_FILE [[${manual}.1]]
            COMMAND_ERROR_IS_FATAL ANY)
        execute_process(COMMAND [[$<TARGET_FILE:${program}>]] --manual bash OUTPUT_FILE [[${manual}]]
            COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES ${manual}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${manual} DESTINATION ${share}/bash-completion/completions)
endforeach()
install(FILES LICENSE DESTINATION ${share}/doc/leadline)
install(DIRECTORY docs DESTINATION ${share}/doc/leadline)
# The programs use their compiled-in copy; this one is for authors to start from.
install(DIRECTORY resources/catalogue DESTINATION ${share}/leadline)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Development)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Leadline)
foreach(library IN ITEMS core render resources demo)
    set_target_properties(leadline_${library} PROPERTIES EXPORT_NAME ${library})
    install(TARGETS leadline_${library} EXPORT LeadlineTargets)
endforeach()
# The headers that docs/installing.md names. Adding one promises to keep it, and all that it includes, usable.
set(chosen_headers
    core/exchange/inputs.h core/chart/cell_loader.h core/validation/validation.h core/export/feature_export.h
    render/chart/chart.h render/layout/frame.h render/paint/paint_frame.h render/export/export_frame.h)
install(CODE "
    set(SOURCE [[${PROJECT_SOURCE_DIR}]])
    set(STAGE [[${PROJECT_BINARY_DIR}/installed_headers]])
    set(CHOSEN ${chosen_headers})
    set(DESTINATION [[${CMAKE_INSTALL_INCLUDEDIR}/leadline]])
    cmake_path(ABSOLUTE_PATH DESTINATION BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
    include([[${PROJECT_SOURCE_DIR}/cmake/InstallHeaders.cmake]])")
install(EXPORT LeadlineTargets NAMESPACE Leadline:: DESTINATION ${package})
configure_package_config_file(cmake/LeadlineConfig.cmake.in LeadlineConfig.cmake INSTALL_DESTINATION ${package})
write_basic_package_version_file(LeadlineConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/LeadlineConfig.cmake ${PROJECT_BINARY_DIR}/LeadlineConfigVersion.cmake
    DESTINATION ${package})
