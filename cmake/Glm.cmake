# The target xfm::glm, which answers #include <glm/glm.hpp> and its usual siblings with xfm/glm.hpp.

set(xfm_glm_headers ${PROJECT_BINARY_DIR}/glm_headers)

function(xfm_answer part)
    foreach(name IN LISTS ARGN)
        file(CONFIGURE OUTPUT ${xfm_glm_headers}/glm/${name}.hpp CONTENT "#include <xfm/${part}.hpp>\n")
    endforeach()
endfunction()

xfm_answer(glm/ext ext)
xfm_answer(glm gtx/string_cast gtx/hash)
xfm_answer(glm/everyday
    glm fwd common exponential geometric integer matrix packing trigonometric vector_relational
    vec2 vec3 vec4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4
    gtc/constants gtc/epsilon gtc/matrix_access gtc/matrix_inverse gtc/matrix_transform gtc/quaternion gtc/type_precision gtc/type_ptr
    gtx/euler_angles gtx/matrix_decompose gtx/norm gtx/quaternion gtx/rotate_vector gtx/transform
    ext/matrix_clip_space ext/matrix_projection ext/matrix_transform ext/scalar_constants ext/scalar_relational ext/vector_relational
    ext/quaternion_common ext/quaternion_double ext/quaternion_float ext/quaternion_geometric ext/quaternion_transform
    ext/quaternion_trigonometric ext/matrix_float3x3 ext/matrix_float4x4 ext/matrix_double3x3 ext/matrix_double4x4
    ext/vector_float2 ext/vector_float3 ext/vector_float4 ext/vector_double2 ext/vector_double3 ext/vector_double4
    ext/vector_int2 ext/vector_int3 ext/vector_int4 ext/vector_uint2 ext/vector_uint3 ext/vector_uint4)

add_library(xfm_glm INTERFACE)
add_library(xfm::glm ALIAS xfm_glm)
set_target_properties(xfm_glm PROPERTIES EXPORT_NAME glm)
target_include_directories(xfm_glm ${xfm_system} INTERFACE $<BUILD_INTERFACE:${xfm_glm_headers}>)
target_link_libraries(xfm_glm INTERFACE xfm)
