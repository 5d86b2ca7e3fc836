# Installed as glmConfig.cmake, where only glm_DIR leads: GLM's targets and variables, for xfm's drop-in.

include(${CMAKE_CURRENT_LIST_DIR}/../../cmake/xfm/xfmConfig.cmake)

foreach(xfm_name glm glm::glm glm::glm-header-only)
    if(NOT TARGET ${xfm_name})
        add_library(${xfm_name} INTERFACE IMPORTED)
        target_link_libraries(${xfm_name} INTERFACE xfm::dropin)
    endif()
endforeach()

get_property(GLM_INCLUDE_DIRS GLOBAL PROPERTY XFM_HEADERS_OF_dropin)
set(GLM_LIBRARIES glm::glm)
set_property(GLOBAL APPEND PROPERTY XFM_GLM_FOLDERS ${GLM_INCLUDE_DIRS})
