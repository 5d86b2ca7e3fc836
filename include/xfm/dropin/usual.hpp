// What <glm/glm.hpp> and most of its siblings lead to under xfm::dropin.
// Here is the rest of GLM's ext, gtc and everyday gtx for matrices and quaternions, on the functions that xfm::glm
// shares.
#ifndef XFM_DROPIN_USUAL_HPP
#define XFM_DROPIN_USUAL_HPP

#include "integers.hpp"
#include "linear.hpp"

#include "../glm/cameras.hpp"
#include "../glm/pointers.hpp"
#include "../glm/rounded_packs.hpp"
#include "../glm/transforms.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// Column by column. The tolerance is a number or a count of units in the last place, or a vector of one for each
/// column.
template <length_t C, length_t R, class T, qualifier Q, class... Tolerance>
XFM_FN vec<C, bool, Q> equal(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b, Tolerance... tolerance) noexcept {
    [[maybe_unused]] const auto at = [](auto given, length_t c) {
        if constexpr (detail::number<decltype(given)>) return given;
        else return given[c];
    };
    vec<C, bool, Q> holds;
    for (length_t c = 0; c < C; ++c) holds[c] = glm::all(glm::equal(a[c], b[c], at(tolerance, c)...));
    return holds;
}

template <length_t C, length_t R, class T, qualifier Q, class... Tolerance>
XFM_FN vec<C, bool, Q> notEqual(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b, Tolerance... tolerance) noexcept {
    return glm::not_(glm::equal(a, b, tolerance...));
}

/// m times a shear about the point p. Each of the three gives how much of the other two axes goes into its own.
template <class T, qualifier Q>
XFM_FN mat<4, 4, T, Q> shear(const mat<4, 4, T, Q>& m, const vec<3, T, Q>& p, const vec<2, T, Q>& intoX,
                             const vec<2, T, Q>& intoY, const vec<2, T, Q>& intoZ) noexcept {
    const vec<3, T, Q> sums(intoX.x + intoX.y, intoY.x + intoY.y, intoZ.x + intoZ.y);
    return m * mat<4, 4, T, Q>({1, intoY.x, intoZ.x, 0}, {intoX.x, 1, intoZ.y, 0}, {intoX.y, intoY.y, 1, 0},
                               {-sums * p, 1});
}

/// Right-handed with depth from -1 to 1, whatever the macros, and with infinity a little short of 1.
template <detail::real T>
XFM_FN mat<4, 4, T> tweakedInfinitePerspective(T fovy, T aspect, T zNear, T gap = glm::epsilon<T>()) noexcept {
    mat<4, 4, T> m = glm::infinitePerspectiveRH_NO(fovy, aspect, zNear);
    m[2].z += gap;
    m[3].z += gap * zNear;
    return m;
}

/// What `decompose` took apart.
template <class T, qualifier Q>
XFM_FN mat<4, 4, T, Q> recompose(const vec<3, T, Q>& scales, const qua<T, Q>& turn, const vec<3, T, Q>& translation,
                                 const vec<3, T, Q>& skew, const vec<4, T, Q>& lastRow) noexcept {
    const mat<3, 3, T, Q> sheared({1, 0, 0}, {skew.z, 1, 0}, {skew.y, skew.x, 1});
    return glm::scale(glm::translate(glm::row(mat<4, 4, T, Q>(1), 3, lastRow), translation) * glm::mat4_cast(turn) *
                          mat<4, 4, T, Q>(sheared),
                      scales);
}

template <detail::real T>
XFM_FN mat<3, 3, T> orientate3(T turn) noexcept {
    return mat<3, 3, T>(glm::eulerAngleZ(turn));
}

template <detail::real T>
XFM_FN mat<2, 2, T> orientate2(T turn) noexcept {
    return mat<2, 2, T>(glm::eulerAngleZ(turn));
}

// How fast the matrix of a turn changes: a quarter turn further, without the axis.
#define XFM_DERIVED(A, k) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> derivedEulerAngle##A(T turn, T speed) noexcept { \
        mat<4, 4, T> m = glm::eulerAngle##A(turn + xfm::pi<T> / 2) * speed; \
        m[k][k] = m[3].w = 0; \
        return m; \
    }
