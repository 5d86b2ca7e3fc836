find_package(Threads)

function(xfm_example name)
    add_executable(xfm_${name} ${name}.cpp)
    target_link_libraries(xfm_${name} PRIVATE xfm_strict ${ARGN})
endfunction()

xfm_example(first xfm::xfm)
xfm_example(tutorial xfm::xfm)
xfm_example(jobs xfm::xfm Threads::Threads)
xfm_example(shader_constants)
target_include_directories(xfm_shader_constants PRIVATE ${PROJECT_SOURCE_DIR}/single_include)

# tinygltf, stb_image_write and nlohmann's JSON: the system's libraries, or their headers with the implementation switched on.
add_library(xfm_image_and_gltf INTERFACE)
find_path(XFM_TINYGLTF_INCLUDE tiny_gltf.h)
find_library(XFM_TINYGLTF_LIBRARY tinygltf)
find_path(XFM_STB_INCLUDE stb_image_write.h PATH_SUFFIXES stb)
find_library(XFM_STB_LIBRARY stb)
find_path(XFM_JSON_INCLUDE json.hpp PATH_SUFFIXES nlohmann)
if(XFM_TINYGLTF_INCLUDE AND XFM_TINYGLTF_LIBRARY AND XFM_STB_INCLUDE AND XFM_STB_LIBRARY AND XFM_JSON_INCLUDE)
    target_include_directories(xfm_image_and_gltf SYSTEM INTERFACE ${XFM_TINYGLTF_INCLUDE} ${XFM_STB_INCLUDE} ${XFM_JSON_INCLUDE})
    target_link_libraries(xfm_image_and_gltf INTERFACE ${XFM_TINYGLTF_LIBRARY} ${XFM_STB_LIBRARY})
else()
    xfm_fetch(tinygltf syoyo/tinygltf refs/tags/v2.7.0 SOURCE_SUBDIR headers-only # it carries its own copies of stb and of json.hpp
        URL_HASH SHA256=a1bbc0b831719e3a809a1bb01ce299a60e80b4e15221f58e822303ba22a69d45)
    file(CONFIGURE OUTPUT fetched.cpp CONTENT
        "#define TINYGLTF_IMPLEMENTATION\n#define STB_IMAGE_IMPLEMENTATION\n#define STB_IMAGE_WRITE_IMPLEMENTATION\n#include <tiny_gltf.h>\n")
    add_library(xfm_fetched STATIC ${CMAKE_CURRENT_BINARY_DIR}/fetched.cpp)
    target_include_directories(xfm_fetched SYSTEM PUBLIC ${tinygltf_SOURCE_DIR})
    target_link_libraries(xfm_image_and_gltf INTERFACE xfm_fetched)
endif()

file(GLOB sources CONFIGURE_DEPENDS renderer/*.cpp)
add_library(xfm_renderer STATIC ${sources})
# Most of a file's time goes on the headers of tinygltf and xfm, so a few go as one.
if(NOT CMAKE_EXPORT_COMPILE_COMMANDS)
    set_target_properties(xfm_renderer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
endif()
target_include_directories(xfm_renderer PUBLIC .)
target_link_libraries(xfm_renderer PUBLIC xfm::xfm PRIVATE xfm_strict xfm_image_and_gltf)

xfm_example(demo xfm_renderer)
xfm_example(animate xfm_renderer)
xfm_example(twist xfm_renderer)
xfm_example(raycast xfm_renderer)
xfm_example(cloth xfm_renderer)

find_program(XFM_GLSLANG glslangValidator)
find_path(XFM_OSMESA_INCLUDE GL/osmesa.h)
find_library(XFM_OSMESA_LIBRARY OSMesa)
if(XFM_GLSLANG AND XFM_OSMESA_INCLUDE AND XFM_OSMESA_LIBRARY)
    add_custom_command(OUTPUT ball.comp.h DEPENDS shading/ball.comp shading/ball.glsl
        COMMAND ${XFM_GLSLANG} --quiet -G --vn ballSpirv -o ball.comp.h ${CMAKE_CURRENT_SOURCE_DIR}/shading/ball.comp)
    add_custom_target(xfm_ball DEPENDS ball.comp.h)
    xfm_example(shading xfm::xfm xfm_image_and_gltf ${XFM_OSMESA_LIBRARY})
    add_dependencies(xfm_shading xfm_ball)
    target_include_directories(xfm_shading SYSTEM PRIVATE ${XFM_OSMESA_INCLUDE} ${CMAKE_CURRENT_BINARY_DIR})
endif()
