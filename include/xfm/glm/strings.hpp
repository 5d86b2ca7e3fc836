// GLM's string_cast extension.
#ifndef XFM_GLM_STRINGS_HPP
#define XFM_GLM_STRINGS_HPP

#include "../detail/glm/number_text.hpp"
#include "types.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// In GLM's form: vec2(1.000000, 2.000000), a matrix by columns, and a quaternion with w first.
template <class T, int N>
[[nodiscard]] std::string to_string(const vec<N, T>& v) {
    return detail::typePrefix<T>().append("vec").append(std::to_string(N)).append(detail::listed(v));
}

template <class T, int C, int R>
[[nodiscard]] std::string to_string(const mat<C, R, T>& m) {
    std::string text =
        detail::typePrefix<T>().append("mat").append(std::to_string(C)).append("x").append(std::to_string(R));
    for (int c = 0; c < C; ++c) text.append(c == 0 ? "(" : ", ").append(detail::listed(m[c]));
    return text.append(")");
}

template <class T>
[[nodiscard]] std::string to_string(const qua<T>& q) {
    const std::string xyz = detail::listed(q.xyz());
    return detail::typePrefix<T>()
        .append("quat(")
        .append(detail::digitsOf(q.w))
        .append(", {")
        .append(xyz, 1, xyz.size() - 2)
        .append("})");
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call finds it too, as in GLM. xfm has no such name, so none of its calls changes.
namespace xfm {
using glm::to_string;
} // namespace xfm

#endif
