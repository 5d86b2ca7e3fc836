# With XFM_AS_GLM, xfm stands where a project expects GLM's source, and has GLM's targets.

add_library(glm-header-only INTERFACE)
target_link_libraries(glm-header-only INTERFACE xfm::dropin)

# A library, as in GLM 1.0, since projects give it PUBLIC and PRIVATE settings.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/as_glm.cpp CONTENT "int xfmAsGlm = 1; // some linkers refuse an empty library\n")
add_library(glm STATIC ${PROJECT_BINARY_DIR}/as_glm.cpp)
target_link_libraries(glm PUBLIC glm-header-only)

foreach(name glm glm-header-only)
    add_library(glm::${name} ALIAS ${name})
    set_target_properties(${name} PROPERTIES EXPORT_NAME as-${name})
endforeach()
set_property(GLOBAL APPEND PROPERTY XFM_GLM_FOLDERS ${PROJECT_SOURCE_DIR})
