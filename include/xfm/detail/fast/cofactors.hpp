// Inverses with a row to a register. See registers.hpp.
#ifndef XFM_DETAIL_FAST_COFACTORS_HPP
#define XFM_DETAIL_FAST_COFACTORS_HPP

#include "../careful/inverses.hpp"
#include "../numbers/conditioning.hpp"
#include "registers.hpp"

namespace xfm::detail::inline XFM_ISA::fast {

// For each of the four columns in its lane: a row of the other three, in the order of the formula. The row is lanes A
// and A + 1 of `front` and of `back`.
template <int A, class L>
XFM_INLINE vec<L, 3> othersOf(const L& front, const L& back) noexcept {
    return {shuffle<A + 1, A, A + 1, A>(front, back), shuffle<A, A + 1, A, A + 1>(back, front),
            shuffle<A + 1, A, A + 1, A>(back, front)};
}

// The row "inverse".
template <class T>
XFM_WHOLE mat<T, 4, 4> inverse4x4(const mat<T, 4, 4>& m) noexcept {
    using L = four<T>;
    const columns<L> c = columnsOf(m);
    const L lowFront = zip<0>(c.x, c.y);
    const L highFront = zip<2>(c.x, c.y);
    const L lowBack = zip<0>(c.z, c.w);
    const L highBack = zip<2>(c.z, c.w);
    const vec<L, 3> x = othersOf<0>(lowFront, lowBack);
    const vec<L, 3> y = othersOf<2>(lowFront, lowBack);
    const vec<L, 3> z = othersOf<0>(highFront, highBack);
    const vec<L, 3> w = othersOf<2>(highFront, highBack);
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
            return copied(carefulInverse(m));
    }
    const L minus = 1 / minusDet;
    return toMatrix<mat<T, 4, 4>>(first * -minus, minusSecond * minus, third * -minus,
                                  exactRatio(minusFourth, minusDet, minus));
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
        trusted = (setLanes(isTrustedTerm(z, a * yzx(b), zxy(c), abs(a) + abs(b) + abs(c), det)) & 7) == 7;
    }
};

// The row "normal matrix".
template <class M, class T = typename M::value_type>
XFM_WHOLE mat<T, 3, 3> normalMatrixOf(const M& m) noexcept {
    const cofactor_rows<T> rows(m);
    if (!rows.trusted) [[unlikely]]
        return copied(carefulNormalMatrix(linearPart(m)));
    const four<T> reciprocal = 1 / rows.det;
    const four<T> x = rows.x * reciprocal;
    const four<T> y = rows.y * reciprocal;
    const four<T> z = rows.z * reciprocal;
    mat<T, 3, 3> result;
    storeAt(result.data(), shuffle<1, 2, 0, 3>(x, zip<0>(x, y)));
    storeAt(result.data() + 4, shuffle<2, 0, 1, 2>(y, z));
    result.columns[2].z = toVector(z).x;
    return result;
}

// The rows "inverse 3x3" and "affineInverse", of a mat3, a mat4 or an affine.
template <class M, class T = typename M::value_type>
XFM_WHOLE M inverse3x3(const M& m) noexcept {
    cofactor_rows<T> rows(m);
    if (!rows.trusted) [[unlikely]] {
        if constexpr (sizeof m == 9 * sizeof(T)) return copied(carefulInverse(m));
        else return M(withOriginAt(carefulInverse(linearPart(m)), m.columns[3].xyz()));
    }
    const four<T> reciprocal = 1 / rows.det;
    columns<four<T>> c{rows.x * reciprocal, rows.y * reciprocal, exactRatio(rows.z, rows.det, reciprocal), 0};
    transposeFours(c.x, c.y, c.z, c.w);
    if constexpr (sizeof m > 9 * sizeof(T))
        c.w = withLast(0 - (c.y * m.columns[3].x + c.z * m.columns[3].y + c.x * m.columns[3].z), 1);
    return toMatrix<M>(c.y, c.z, c.x, c.w);
}

// The row "rigidInverse".
template <class T>
XFM_WHOLE mat<T, 4, 4> rigidInverseOf(const mat<T, 4, 4>& m) noexcept {
    columns<four<T>> c = columnsOf(m);
    c.w = 0;
    transposeFours(c.x, c.y, c.z, c.w);
    const vec<T, 4>& t = m.columns[3];
    return toMatrix<mat<T, 4, 4>>(c.x, c.y, c.z, withLast(0 - (c.x * t.x + c.y * t.y + c.z * t.z), 1));
}

} // namespace xfm::detail::inline XFM_ISA::fast

#endif
