// The pieces of glm::to_string.
#ifndef XFM_GLM_DETAIL_NUMBER_TEXT_HPP
#define XFM_GLM_DETAIL_NUMBER_TEXT_HPP

#include "formulas.hpp"

#include <cstdio>
#include <string>

namespace glm::inline XFM_GLM_SPACE::detail {

template <class T>
std::string typePrefix() {
    if constexpr (real<T>) return same_as<T, float> ? "" : "d";
    else if constexpr (same_as<T, bool>) return "b";
    else
        return std::string(static_cast<T>(-1) > 0 ? "u" : "i")
            .append(sizeof(T) == 4 ? "" : std::to_string(8 * sizeof(T)));
}

template <class T>
std::string digitsOf(T x) {
    if constexpr (same_as<T, bool>) return x ? "true" : "false";
    else if constexpr (integer<T>) return std::to_string(x);
    else {
        char digits[320]; // the largest double has 309 before its point
        std::snprintf(digits, sizeof digits, "%f", static_cast<double>(x));
        return digits;
    }
}

template <class V>
std::string listed(const V& v, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text.append(i == 0 ? "(" : ", ").append(digitsOf(v[static_cast<length_t>(i)]));
    return text.append(")");
}

} // namespace glm::inline XFM_GLM_SPACE::detail

#endif