XFM_DERIVED(X, 0)
XFM_DERIVED(Y, 1)
XFM_DERIVED(Z, 2)
#undef XFM_DERIVED

/// The first components of a vector, completed from (0, 0, 0, 1).
#define XFM_RESIZED(N) \
    template <length_t L, class T, qualifier Q> \
    XFM_FN vec<N, T, Q> make_vec##N(const vec<L, T, Q>& v) noexcept { \
        vec<4, T, Q> whole(0, 0, 0, 1); \
        for (length_t i = 0; i < L; ++i) whole[i] = v[i]; \
        return vec<N, T, Q>(whole); \
    }
XFM_RESIZED(1)
XFM_RESIZED(2)
XFM_RESIZED(3)
XFM_RESIZED(4)
#undef XFM_RESIZED

template <class T, qualifier Q>
[[nodiscard]] T lxNorm(const vec<3, T, Q>& v, unsigned power) noexcept {
    return std::pow(glm::dot(glm::pow(glm::abs(v), vec<3, T, Q>(static_cast<T>(power))), vec<3, T, Q>(1)),
                    1 / static_cast<T>(power));
}

template <class T, qualifier Q>
[[nodiscard]] T lxNorm(const vec<3, T, Q>& a, const vec<3, T, Q>& b, unsigned power) noexcept {
    return glm::lxNorm(b - a, power);
}

/// The shorter way. With `spins` it makes that many whole turns more.
template <class T, qualifier Q>
[[nodiscard]] XFM_INLINE qua<T, Q> slerp(const qua<T, Q>& a, const qua<T, Q>& b, detail::non_deduced<T> t) noexcept {
    // xfm's is for unit quaternions. GLM's formula takes any.
    if (xfm::abs(glm::dot(a, a) - 1) + xfm::abs(glm::dot(b, b) - 1) < 16 * glm::epsilon<T>())
        return xfm::slerp(detail::own(a), detail::own(b), t);
    return glm::mix(a, glm::dot(a, b) < 0 ? -b : b, t);
}

template <class T, detail::number S, qualifier Q>
[[nodiscard]] qua<T, Q> slerp(const qua<T, Q>& a, const qua<T, Q>& b, T t, S spins) noexcept {
    const qua<T, Q> nearer = glm::dot(a, b) < 0 ? -b : b;
    if (glm::dot(a, nearer) > 1 - glm::epsilon<T>()) return glm::lerp(a, nearer, t);
    const T arc = std::acos(glm::dot(a, nearer));
    const T turned = t * (arc + static_cast<T>(spins) * xfm::pi<T>);
    return (a * std::sin(arc - turned) + nearer * std::sin(turned)) / std::sin(arc);
}

template <class T, qualifier Q>
[[nodiscard]] qua<T, Q> shortMix(const qua<T, Q>& a, const qua<T, Q>& b, detail::non_deduced<T> t) noexcept {
    return t <= 0 ? a : t >= 1 ? b : glm::slerp(a, b, t);
}

template <class T, qualifier Q>
XFM_FN qua<T, Q> fastMix(const qua<T, Q>& a, const qua<T, Q>& b, detail::non_deduced<T> t) noexcept {
    return glm::normalize(glm::lerp(a, b, t));
}

/// As in GLM, exp ignores w, and gives zero for no turn.
template <class T, qualifier Q>
[[nodiscard]] qua<T, Q> exp(const qua<T, Q>& q) noexcept {
    const vec<3, T, Q> v(q.x, q.y, q.z);
    const T size = glm::length(v);
    return size < glm::epsilon<T>() ? qua<T, Q>() : qua<T, Q>(std::cos(size), v * (std::sin(size) / size));
}

template <class T, qualifier Q>
[[nodiscard]] qua<T, Q> log(const qua<T, Q>& q) noexcept {
    const vec<3, T, Q> v(q.x, q.y, q.z);
    const T size = glm::length(v);
    if (size >= glm::epsilon<T>()) return qua<T, Q>(std::log(glm::length(q)), v * (std::atan2(size, q.w) / size));
    if (q.w == 0)
        return qua<T, Q>(std::numeric_limits<T>::infinity(), vec<3, T, Q>(std::numeric_limits<T>::infinity()));
    return qua<T, Q>(std::log(xfm::abs(q.w)), vec<3, T, Q>(q.w < 0 ? xfm::pi<T> : 0, 0, 0));
}

