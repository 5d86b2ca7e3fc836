// What GLM's functions need where their result is not xfm's: GLM checks no argument, and normalises nothing.
#ifndef XFM_GLM_DETAIL_FORMULAS_HPP
#define XFM_GLM_DETAIL_FORMULAS_HPP

#include "../../euler.hpp"
#include "../../glsl/angles.hpp"
#include "../../glsl/common.hpp"
#include "../../glsl/elementary.hpp"
#include "../../glsl/geometric.hpp"
#include "../../glsl/integer.hpp"
#include "../../glsl/pack.hpp"
#include "../../interop.hpp"
#include "../../projection.hpp"
#include "../../view.hpp"
#include "macros.hpp"

#include <limits>

namespace glm::inline XFM_GLM_SPACE::detail {

using xfm::detail::type_identity_t, xfm::detail::integer, xfm::detail::number, xfm::detail::real, xfm::detail::same_as;

// As constants, because CUDA's device code cannot call the standard library's functions.
template <class T>
inline constexpr T highestOf = (std::numeric_limits<T>::max)();
template <class T>
inline constexpr T leastOf = (std::numeric_limits<T>::min)();
template <class T>
inline constexpr T epsilonOf = std::numeric_limits<T>::epsilon();

XFM_FN XFM_FORCE_INLINE xfm::clip_space convention(bool leftHanded, bool zeroToOne) noexcept {
    xfm::clip_space clip = xfm::clip_space::opengl();
    clip.isLeftHanded = leftHanded;
    clip.isZeroToOne = zeroToOne;
    return clip;
}

// A perspective that scales x and y by `focal` and shifts them by `offset`. `stretch` is zFar / (zFar - zNear).
template <real T>
XFM_FN XFM_FORCE_INLINE xfm::mat<T, 4, 4> lens(xfm::vec<T, 2> focal, xfm::vec<T, 2> offset, T zNear, T stretch,
                                               xfm::clip_space clip) noexcept {
    const T forward = static_cast<T>(clip.forwardZ());
    const T depths = static_cast<T>(1 - clip.nearDepth()) * stretch;
    return {{focal.x, 0, 0, 0},
            {0, focal.y, 0, 0},
            {offset * -forward + 0, (depths + static_cast<T>(clip.nearDepth())) * forward, forward},
            {0, 0, -depths * zNear, 0}};
}

template <real T>
XFM_FN XFM_FORCE_INLINE xfm::vec<T, 2> focalLengths(T fovy, T aspect) noexcept {
    const auto half = xfm::detail::sinCos<T>(fovy * 0.5);
    return {half.cos / half.sin / aspect, half.cos / half.sin};
}

template <real T, class U>
XFM_FN XFM_FORCE_INLINE xfm::mat<T, 4, 4> toWindow(const xfm::vec<U, 4>& rect, bool zeroToOne) noexcept {
    const xfm::vec<T, 4> r(rect);
    const T depth = zeroToOne ? 1 : T(0.5);
    return {{r.z / 2, 0, 0, 0}, {0, r.w / 2, 0, 0}, {0, 0, depth, 0}, {r.x + r.z / 2, r.y + r.w / 2, 1 - depth, 1}};
}

template <class T, int N>
XFM_FN XFM_FORCE_INLINE xfm::vec<T, N> withXyz(const xfm::vec<T, N>& v, const xfm::vec<T, 3>& xyz) noexcept {
    if constexpr (N == 3) return xyz;
    else return {xyz, v.w};
}

// GLM takes a quaternion for a unit one, so one of another length scales and shears.
template <class T>
XFM_FN XFM_INLINE xfm::vec<T, 3> turnedByUnit(const xfm::basic_quat<T>& q, const xfm::vec<T, 3>& v) noexcept {
    using namespace xfm::detail;
    if constexpr (usesRegisters<T> && of_floats<T>)
        if (!XFM_CONSTANT()) return rotateInRegisters<T>(toLanes(q), 2, v);
    const xfm::vec<T, 3> t = cross(q.xyz(), v);
    return v + (t * q.w + cross(q.xyz(), t)) * 2;
}

template <int N, class T>
XFM_FN XFM_INLINE xfm::mat<T, N, N> matrixOfUnit(const xfm::basic_quat<T>& q) noexcept {
    using namespace xfm::detail;
    if constexpr (N == 4 && usesRegisters<T>)
        if (!XFM_CONSTANT()) return composeInRegisters<T>(xfm::vec<T, 3>(0), toLanes(q), 2, xfm::vec<T, 3>(1));
    const auto& [x, y, z, w] = q;
    // clang-format off
    return xfm::mat<T, N, N>(xfm::mat<T, 3, 3>::fromRows({1 - (y * y + z * z) * 2, (x * y - z * w) * 2,     (z * x + y * w) * 2},
                                                         {(x * y + z * w) * 2,     1 - (z * z + x * x) * 2, (y * z - x * w) * 2},
                                                         {(z * x - y * w) * 2,     (y * z + x * w) * 2,     1 - (x * x + y * y) * 2}));
    // clang-format on
}

// The component that a quaternion is worked out from, which comes out positive. The last two take w wherever it is
// above a half, and else the largest of the others: the first or the last of equals.
enum class pivot { largest, w_or_first, w_or_last };

template <real T>
XFM_FN xfm::basic_quat<T> quatFrom(const xfm::mat<T, 3, 3>& m, pivot rule) noexcept {
    const auto& [x, y, z] = m.columns;
    // Row i is the quaternion times four times its component i.
    const xfm::vec<T, 4> rows[] = {{1 + x.x - y.y - z.z, x.y + y.x, z.x + x.z, y.z - z.y},
                                   {x.y + y.x, 1 + y.y - x.x - z.z, y.z + z.y, z.x - x.z},
                                   {z.x + x.z, y.z + z.y, 1 + z.z - x.x - y.y, x.y - y.x},
                                   {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z}};
    int best = 3;
    if (rule == pivot::largest) {
        const T sums[] = {x.x - y.y - z.z, y.y - x.x - z.z, z.z - x.x - y.y, x.x + y.y + z.z};
        for (int i = 0; i < 3; ++i) best = sums[i] > sums[best] ? i : best;
    } else if (!(x.x + y.y + z.z > 0)) {
        best = 0;
        for (int i = 1; i < 3; ++i)
            best = m[i][i] > m[best][best] || (rule == pivot::w_or_last && m[i][i] == m[best][best]) ? i : best;
    }
    return xfm::detail::asQuat(rows[best] / (2 * xfm::sqrt(rows[best][best])));
}

// Of two signs, GLM calls scalars unequal, and components equal if their magnitudes are.
template <real T>
XFM_FN XFM_FORCE_INLINE bool withinUlps(T a, T b, int ulps, bool isComponent) noexcept {
    using bits = xfm::detail::bits_of<T>;
    const auto x = __builtin_bit_cast(bits, a);
    const auto y = __builtin_bit_cast(bits, b);
    if (((x ^ y) & xfm::detail::signBit<T>) != 0) return isComponent && (x ^ y) == xfm::detail::signBit<T>;
    return ulps >= 0 && (x < y ? y - x : x - y) <= static_cast<bits>(ulps);
}

// The bits of an integer of any size, with zeros above them.
template <integer T>
XFM_FN XFM_FORCE_INLINE unsigned long long bitsIn(T x) noexcept {
    return static_cast<unsigned long long>(x) & ~0ULL >> (64 - 8 * sizeof(T));
}

// The highest of them that is set, or -1.
XFM_FN XFM_FORCE_INLINE int highestBit(unsigned long long bits) noexcept {
    const auto high = static_cast<unsigned>(bits >> 32);
    return high != 0 ? 32 + xfm::findMSB(high) : xfm::findMSB(static_cast<unsigned>(bits));
}

// Halves go away from zero.
template <int Bits, bool Signed, int N>
XFM_FN XFM_FORCE_INLINE unsigned packFixed(const xfm::vec<float, N>& v) noexcept {
    const xfm::vec<int, N> steps(round(clamp(v, -int{Signed}, 1) * ((1 << (Bits - Signed)) - 1)));
    unsigned bits = 0;
    for (int i = 0; i < N; ++i) bits |= (static_cast<unsigned>(steps[i]) & ((1U << Bits) - 1)) << Bits * i;
    return bits;
}

// What make_vec3 and its kin read from doubles. GLM narrows any dvec3 without being asked, and xfm only this one.
template <class Wide, class Narrow>
struct narrowable : Wide {
    XFM_MEMBER narrowable(const Wide& value) noexcept : Wide(value) {}
    XFM_MEMBER operator Narrow() const noexcept { return Narrow(static_cast<const Wide&>(*this)); }
};

template <class X, class Narrow, class T>
XFM_FN auto readAs(const T* scalars) noexcept {
    if constexpr (requires(X x) { x.data(); }) {
        return xfm::detail::conditional_t<same_as<T, double>, narrowable<X, Narrow>, X>(xfm::load<X>(scalars));
    } else {
        X x;
        if constexpr (requires { x[0][0]; }) {
            for (length_t c = 0; c < x.length(); ++c)
                x[c] = readAs<typename X::col_type, void>(scalars + c * x[0].length());
        } else {
            for (length_t i = 0; i < x.length(); ++i) x[i] = scalars[i];
        }
        return x;
    }
}

template <class X>
XFM_FN XFM_FORCE_INLINE X exchanged(X& x, const X& next) noexcept {
    const X before = x;
    x = next;
    return before;
}

// One of xfm's types, or of the drop-in's.
template <class X>
concept has_scalars = xfm::detail::packed<X> || requires {
    typename X::length_type;
    X::length();
};

} // namespace glm::inline XFM_GLM_SPACE::detail

#endif
