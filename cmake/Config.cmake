# Installed as xfmConfig.cmake. The component `module` adds xfm::module.

include(${CMAKE_CURRENT_LIST_DIR}/xfmTargets.cmake)

if((XFM_MODULE OR ";${xfm_FIND_COMPONENTS};" MATCHES ";module;") AND NOT TARGET xfm_module)
    get_target_property(xfm_include_folder xfm::xfm INTERFACE_INCLUDE_DIRECTORIES)
    list(GET xfm_include_folder 0 xfm_include_folder)
    include(${CMAKE_CURRENT_LIST_DIR}/xfmModule.cmake)
    unset(xfm_include_folder)
endif()