template <class T, qualifier Q>
[[nodiscard]] qua<T, Q> pow(const qua<T, Q>& q, T power) noexcept {
    const vec<3, T, Q> v(q.x, q.y, q.z);
    const T size = glm::length(v);
    if (xfm::abs(power) < glm::epsilon<T>()) return glm::quat_identity<T, Q>();
    if (size * size < (std::numeric_limits<T>::min)()) return qua<T, Q>(std::pow(q.w, power), vec<3, T, Q>(0));
    // Near -1, GLM measures the turn from there.
    const T turned = power * std::atan2(size, -q.w > glm::length(q) * glm::cos_one_over_two<T>() ? -q.w : q.w);
    return qua<T, Q>(std::cos(turned), v * (std::sin(turned) / size)) * std::pow(glm::length(q), power);
}

template <class T, qualifier Q>
[[nodiscard]] qua<T, Q> sqrt(const qua<T, Q>& q) noexcept {
    return glm::pow(q, T(0.5));
}

/// A cubic between two rotations, and a control point for it.
template <class T, qualifier Q>
[[nodiscard]] qua<T, Q> squad(const qua<T, Q>& a, const qua<T, Q>& b, const qua<T, Q>& afterA, const qua<T, Q>& beforeB,
                              detail::non_deduced<T> t) noexcept {
    return glm::mix(glm::mix(a, b, t), glm::mix(afterA, beforeB, t), 2 * (1 - t) * t);
}

template <class T, qualifier Q>
[[nodiscard]] qua<T, Q> intermediate(const qua<T, Q>& before, const qua<T, Q>& q, const qua<T, Q>& after) noexcept {
    return glm::exp((glm::log(after * glm::inverse(q)) + glm::log(before * glm::inverse(q))) / T(-4)) * q;
}

/// The negative w that makes q a unit quaternion.
template <class T, qualifier Q>
XFM_FN T extractRealComponent(const qua<T, Q>& q) noexcept {
    return -xfm::sqrt((glm::max)(T(0), 1 - q.x * q.x - q.y * q.y - q.z * q.z));
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> cross(const qua<T, Q>& q, const vec<3, T, Q>& v) noexcept {
    return q * v;
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> cross(const vec<3, T, Q>& v, const qua<T, Q>& q) noexcept {
    return v * q;
}

template <class T, qualifier Q>
XFM_FN vec<4, bool, Q> isnan(const qua<T, Q>& q) noexcept {
    return glm::isnan(vec<4, T, Q>(q.x, q.y, q.z, q.w));
}

template <class T, qualifier Q>
XFM_FN vec<4, bool, Q> isinf(const qua<T, Q>& q) noexcept {
    return glm::isinf(vec<4, T, Q>(q.x, q.y, q.z, q.w));
}

// The unpacking functions of GLM's core.
XFM_LEAF vec2 unpackUnorm2x16(uint bits) noexcept { return xfm::unpackUnorm2x16(bits); }
XFM_LEAF vec2 unpackSnorm2x16(uint bits) noexcept { return xfm::unpackSnorm2x16(bits); }
XFM_LEAF vec4 unpackUnorm4x8(uint bits) noexcept { return xfm::unpackUnorm4x8(bits); }
XFM_LEAF vec4 unpackSnorm4x8(uint bits) noexcept { return xfm::unpackSnorm4x8(bits); }
XFM_LEAF vec2 unpackHalf2x16(uint bits) noexcept { return xfm::unpackHalf2x16(bits); }
XFM_LEAF uvec2 unpackDouble2x32(double x) noexcept { return xfm::unpackDouble2x32(x); }
XFM_LEAF double packDouble2x32(const uvec2& v) noexcept { return xfm::packDouble2x32(detail::own(v)); }

} // namespace glm::inline XFM_GLM_SPACE

#endif
