# A small program as a GLM user would write it. The test and the benchmark swap the name of one target, and nothing else.
cmake_minimum_required(VERSION 3.21)
project(viewer CXX)

find_package(glm CONFIG REQUIRED)
find_package(xfm CONFIG REQUIRED)

add_executable(viewer main.cpp camera.cpp nodes.cpp shadows.cpp skin.cpp)
target_compile_features(viewer PRIVATE cxx_std_20)
target_compile_definitions(viewer PRIVATE GLM_FORCE_DEPTH_ZERO_TO_ONE GLM_ENABLE_EXPERIMENTAL)
target_link_libraries(viewer PRIVATE glm::glm)
