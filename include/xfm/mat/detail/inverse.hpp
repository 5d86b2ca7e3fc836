// The steps, guards and second forms of the inverses.
#ifndef XFM_MAT_DETAIL_INVERSE_HPP
#define XFM_MAT_DETAIL_INVERSE_HPP

#include "determinant.hpp"

namespace xfm::detail::inline XFM_ISA {

// The cofactors of the first column of (v, a, b, c), so that their dot product with v is its determinant.
template <class T>
XFM_FN XFM_INLINE vec<T, 4> cofactorColumn(const vec<T, 4>& a, const vec<T, 4>& b, const vec<T, 4>& c) noexcept {
    // The 2x2 minors of the upper and of the lower two rows, each without the column that it is named for.
    const T upperA = b.x * c.y - c.x * b.y;
    const T upperB = c.x * a.y - a.x * c.y;
    const T upperC = a.x * b.y - b.x * a.y;
    const T lowerA = b.z * c.w - c.z * b.w;
    const T lowerB = c.z * a.w - a.z * c.w;
    const T lowerC = a.z * b.w - b.z * a.w;
    return {a.y * lowerA + b.y * lowerB + c.y * lowerC, -(a.x * lowerA + b.x * lowerB + c.x * lowerC),
            a.w * upperA + b.w * upperB + c.w * upperC, -(a.z * upperA + b.z * upperB + c.z * upperC)};
}

// The transposed matrix of the cofactors. Each row is perpendicular to all of m's columns but one.
template <class T, int N>
XFM_FN XFM_INLINE mat<T, N, N> adjugate(const mat<T, N, N>& m) noexcept {
    const auto& c = m.columns;
    if constexpr (N == 2) return {c[1].y, -c[0].y, -c[1].x, c[0].x};
    else if constexpr (N == 3) return mat<T, 3, 3>::fromRows(cross(c[1], c[2]), cross(c[2], c[0]), cross(c[0], c[1]));
    else
        return mat<T, 4, 4>::fromRows(cofactorColumn(c[1], c[2], c[3]), cofactorColumn(c[0], c[3], c[2]),
                                      cofactorColumn(c[3], c[0], c[1]), cofactorColumn(c[2], c[1], c[0]));
}

// The determinant, where the adjugate is at hand. A debug build would work it out again.
template <class T, int N>
XFM_FN XFM_INLINE T determinantByCofactors(const mat<T, N, N>& m, const mat<T, N, N>& adjugated) noexcept {
    const auto& c = m.columns;
    if constexpr (N < 4) return determinantByCofactors(m);
    else return dot(vec<T, 4>(c[0].w, c[1].w, c[2].w, c[3].w), adjugated.columns[3]);
}

// cofactor / det. That of a 2D transform's last element equals the determinant, and times the reciprocal it would not
// always give 1.
template <floating T>
XFM_FN XFM_INLINE T exactRatio(const T& cofactor, const T& det) noexcept {
    return blend(cofactor == det, T(1), cofactor * (1 / det));
}

// An adjugate divided by its determinant, where the last element of a 2D transform comes out as exactly 1.
template <class T, int N>
XFM_FN XFM_INLINE mat<T, N, N> overDeterminant(const mat<T, N, N>& m, const T& det) noexcept {
    const auto& c = m.columns;
    if constexpr (N == 2) {
        const vec<T, 4> all = vec<T, 4>(c[0], c[1]) / det;
        return {all.x, all.y, all.z, all.w};
    } else if constexpr (N == 3) {
        mat<T, 3, 3> result = m * (1 / det);
        result.columns[2].z = exactRatio(c[2].z, det);
        return result;
    } else {
        return m * (1 / det);
    }
}

// For each of the four columns in its lane: a row of the other three, in the order of the formula. The row is lanes A
// and A + 1 of `front` and of `back`.
template <int A, class L>
XFM_INLINE vec<L, 3> minorRow(const L& front, const L& back) noexcept {
    return {shuffle<A + 1, A, A + 1, A>(front, back), shuffle<A, A + 1, A, A + 1>(back, front),
            shuffle<A + 1, A, A + 1, A>(back, front)};
}

// The rows of the inverse of a 3x3 times its determinant, each in the order (z, x, y).
template <class T>
struct cofactor_rows {
    four<T> x, y, z, det;
    bool trusted;

    template <class M>
    XFM_INLINE explicit cofactor_rows(const M& m) noexcept {
        const auto [a, b, c, unused] = columnsOf(m);
        x = b * yzx(c) - yzx(b) * c;
        y = c * yzx(a) - yzx(c) * a;
        z = a * yzx(b) - yzx(a) * b;
        const four<T> terms = zxy(c) * z;
        det = spread<1>(terms) + spread<2>(terms) + spread<0>(terms);
        const four<T> rows = abs(a) + abs(b) + abs(c);
        trusted = (setLanes(fillsCube(rows, det)) & 7) == 7;
        if (!trusted) [[unlikely]]
            trusted = (setLanes(isTrustedTerm(z, a * yzx(b), zxy(c), rows, det)) & 7) == 7;
    }

    // The columns of the inverse, and zero.
    [[nodiscard]] XFM_INLINE four_columns<four<T>> inverted() const noexcept {
        const four<T> reciprocal = 1 / det;
        four_columns<four<T>> c{x * reciprocal, y * reciprocal, z * reciprocal, 0};
        transposeFours(c.x, c.y, c.z, c.w);
        return {c.y, c.z, c.x, c.w};
    }
};

template <class T>
struct inverse_guard {
    template <int N>
    XFM_FN static bool_for<T> isOrdinary(const mat<T, N, N>& m) noexcept {
        if constexpr (N == 4) {
            const mat<T, 4, 4> adjugated = adjugate(m);
            return isTrusted(m, determinantByCofactors(m, adjugated), adjugated);
        } else {
            return isTrusted(m, determinantByCofactors(m));
        }
    }

