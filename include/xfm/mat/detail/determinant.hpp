// The steps and the guard of the determinant.
#ifndef XFM_MAT_DETAIL_DETERMINANT_HPP
#define XFM_MAT_DETAIL_DETERMINANT_HPP

#include "conditioning.hpp"
#include "singular.hpp"

namespace xfm::detail::inline XFM_ISA {

// v with component K first, and the others following round.
template <int K, class V>
XFM_FN XFM_FORCE_INLINE V turned(const V& v) noexcept {
    if constexpr (in_lanes<V>) return permute<K, (K + 1) % 4, (K + 2) % 4, (K + 3) % 4>(v);
    else return {member<K>(v), member<(K + 1) % 4>(v), member<(K + 2) % 4>(v), member<(K + 3) % 4>(v)};
}

// The 2x2 minors of the columns a and b, of each row and the one K further on.
template <int K, class V>
XFM_FN XFM_INLINE V minors(const V& a, const V& b) noexcept {
    return a * turned<K>(b) - turned<K>(a) * b;
}

// Laplace's expansion of four columns, which are vectors or registers. The determinant is the first component.
template <class V>
XFM_FN XFM_INLINE V expansion(const V& a, const V& b, const V& c, const V& d) noexcept {
    const V terms = minors<1>(a, b) * turned<2>(minors<1>(c, d)) - a * turned<2>(b) * turned<1>(minors<2>(c, d));
    const V pairs = terms + turned<2>(terms);
    return pairs - turned<1>(pairs);
}

template <class T, int N>
XFM_FN XFM_INLINE T determinantByCofactors(const mat<T, N, N>& m) noexcept {
    const auto& c = m.columns;
    if constexpr (N == 2) return cross(c[0], c[1]);
    else if constexpr (N == 3) return dot(cross(c[0], c[1]), c[2]);
    else return expansion(c[0], c[1], c[2], c[3]).x;
}

// A second try, with a test by columns. A float in double may cancel by 24 bits.
template <class T>
struct determinant_in_double_guard : result_guard<T> {
    XFM_FN static bool isCertain(double det, const as_dmat<T>& m) noexcept {
        return inSafeRange(det * det) && exceedsSpans(m, det * det * (of_floats<T> ? 0x1p48 : 0x1p24));
    }

    XFM_FN static double careful(as_dmat<T> m) noexcept { return invertCarefully(mat<T, 4, 4>(m)).determinant; }
};

template <class T>
struct determinant_guard : result_guard<T> {
    static constexpr auto mostCancelled = byType<T>(0x1p10, 0x1p14);
    static constexpr auto tiny = byType<T>(0x1p-30, 0x1p-250); // as a floor, it fails what might underflow

    // The most that each element of d could span with the other rows.
    template <class V>
    XFM_FN XFM_INLINE static V spans(const V& a, const V& b, const V& c, const V& d) noexcept {
        const V rows = (abs(a) + abs(b)) + (abs(c) + tiny);
        return (abs(d) + tiny) * turned<1>(rows) * (turned<2>(rows) * turned<3>(rows));
    }

    // The same for dot(area, c), where each component of `area` is the difference of `product` and another.
    template <class V>
    XFM_FN XFM_INLINE static V termSizes(const V& c, const V& product, const V& area) noexcept {
        return abs(c) * (abs(product) + abs(area) + tiny * tiny);
    }

    template <int N>
    XFM_FN static bool_for<T> isCertain(const T& det, const mat<T, N, N>& m) noexcept {
        const auto& c = m.columns;
        const T limit = abs(det) * mostCancelled;
        if constexpr (N == 2) {
            return isTrusted(m, det);
        } else if constexpr (N == 3) {
            const vec<T, 3> products(c[0].y * c[1].z, c[0].z * c[1].x, c[0].x * c[1].y);
            const auto [x, y, z] = termSizes(c[2], products, cross(c[0], c[1]));
            return x < limit && y < limit && z < limit && limit < largest<T>;
        } else {
            const auto [x, y, z, w] = spans(c[0], c[1], c[2], c[3]);
            return x < limit && y < limit && z < limit && w < limit && limit < largest<T>;
        }
    }

    XFM_INLINE static T inRegisters(const mat<T, 3, 3>& m) noexcept
        requires of_floats<T>
    {
        const auto [a, b, c, unused] = columnsOf(m);
        const four<T> area = a * yzx(b) - yzx(a) * b; // in the order (z, x, y)
        const vec<T, 4> terms = toVector(zxy(c) * area);
        const T det = terms.y + terms.z + terms.x;
        const T limit = abs(det) * mostCancelled;
        if ((setLanes(termSizes(zxy(c), a * yzx(b), area) < limit) & 7) == 7 && limit < largest<T>) [[likely]]
            return det;
        return carefully<determinant_guard>(m);
    }

    XFM_INLINE static T inRegisters(const mat<T, 4, 4>& m) noexcept
        requires of_floats<T>
    {
        const auto [a, b, c, d] = columnsOf(m);
        const four<T> det = expansion(a, b, c, d);
        const four<T> limit = abs(det) * mostCancelled;
        if (detail::all(spans(a, b, c, d) < limit) && toVector(limit).x < largest<T>) [[likely]]
            return toVector(det).x;
        return carefully<determinant_guard>(m);
    }

    template <int N>
    XFM_FN static T careful(mat<T, N, N> m) noexcept {
        const auto inDouble = [](const as_dmat<T>& whole) { return determinantByCofactors(whole); };
        return saturated<T>(guarded<determinant_in_double_guard<T>>(inDouble, as_dmat<T>(m)));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
