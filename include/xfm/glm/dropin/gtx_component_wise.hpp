// GLM's component_wise.
#ifndef XFM_GLM_DROPIN_GTX_COMPONENT_WISE_HPP
#define XFM_GLM_DROPIN_GTX_COMPONENT_WISE_HPP

#include "ext_numbers.hpp"

namespace glm::inline XFM_GLM_SPACE {

#define XFM_OVER_COMPONENTS(name, ...) \
    template <length_t L, class T, qualifier Q> \
    XFM_FN XFM_INLINE T name(const vec<L, T, Q>& v) noexcept { \
        T a = v.x; \
        for (length_t i = 1; i < L; ++i) a = static_cast<T>(__VA_ARGS__); \
        return a; \
    }
XFM_OVER_COMPONENTS(compAdd, a + v[i])
XFM_OVER_COMPONENTS(compMul, v[i] * a)
XFM_OVER_COMPONENTS(compMin, (glm::min)(a, v[i]))
XFM_OVER_COMPONENTS(compMax, (glm::max)(a, v[i]))
XFM_OVER_COMPONENTS(fcompMin, glm::fmin(a, v[i]))
XFM_OVER_COMPONENTS(fcompMax, glm::fmax(a, v[i]))
#undef XFM_OVER_COMPONENTS

/// The whole range of an integer as 0 to 1, or as -1 to 1 if it is signed; and back. Floats stay as they are.
template <class F, length_t L, class T, qualifier Q>
XFM_FN vec<L, F, Q> compNormalize(const vec<L, T, Q>& v) noexcept {
    if constexpr (detail::integer<T>) {
        const auto least = static_cast<F>(detail::leastOf<T>);
        const vec<L, F, Q> share = (vec<L, F, Q>(v) - least) / (static_cast<F>(detail::highestOf<T>) - least);
        return least < 0 ? share * F(2) - F(1) : share;
    } else {
        return vec<L, F, Q>(v);
    }
}

template <class T, length_t L, class F, qualifier Q>
XFM_FN vec<L, T, Q> compScale(const vec<L, F, Q>& v) noexcept {
    constexpr auto half = std::numeric_limits<T>::is_signed ? F(0.5) : F(0);
    if constexpr (detail::integer<T>) return vec<L, T, Q>(v * (static_cast<F>(detail::highestOf<T>) + half) - half);
    else return vec<L, T, Q>(v);
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
