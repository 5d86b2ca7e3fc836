// GLM's matrix_access extension.
#ifndef XFM_GLM_ACCESS_HPP
#define XFM_GLM_ACCESS_HPP

#include "detail/chosen.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// Column i of m, and a copy of m with another row or column i.
template <class T, detail::extent C, detail::extent R, xfm::detail::subscript Index, qualifier Q = defaultp>
XFM_FN vec<R, T, Q> column(const mat<C, R, T, Q>& m, Index i) noexcept {
    return m[static_cast<detail::extent>(i)];
}

template <class T, detail::extent C, detail::extent R, xfm::detail::subscript Index, qualifier Q = defaultp>
XFM_FN mat<C, R, T, Q> column(mat<C, R, T, Q> m, Index i,
                              const detail::type_identity_t<vec<R, T, Q>>& values) noexcept {
    m[static_cast<detail::extent>(i)] = values;
    return m;
}

template <class T, detail::extent C, detail::extent R, xfm::detail::subscript Index, qualifier Q = defaultp>
XFM_FN mat<C, R, T, Q> row(mat<C, R, T, Q> m, Index i, const detail::type_identity_t<vec<C, T, Q>>& values) noexcept {
    for (detail::extent c = 0; c < C; ++c) m[c][static_cast<detail::extent>(i)] = values[c];
    return m;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