    template <int N>
    XFM_FN static mat<T, N, N> careful(mat<T, N, N> m) noexcept {
        return mat<T, N, N>(invertCarefully(mat<T, 4, 4>(m)).inverse);
    }

    XFM_INLINE static mat<T, 3, 3> inRegisters(const mat<T, 3, 3>& m) noexcept
        requires of_floats<T>
    {
        const cofactor_rows<T> rows(m);
        if (!rows.trusted) [[unlikely]]
            return reloaded(carefully<inverse_guard>(m));
        const auto [x, y, z, zero] = rows.inverted();
        mat<T, 3, 3> result = toMatrix<mat<T, 3, 3>>(x, y, z, zero);
        result.columns[2].z = toVector(exactRatio(rows.z, rows.det)).x;
        return result;
    }

    XFM_INLINE static mat<T, 4, 4> inRegisters(const mat<T, 4, 4>& m) noexcept {
        using L = four<T>;
        const four_columns<L> c = columnsOf(m);
        const L lowFront = zip<0>(c.x, c.y);
        const L highFront = zip<2>(c.x, c.y);
        const L lowBack = zip<0>(c.z, c.w);
        const L highBack = zip<2>(c.z, c.w);
        const vec<L, 3> x = minorRow<0>(lowFront, lowBack);
        const vec<L, 3> y = minorRow<2>(lowFront, lowBack);
        const vec<L, 3> z = minorRow<0>(highFront, highBack);
        const vec<L, 3> w = minorRow<2>(highFront, highBack);
        const L first = dot(y, cross(z, w));
        const L minusSecond = dot(x, cross(z, w));
        const L third = dot(w, cross(x, y));
        const L minusFourth = dot(z, cross(x, y));
        const L lastRow = shuffle<2, 3, 2, 3>(highFront, highBack);
        const L minusDet = sumOf(lastRow * minusFourth);

        // The two tests of `isTrusted`.
        const L lengths = x.x * x.x + y.x * y.x + z.x * z.x;
        const L span = (lastRow * lastRow * lengths) * (permute<2, 3, 0, 1>(lengths) * permute<3, 2, 1, 0>(lengths));
        const L limit = minusDet * minusDet * (trustRatio * trustRatio);
        if (!detail::all(span < limit)) [[unlikely]] {
            const L condition = sumOf(lengths) * sumOf(first * first + minusSecond * minusSecond + third * third +
                                                       minusFourth * minusFourth);
            if (!detail::all(span < minUnchecked(limit * (trustRatio * trustRatio), condition)))
                return reloaded(carefully<inverse_guard>(m));
        }
        const L minus = 1 / minusDet;
        return toMatrix<mat<T, 4, 4>>(first * -minus, minusSecond * minus, third * -minus, minusFourth * minus);
    }
};

// The inverse of a mat4 or an affine, whose last row is not looked at.
template <class T>
struct affine_inverse_guard {
    XFM_FN static bool_for<T> isOrdinary(const auto& m) noexcept {
        return isTrusted(linearPart(m), determinantByCofactors(linearPart(m)));
    }

    template <class M>
    XFM_FN static M careful(M m) noexcept {
        const auto& [x, y, z, origin] = m.columns;
        return M(invertCarefully<T>({{x.xyz(), 0}, {y.xyz(), 0}, {z.xyz(), 0}, {origin.xyz(), 1}}).inverse);
    }

    template <class M>
        requires of_floats<T>
    XFM_INLINE static M inRegisters(const M& m) noexcept {
        const cofactor_rows<T> rows(m);
        if (!rows.trusted) [[unlikely]]
            return reloaded(carefully<affine_inverse_guard>(m));
        const auto [x, y, z, zero] = rows.inverted();
        const auto& t = m.columns[3];
        return toMatrix<M>(x, y, z, withLast(0 - (x * t.x + y * t.y + z * t.z), 1));
    }
};

template <class M, class T = typename M::value_type>
XFM_FN XFM_INLINE M invertAffine(const M& m) noexcept {
    const auto formula = [](const M& a) {
        const mat<T, 3, 3> linear = linearPart(a);
        return M(withOriginAt(adjugate(linear) * (1 / determinantByCofactors(linear)), a.columns[3].xyz()));
    };
    return guarded<affine_inverse_guard<T>>(formula, m);
}

// Whether the last row is exactly (0, 0, 0, 1).
template <class T>
XFM_FN XFM_INLINE bool_for<T> isExactlyAffine(const mat<T, 4, 4>& m) noexcept {
    const auto bits = [&m](int c) XFM_INLINE_LAMBDA { return bitCast<bits_of<T>>(m.columns[c].w); };
    return ((bits(0) | bits(1) | bits(2)) << 1 | (bits(3) ^ bitCast<bits_of<T>>(T(1)))) == 0U;
}

template <class T>
struct rigid_inverse_form {
    XFM_INLINE static mat<T, 4, 4> inRegisters(const mat<T, 4, 4>& m) noexcept {
        four_columns<four<T>> c = columnsOf(m);
        c.w = 0;
        transposeFours(c.x, c.y, c.z, c.w);
        const vec<T, 4>& t = m.columns[3];
        return toMatrix<mat<T, 4, 4>>(c.x, c.y, c.z, withLast(0 - (c.x * t.x + c.y * t.y + c.z * t.z), 1));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
