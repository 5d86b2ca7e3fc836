// GLM's string_cast extension.
#ifndef XFM_GLM_STRINGS_HPP
#define XFM_GLM_STRINGS_HPP

#include "detail/chosen.hpp"
#include "detail/number_text.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// In GLM's form: vec2(1.000000, 2.000000), a matrix by columns, and a quaternion with w first.
template <class T, detail::extent N, qualifier Q = defaultp>
[[nodiscard]] std::string to_string(const vec<N, T, Q>& v) {
    return detail::typePrefix<T>().append("vec").append(std::to_string(N)).append(detail::listed(v, N));
}

template <class T, detail::extent C, detail::extent R, qualifier Q = defaultp>
[[nodiscard]] std::string to_string(const mat<C, R, T, Q>& m) {
    std::string text =
        detail::typePrefix<T>().append("mat").append(std::to_string(C)).append("x").append(std::to_string(R));
    for (detail::extent c = 0; c < C; ++c) text.append(c == 0 ? "(" : ", ").append(detail::listed(m[c], R));
    return text.append(")");
}

template <detail::real T, qualifier Q = defaultp>
[[nodiscard]] std::string to_string(const qua<T, Q>& q) {
    const std::string xyz = detail::listed(detail::own(q).xyz(), 3);
    return detail::typePrefix<T>()
        .append("quat(")
        .append(detail::digitsOf(q.w))
        .append(", {")
        .append(xyz, 1, xyz.size() - 2)
        .append("})");
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
