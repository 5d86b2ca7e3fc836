// The steps of products and quotients of a trs.
#ifndef XFM_AFFINE_DETAIL_TRS_STEPS_HPP
#define XFM_AFFINE_DETAIL_TRS_STEPS_HPP

#include "../../quat.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct rotation_product_guard : result_guard<T> {
    using Q = basic_quat<T>;

    XFM_FN static bool_for<T> isCertain(const Q& q, const auto&... /*factors*/) noexcept {
        return isModerate(dot(q, q));
    }
    XFM_FN static Q careful(Q a, Q b) noexcept {
        return carefully<normalize_quat_guard<T>>(a) * carefully<normalize_quat_guard<T>>(b);
    }
};

// The rotation a * b, also where one is zero or their product would leave the range.
template <floating T>
XFM_FN XFM_INLINE basic_quat<T> rotationProduct(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return guarded<rotation_product_guard<T>>([](const basic_quat<T>& p, const basic_quat<T>& q) { return p * q; }, a,
                                              b);
}

// q as it looks from the other side of the mirrors in `scale`: M q M, where M holds the scale's signs.
template <floating T>
XFM_FN XFM_INLINE basic_quat<T> throughMirrors(const basic_quat<T>& q, const vec<T, 3>& scale) noexcept {
    const bool_for<T> x = scale.x < 0;
    const bool_for<T> y = scale.y < 0;
    const bool_for<T> z = scale.z < 0;
    return basic_quat<T>::xyzw(detail::select(y != z, -q.x, q.x), detail::select(z != x, -q.y, q.y),
                               detail::select(x != y, -q.z, q.z), q.w);
}

// What `scale` does along each axis of a frame that is turned by q: the diagonal of R^T |S| R, with the signs of
// `scale`. Scales of one magnitude stay exactly as they are.
template <floating T>
XFM_FN XFM_INLINE vec<T, 3> scaleAlongAxes(const vec<T, 3>& scale, const basic_quat<T>& q) noexcept {
    const vec<T, 3> size = abs(scale);
    const auto uniform = size.x == size.y && size.y == size.z;
    if (detail::all(uniform)) return scale;
    const mat<T, 4, 4> rows = toMat4(conjugate(q));
    const auto& [x, y, z, unused] = rows.columns;
    const vec<T, 3> k = (x * x * size.x + y * y * size.y + z * z * size.z).xyz() / (x * x + y * y + z * z).xyz();
    return detail::select(uniform, scale,
                          {timesSign(k.x, scale.x + 0), timesSign(k.y, scale.y + 0), timesSign(k.z, scale.z + 0)});
}

// v / scale, and `otherwise` on an axis whose scale is 0.
template <floating T>
XFM_FN XFM_INLINE vec<T, 3> unscaled(const vec<T, 3>& v, const vec<T, 3>& scale, scalar_of<T> otherwise = 0) noexcept {
    if (detail::all(scale.x != 0 && scale.y != 0 && scale.z != 0)) [[likely]]
        return v / scale;
    const auto ratio = [otherwise](const T& x, const T& k)
                           XFM_INLINE_LAMBDA { return detail::select(k == 0, T(otherwise), x / orOne(k != 0, k)); };
    return byComponent(ratio, v, scale);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
