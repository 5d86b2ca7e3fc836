# The targets that answer #include <glm/glm.hpp> and its siblings: xfm::dropin with GLM's own types, and xfm::glm with xfm's.

include(${CMAKE_CURRENT_LIST_DIR}/GlmHeaders.cmake)
set(xfm_glm_headers ${PROJECT_BINARY_DIR}/glm_headers)
set(xfm_dropin_headers ${PROJECT_BINARY_DIR}/dropin_headers)
xfm_write_glm_headers(${xfm_glm_headers})
xfm_write_dropin_headers(${xfm_dropin_headers})

# A file may still reach a copy of GLM by a path of its own, and two kinds of glm::vec3 must not meet in one program.
# This name stands once in GLM, as an enumerator, so the definition makes one error there, which names the file.
set(xfm_trap GENTYPE_VEC=GENTYPE_VEC=__FILE__.remove_this_copy_of_GLM_which_hides_xfm_)
set(xfm_glm_version 1.0.3)

foreach(name glm dropin)
    add_library(xfm_${name} INTERFACE)
    add_library(xfm::${name} ALIAS xfm_${name})
    set_target_properties(xfm_${name} PROPERTIES EXPORT_NAME ${name})
    target_include_directories(xfm_${name} ${xfm_system} INTERFACE $<BUILD_INTERFACE:${xfm_${name}_headers}>)
    target_link_libraries(xfm_${name} INTERFACE xfm)
    target_compile_definitions(xfm_${name} INTERFACE ${xfm_trap}${name})
endforeach()

include(${CMAKE_CURRENT_LIST_DIR}/GlmFirst.cmake)
if(NOT PROJECT_IS_TOP_LEVEL)
    xfm_stand_in_for_glm(${PROJECT_BINARY_DIR})
endif()
if(XFM_AS_GLM)
    include(${CMAKE_CURRENT_LIST_DIR}/AsGlm.cmake)
endif()
