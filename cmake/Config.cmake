# Installed as xfmConfig.cmake. The component `module` adds xfm::module.

foreach(xfm_component IN LISTS xfm_FIND_COMPONENTS)
    if(xfm_component MATCHES "^(xfm|glm|dropin|module)$")
        set(xfm_${xfm_component}_FOUND TRUE)
    elseif(xfm_FIND_REQUIRED_${xfm_component})
        set(xfm_FOUND FALSE)
        set(xfm_NOT_FOUND_MESSAGE "xfm has no component ${xfm_component}. It has xfm, glm, dropin and module.")
        return()
    endif()
endforeach()

# Where xfm is a subproject too, its targets are there already, and the file of them is not yet written.
if(NOT TARGET xfm::xfm)
    include(${CMAKE_CURRENT_LIST_DIR}/xfmTargets.cmake)
    include(${CMAKE_CURRENT_LIST_DIR}/xfmSameBits.cmake)
endif()

if((XFM_MODULE OR xfm_module_FOUND) AND NOT TARGET xfm_module)
    get_target_property(xfm_include_folder xfm::xfm INTERFACE_INCLUDE_DIRECTORIES)
    list(GET xfm_include_folder 0 xfm_include_folder)
    string(REGEX REPLACE "^\\$<BUILD_INTERFACE:(.*)>$" "\\1" xfm_include_folder "${xfm_include_folder}")
    include(${CMAKE_CURRENT_LIST_DIR}/xfmModule.cmake)
    unset(xfm_include_folder)
endif()
