// Prints a call and its result, under GLM and under xfm/glm.hpp alike.
#pragma once

#include <glm/ext.hpp>
#include <glm/gtx/hash.hpp>
#include <glm/gtx/matrix_decompose.hpp>
#include <glm/gtx/string_cast.hpp>

#include <cstdio>
#include <cstring>
#include <string>
#include <type_traits>

template <class T, class X>
void showScalars(const X& x) {
    T scalars[sizeof x / sizeof(T)]; // NOLINT(bugprone-sizeof-expression)
    std::memcpy(scalars, static_cast<const void*>(&x), sizeof x);
    std::printf(" %s%zu", std::is_floating_point_v<T> ? "real" : "whole", sizeof(T));
    for (const T scalar : scalars) std::printf(" %.17g", static_cast<double>(scalar));
}

template <class... X>
void show(const char* call, const X&... results) {
    std::printf("%s =>", call);
    const auto one = []<class Y>(const Y& y) {
        if constexpr (std::is_same_v<Y, std::string>) std::printf(" %s", y.c_str());
        else if constexpr (std::is_arithmetic_v<Y>) showScalars<Y>(y);
        else showScalars<typename Y::value_type>(y);
    };
    (one(results), ...);
    std::printf("\n");
}

#define SHOW(...) show(#__VA_ARGS__, __VA_ARGS__)
