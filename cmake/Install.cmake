# Two components: Runtime (the programs) and Development (core and render as a CMake package).
include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Runtime)
set(share ${CMAKE_INSTALL_DATADIR})
install(TARGETS leadline leadline-cli)
install(FILES packaging/desktop/leadline.desktop DESTINATION ${share}/applications)
install(FILES packaging/desktop/leadline.xml DESTINATION ${share}/mime/packages)
install(FILES packaging/desktop/org.leadline.Leadline.metainfo.xml DESTINATION ${share}/metainfo)
install(FILES resources/data/leadline.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES packaging/man/leadline.1 packaging/man/leadline-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES LICENSE DESTINATION ${share}/doc/leadline)
install(DIRECTORY docs DESTINATION ${share}/doc/leadline)
# The programs use their compiled-in copy; this one is for authors to start from.
install(DIRECTORY resources/catalogue DESTINATION ${share}/leadline)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Development)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Leadline)
foreach(library IN ITEMS core render resources)
    set_target_properties(leadline_${library} PROPERTIES EXPORT_NAME ${library})
    install(TARGETS leadline_${library} EXPORT LeadlineTargets)
endforeach()
install(DIRECTORY core render DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/leadline FILES_MATCHING PATTERN *.h)
install(EXPORT LeadlineTargets NAMESPACE Leadline:: DESTINATION ${package})
configure_package_config_file(cmake/LeadlineConfig.cmake.in LeadlineConfig.cmake INSTALL_DESTINATION ${package})
write_basic_package_version_file(LeadlineConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/LeadlineConfig.cmake ${PROJECT_BINARY_DIR}/LeadlineConfigVersion.cmake
    DESTINATION ${package})
