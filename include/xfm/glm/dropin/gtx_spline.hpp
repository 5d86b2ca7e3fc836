// GLM's spline and optimum_pow.
#ifndef XFM_GLM_DROPIN_GTX_SPLINE_HPP
#define XFM_GLM_DROPIN_GTX_SPLINE_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <class X>
XFM_FN X pow2(const X& x) noexcept {
    return static_cast<X>(x * x);
}

template <class X>
XFM_FN X pow3(const X& x) noexcept {
    return static_cast<X>(x * x * x);
}

template <class X>
XFM_FN X pow4(const X& x) noexcept {
    return glm::pow2(glm::pow2(x));
}

/// The cubic from b at t = 0 to c at t = 1, with the slopes that their neighbours give.
template <class V>
XFM_FN V catmullRom(const V& a, const V& b, const V& c, const V& d, const typename V::value_type& t) noexcept {
    const auto square = t * t;
    const auto cube = square * t;
    return (a * (2 * square - cube - t) + b * (3 * cube - 5 * square + 2) + c * (4 * square - 3 * cube + t) +
            d * (cube - square)) /
           typename V::value_type(2);
}

/// The cubic from a at t = 0 to b at t = 1, with these slopes.
template <class V>
XFM_FN V hermite(const V& a, const V& slopeAtA, const V& b, const V& slopeAtB,
                 const typename V::value_type& t) noexcept {
    const auto square = t * t;
    const auto cube = square * t;
    return a * (2 * cube - 3 * square + 1) + b * (3 * square - 2 * cube) + slopeAtA * (cube - 2 * square + t) +
           slopeAtB * (cube - square);
}

/// a t^3 + b t^2 + c t + d.
template <class V>
XFM_FN V cubic(const V& a, const V& b, const V& c, const V& d, const typename V::value_type& t) noexcept {
    return ((a * t + b) * t + c) * t + d;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
