# The targets that answer #include <glm/glm.hpp> and its siblings: xfm::dropin with GLM's own types, and xfm::glm with xfm's.

include(${CMAKE_CURRENT_LIST_DIR}/GlmHeaders.cmake)
set(xfm_glm_headers ${PROJECT_BINARY_DIR}/glm_headers)
set(xfm_dropin_headers ${PROJECT_BINARY_DIR}/dropin_headers)
xfm_write_glm_headers(${xfm_glm_headers})
xfm_write_dropin_headers(${xfm_dropin_headers})

foreach(name glm dropin)
    add_library(xfm_${name} INTERFACE)
    add_library(xfm::${name} ALIAS xfm_${name})
    set_target_properties(xfm_${name} PROPERTIES EXPORT_NAME ${name})
    target_include_directories(xfm_${name} ${xfm_system} INTERFACE $<BUILD_INTERFACE:${xfm_${name}_headers}>)
    target_link_libraries(xfm_${name} INTERFACE xfm)
endforeach()
