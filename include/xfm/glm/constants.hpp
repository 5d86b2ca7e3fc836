// GLM's constants, and its epsilon and norm extensions.
#ifndef XFM_GLM_CONSTANTS_HPP
#define XFM_GLM_CONSTANTS_HPP

#include "core.hpp"

namespace glm::inline XFM_GLM_SPACE {

#define XFM_NUMBER(name, value) \
    template <class T> \
    XFM_LEAF T name() noexcept { \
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

template <detail::real T>
XFM_LEAF T epsilon() noexcept {
    return xfm::detail::epsilon<T>;
}

/// Of a matrix or a quaternion.
template <class X>
XFM_LEAF X identity() noexcept {
    return X::identity();
}

#define XFM_WITHIN(name, scalar, vector, takesIntegers) \
    template <detail::real T> \
    XFM_LEAF bool name(T a, T b, detail::non_deduced<T> tolerance) noexcept { \
        return xfm::abs(a - b) scalar tolerance; \
    } \
    template <detail::real T, int N, xfm::detail::operand<T, N> E> \
        requires(takesIntegers || !detail::integer<E>) \
    XFM_FN vec<N, bool> name(const vec<N, T>& a, const vec<N, T>& b, const E& tolerance) noexcept { \
        return vector(xfm::abs(a - b), vec<N, T>(tolerance)); \
    } \
    template <class T> \
    XFM_FN bvec4 name(const qua<T>& a, const qua<T>& b, detail::non_deduced<T> tolerance) noexcept { \
        return glm::name(xfm::detail::asVector(a), xfm::detail::asVector(b), tolerance); \
    }

/// Whether components differ by less than the tolerance. For `equal`, by no more than it.
XFM_WITHIN(epsilonEqual, <, lessThan, true)
XFM_WITHIN(epsilonNotEqual, >=, greaterThanEqual, true)
XFM_WITHIN(equal, <=, lessThanEqual, false)
XFM_WITHIN(notEqual, >, greaterThan, false)

#undef XFM_WITHIN

/// An integer is no tolerance: it counts the numbers from one to the other, their units in the last place.
template <detail::real T, detail::integer K>
XFM_LEAF bool equal(T a, T b, K ulps) noexcept {
    return detail::withinUlps(a, b, static_cast<int>(ulps), false);
}

template <detail::real T, int N>
XFM_FN vec<N, bool> equal(const vec<N, T>& a, const vec<N, T>& b, const vec<N, int>& ulps) noexcept {
    return xfm::detail::byComponent([](T p, T q, int most) { return detail::withinUlps(p, q, most, true); }, a, b,
                                    ulps);
}

template <detail::real T, int N, detail::integer K>
XFM_FN vec<N, bool> equal(const vec<N, T>& a, const vec<N, T>& b, const K& ulps) noexcept {
    return glm::equal(a, b, vec<N, int>(ulps));
}

template <detail::real T, detail::integer K>
XFM_LEAF bool notEqual(T a, T b, K ulps) noexcept {
    return !glm::equal(a, b, ulps);
}

template <detail::real T, int N, class K>
    requires(detail::integer<K> || detail::same<K, vec<N, int>>)
XFM_FN vec<N, bool> notEqual(const vec<N, T>& a, const vec<N, T>& b, const K& ulps) noexcept {
    return not_(glm::equal(a, b, ulps));
}

/// Squared lengths and distances, and other norms.
template <detail::real T>
XFM_LEAF T length2(T x) noexcept {
    return x * x;
}

template <detail::real T, int N>
XFM_LEAF T length2(const vec<N, T>& v) noexcept {
    return dot(v, v);
}

template <class T>
XFM_LEAF T length2(const qua<T>& q) noexcept {
    return dot(q, q);
}

template <detail::real T>
XFM_LEAF T distance2(T a, T b) noexcept {
    return glm::length2(b - a);
}

template <detail::real T, int N>
XFM_LEAF T distance2(const vec<N, T>& a, const vec<N, T>& b) noexcept {
    return glm::length2(b - a);
}

template <detail::real T>
XFM_FN T l1Norm(const vec<3, T>& a, const vec<3, T>& b = {}) noexcept {
    return dot(xfm::abs(a - b), vec<3, T>(1));
}

template <detail::real T>
XFM_FN T l2Norm(const vec<3, T>& a, const vec<3, T>& b = {}) noexcept {
    return distance(a, b);
}

template <detail::real T>
XFM_FN T lMaxNorm(const vec<3, T>& a, const vec<3, T>& b = {}) noexcept {
    return xfm::detail::largestMagnitude(a - b);
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::epsilonEqual, glm::epsilonNotEqual, glm::equal, glm::notEqual, glm::distance2, glm::l1Norm, glm::l2Norm,
    glm::lMaxNorm;
} // namespace xfm::detail::storage

// The same with a matrix or a quaternion. xfm has none of these names, so none of its calls changes.
namespace xfm {
using glm::length2;
} // namespace xfm

#endif
