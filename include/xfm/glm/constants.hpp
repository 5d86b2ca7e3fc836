// GLM's constants, and its comparisons within a tolerance.
#ifndef XFM_GLM_CONSTANTS_HPP
#define XFM_GLM_CONSTANTS_HPP

#include "detail/chosen.hpp"

namespace glm::inline XFM_GLM_SPACE {

#define XFM_NUMBER(name, value) \
    template <class T> \
    XFM_FN XFM_FORCE_INLINE T name() noexcept { \
        return T(value); \
    }

/// A constant as a T, as in `pi<float>()`.
XFM_NUMBER(zero, 0)
XFM_NUMBER(one, 1)
XFM_NUMBER(pi, xfm::pi<double>)
XFM_NUMBER(two_pi, 2 * xfm::pi<double>)
XFM_NUMBER(tau, 2 * xfm::pi<double>)
XFM_NUMBER(half_pi, xfm::pi<double> / 2)
XFM_NUMBER(quarter_pi, xfm::pi<double> / 4)
XFM_NUMBER(three_over_two_pi, 1.5 * xfm::pi<double>)
XFM_NUMBER(one_over_pi, 1 / xfm::pi<double>)
XFM_NUMBER(one_over_two_pi, 0.5 / xfm::pi<double>)
XFM_NUMBER(two_over_pi, 2 / xfm::pi<double>)
XFM_NUMBER(four_over_pi, 4 / xfm::pi<double>)
XFM_NUMBER(third, 1. / 3)
XFM_NUMBER(two_thirds, 2. / 3)
XFM_NUMBER(root_pi, 1.7724538509055159)
XFM_NUMBER(two_over_root_pi, 1.1283791670955126)
XFM_NUMBER(root_half_pi, 1.2533141373155001)
XFM_NUMBER(root_two_pi, 2.5066282746310002)
XFM_NUMBER(root_ln_four, 1.1774100225154747)
XFM_NUMBER(one_over_root_two, 0.7071067811865476)
XFM_NUMBER(root_two, 1.4142135623730951)
XFM_NUMBER(root_three, 1.7320508075688772)
XFM_NUMBER(root_five, 2.23606797749979)
XFM_NUMBER(e, 2.718281828459045)
XFM_NUMBER(euler, 0.5772156649015329)
XFM_NUMBER(ln_two, 0.6931471805599453)
XFM_NUMBER(ln_ten, 2.302585092994046)
XFM_NUMBER(ln_ln_two, -0.36651292058166435)
XFM_NUMBER(golden_ratio, 1.618033988749895)
XFM_NUMBER(cos_one_over_two, 0.8775825618903728)

#undef XFM_NUMBER

template <class T>
XFM_FN XFM_FORCE_INLINE T epsilon() noexcept {
    return detail::epsilonOf<T>;
}

/// Of a matrix or a quaternion.
template <class X>
XFM_FN XFM_FORCE_INLINE X identity() noexcept {
    if constexpr (requires(X q) { q.w; }) return X::wxyz(1, 0, 0, 0);
    else return X(1);
}

#define XFM_WITHIN(name, op, takesIntegers, ofQuaternions) \
    template <detail::number T> \
    XFM_FN XFM_FORCE_INLINE bool name(const T& a, const T& b, const detail::type_identity_t<T>& tolerance) noexcept { \
        return xfm::abs(a - b) op tolerance; \
    } \
    template <detail::extent N, detail::number T, qualifier Q = defaultp, class E> \
        requires(detail::real<E> || ((takesIntegers || detail::integer<T>) && detail::integer<E>) || \
                 __is_base_of(vec<N, T, Q>, E)) \
    XFM_FN vec<N, bool, Q> name(const vec<N, T, Q>& a, const vec<N, T, Q>& b, const E& tolerance) noexcept { \
        vec<N, bool, Q> holds(false); \
        for (detail::extent i = 0; i < N; ++i) holds[i] = xfm::abs(a[i] - b[i]) op vec<N, T, Q>(tolerance)[i]; \
        return holds; \
    } \
    template <detail::real T, qualifier Q = defaultp> \
    XFM_FN vec<4, bool, Q> name(const qua<T, Q>& a, const qua<T, Q>& b, \
                                const detail::type_identity_t<T>& tolerance) noexcept { \
        return glm::ofQuaternions(vec<4, T, Q>(a.x, a.y, a.z, a.w), vec<4, T, Q>(b.x, b.y, b.z, b.w), tolerance); \
    }

/// Whether components differ by less than the tolerance. For `equal` of scalars and vectors, by no more than it.
XFM_WITHIN(epsilonEqual, <, true, epsilonEqual)
XFM_WITHIN(epsilonNotEqual, >=, true, epsilonNotEqual)
XFM_WITHIN(equal, <=, false, epsilonEqual)
XFM_WITHIN(notEqual, >, false, epsilonNotEqual)

#undef XFM_WITHIN

/// An integer is no tolerance: it counts the numbers from one to the other, their units in the last place.
template <detail::real T, detail::integer K>
XFM_FN XFM_FORCE_INLINE bool equal(const T& a, const T& b, K ulps) noexcept {
    return detail::withinUlps(a, b, static_cast<int>(ulps), false);
}

template <detail::extent N, detail::real T, qualifier Q = defaultp, class K>
    requires(detail::integer<K> || detail::same_as<K, vec<N, int, Q>>)
XFM_FN vec<N, bool, Q> equal(const vec<N, T, Q>& a, const vec<N, T, Q>& b, const K& ulps) noexcept {
    vec<N, bool, Q> holds(false);
    for (detail::extent i = 0; i < N; ++i) holds[i] = detail::withinUlps(a[i], b[i], vec<N, int, Q>(ulps)[i], true);
    return holds;
}

template <detail::real T, detail::integer K>
XFM_FN XFM_FORCE_INLINE bool notEqual(const T& a, const T& b, K ulps) noexcept {
    return !glm::equal(a, b, ulps);
}

template <detail::extent N, detail::real T, qualifier Q = defaultp, class K>
    requires(detail::integer<K> || detail::same_as<K, vec<N, int, Q>>)
XFM_FN vec<N, bool, Q> notEqual(const vec<N, T, Q>& a, const vec<N, T, Q>& b, const K& ulps) noexcept {
    return glm::not_(glm::equal(a, b, ulps));
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
