// GLM's intersect. Unlike xfm's raycasts, these have GLM's tolerances, and hit a sphere from the inside where they
// leave.
#ifndef XFM_GLM_DROPIN_GTX_INTERSECT_HPP
#define XFM_GLM_DROPIN_GTX_INTERSECT_HPP

#include "gtx_vectors.hpp"

namespace glm::inline XFM_GLM_SPACE {

namespace detail {

// Möller and Trumbore's solution of origin + t direction = a + u (b - a) + v (c - a), before its division.
template <class V, class T = typename V::value_type>
struct triangle_crossing {
    T divisor, t, u, v;

    XFM_MEMBER triangle_crossing(const V& origin, const V& direction, const V& a, const V& b, const V& c) noexcept
        : divisor(glm::dot(b - a, glm::cross(direction, c - a))), t(glm::dot(c - a, glm::cross(origin - a, b - a))),
          u(glm::dot(origin - a, glm::cross(direction, c - a))), v(glm::dot(direction, glm::cross(origin - a, b - a))) {
    }
};

// Where a line with a unit direction passes a sphere's centre, and the square of half its chord, negative for a miss.
template <class V, class T = typename V::value_type>
XFM_FN XFM_INLINE xfm::vec<T, 2> chordOf(const V& toCenter, const V& direction, T squaredRadius) noexcept {
    const T middle = glm::dot(toCenter, direction);
    return {middle, squaredRadius - (glm::dot(toCenter, toCenter) - middle * middle)};
}

} // namespace detail

/// Whether the ray meets the plane through `point`, from either side and strictly ahead, and at which t.
template <class V>
XFM_DEVICE constexpr bool intersectRayPlane(const V& origin, const V& direction, const V& point, const V& normal,
                                            typename V::value_type& t) noexcept {
    const auto rate = glm::dot(direction, normal);
    if (!(xfm::abs(rate) > detail::epsilonOf<typename V::value_type>)) return false;
    const auto found = glm::dot(point - origin, normal) / rate;
    if (found > 0) t = found;
    return found > 0;
}

/// Whether the ray's whole line meets the triangle, so that t may be negative. `weights` are those of b and c.
template <class T, qualifier Q>
XFM_DEVICE constexpr bool intersectRayTriangle(const vec<3, T, Q>& origin, const vec<3, T, Q>& direction,
                                               const vec<3, T, Q>& a, const vec<3, T, Q>& b, const vec<3, T, Q>& c,
                                               vec<2, T, Q>& weights, T& t) noexcept {
    const detail::triangle_crossing<vec<3, T, Q>> at(origin, direction, a, b, c);
    const T size = xfm::abs(at.divisor);
    const T u = xfm::detail::timesSign(at.u, at.divisor);
    const T v = xfm::detail::timesSign(at.v, at.divisor);
    if (!xfm::detail::allOf(size > 0, u >= 0, v >= 0, u + v <= size)) return false;
    weights = vec<2, T, Q>(at.u, at.v) * (1 / at.divisor);
    t = at.t * (1 / at.divisor);
    return true;
}

/// The same, with t and the two weights in one vector.
template <class V>
XFM_DEVICE constexpr bool intersectLineTriangle(const V& origin, const V& direction, const V& a, const V& b, const V& c,
                                                V& found) noexcept {
    const detail::triangle_crossing<V> at(origin, direction, a, b, c);
    if (xfm::abs(at.divisor) < detail::epsilonOf<typename V::value_type>) return false;
    const V solved = V(at.t, at.u, at.v) * (1 / at.divisor);
    if (!(solved.y >= 0 && solved.z >= 0 && solved.y + solved.z <= 1)) return false;
    found = solved;
    return true;
}

/// Whether a ray with a unit direction meets the sphere's surface ahead, and at which t, or where.
template <class V>
XFM_DEVICE constexpr bool intersectRaySphere(const V& origin, const V& direction, const V& center,
                                             typename V::value_type squaredRadius, typename V::value_type& t) noexcept {
    constexpr auto margin = detail::epsilonOf<typename V::value_type>;
    const auto [middle, squared] = detail::chordOf(center - origin, direction, squaredRadius);
    if (squared < 0) return false;
    const auto half = xfm::sqrt(squared);
    t = middle > half + margin ? middle - half : middle + half;
    return t > margin;
}

template <class V>
XFM_DEVICE constexpr bool intersectRaySphere(const V& origin, const V& direction, const V& center,
                                             typename V::value_type radius, V& point, V& normal) noexcept {
    typename V::value_type t = 0;
    if (!glm::intersectRaySphere(origin, direction, center, radius * radius, t)) return false;
    point = origin + direction * t;
    normal = (point - center) / radius;
    return true;
}

/// The two points of the sphere on the line through a and b. The first is the one that a ray from a would hit.
template <class V>
XFM_DEVICE constexpr bool intersectLineSphere(const V& a, const V& b, const V& center, typename V::value_type radius,
                                              V& first, V& firstNormal, V& second, V& secondNormal) noexcept {
    const V direction = glm::normalize(b - a);
    const auto [middle, squared] = detail::chordOf(center - a, direction, radius * radius);
    if (squared < 0) return false;
    const auto half = xfm::sqrt(squared);
    const auto before = middle < half + detail::epsilonOf<typename V::value_type> ? -half : half;
    first = a + direction * (middle - before);
    second = a + direction * (middle + before);
    firstNormal = (first - center) / radius;
    secondNormal = (second - center) / radius;
    return true;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
