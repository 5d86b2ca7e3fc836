// Inverses and determinants by cofactors. Each returns false, and leaves the work to careful/inverses.hpp, where
// cancellation or the range of its numbers would cost accuracy.
#ifndef XFM_DETAIL_FORMULAS_INVERSES_HPP
#define XFM_DETAIL_FORMULAS_INVERSES_HPP

#include "columns.hpp"
#include "vectors.hpp"

namespace xfm::detail::inline XFM_ISA {

// Cofactors are trusted while the determinant is at least 1/sqrt(trustRatio) of what its terms could make it.
inline constexpr float trustRatio = 0x1p12F;

// A row of a 4x4 without column i, in the order i ^ 1, i ^ 2, i ^ 3. That order is an even permutation for each i,
// so the cofactor of row r is combineVector(row r ^ 1, minors(row r ^ 2, row r ^ 3)), with no sign.
template <class N>
struct others {
    N x, y, z;
};

template <class N>
XFM_LEAF others<N> minors(const others<N>& a, const others<N>& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// For all four i at once, of the row whose halves are lanes A and A + 1 of `front` and of `back`.
template <int A, class L>
XFM_LEAF others<L> othersOf(const L& front, const L& back) noexcept {
    return {shuffle<A + 1, A, A + 1, A>(front, back), shuffle<A, A + 1, A, A + 1>(back, front),
            shuffle<A + 1, A, A + 1, A>(back, front)};
}

// With the last row of a determinant's expansion, the inverse of an affine matrix has a cofactor that equals the
// determinant. Times the reciprocal that would not always be 1.
template <class L>
XFM_LEAF L exactRatio(const L& cofactor, const L& determinant, const L& reciprocal) noexcept {
    return whereEqual(cofactor, determinant, L{1, 1, 1, 1}, cofactor * reciprocal);
}

template <class L, class T>
XFM_LEAF bool invert(const mat<T, 4, 4>& m, mat<T, 4, 4>& result, T& determinant) noexcept {
    if (XFM_CONSTANT() && mayOverflow<4>(m.columns[0], m.columns[1], m.columns[2], m.columns[3])) return false;
    const auto& c = columnsIn<L>(m);
    const L lowFront = zipLow(c.x, c.y);
    const L highFront = zipHigh(c.x, c.y);
    const L lowBack = zipLow(c.z, c.w);
    const L highBack = zipHigh(c.z, c.w);
    const others<L> x = othersOf<0>(lowFront, lowBack);
    const others<L> y = othersOf<2>(lowFront, lowBack);
    const others<L> z = othersOf<0>(highFront, highBack);
    const others<L> w = othersOf<2>(highFront, highBack);
    const others<L> zw = minors(z, w);
    const others<L> xy = minors(x, y);
    const L first = combineVector(y, zw);
    const L minusSecond = combineVector(x, zw);
    const L third = combineVector(w, xy);
    const L minusFourth = combineVector(z, xy);
    const L lastRow = shuffle<2, 3, 2, 3>(highFront, highBack);
    const L minusDet = sum4(lastRow * minusFourth);

    // What columns of these lengths could span. The last row is measured apart, so that a long translation is not
    // taken for cancellation. The comparison also fails on overflow, underflow and NaN.
    const L lengths = x.x * x.x + y.x * y.x + z.x * z.x;
    const L span = (lastRow * lastRow * lengths) * (permute<2, 3, 0, 1>(lengths) * permute<3, 2, 1, 0>(lengths));
    const L limit = minusDet * minusDet * T(trustRatio);
    if (lessBits(span, limit) != 15) [[unlikely]] {
        // A view-projection cancels more, but by less than its condition number, which no method can beat.
        const L condition =
            sum4(lengths) * sum4(first * first + minusSecond * minusSecond + third * third + minusFourth * minusFourth);
        if ((lessBits(span, condition) & lessBits(span, limit * T(trustRatio))) != 15) return false;
    }
    const L minus = T(1) / minusDet;
    const L plus = T(0) - minus;
    storeColumns<mat<T, 4, 4>, L>(
        result, {first * plus, minusSecond * minus, third * plus, exactRatio(minusFourth, minusDet, minus)});
    determinant = -minusDet[0];
    return true;
}

// The rows of the inverse of the 3x3 with the columns m.x, m.y and m.z, each in the order (z, x, y).
template <class L, class T>
XFM_LEAF bool inverseRows(const quad<L>& m, quad<L>& rows, T& determinant, bool mayBeAffine = false) noexcept {
    const L a = m.x;
    const L b = m.y;
    const L c = m.z;
    const L half = a * yzx(b);
    const L ab = half - yzx(a) * b;
    const L terms = zxy(c) * ab;
    const L det = permute<1, 1, 1, 1>(terms) + permute<2, 2, 2, 2>(terms) + permute<0, 0, 0, 0>(terms);

    // The determinant against its terms, before and after they cancel, and against the range of the elements.
    const L gross = zxy(c) * half;
    // Not by squares: a right angle leaves elements of 4e-8, and their products would be subnormal and slow.
    const L span = magnitude(gross) + magnitude(terms) + (magnitude(a) + magnitude(b) + magnitude(c) + T(0x1p-30)) * T(0x1p-40);
    if ((lessBits(span, magnitude(det) * T(64)) & lessBits(magnitude(det), L{} + safeLimit<T>) & 7) != 7) [[unlikely]]
        return false;
    const L reciprocal = T(1) / det;
    rows = {(b * yzx(c) - yzx(b) * c) * reciprocal, (c * yzx(a) - yzx(c) * a) * reciprocal,
            mayBeAffine ? exactRatio(ab, det, reciprocal) : ab * reciprocal, L{}};
    determinant = det[0];
    return true;
}

template <class M>
XFM_FN bool rowsMayOverflow(const M& m) noexcept {
    return mayOverflow<2>(m.columns[0], m.columns[1], m.columns[2]);
}

// The columns that those rows make, with 0 in the last lane.
template <class L>
XFM_LEAF quad<L> columnsOfRows(const quad<L>& rows) noexcept {
    const quad<L> zxy = transposed(rows);
    return {zxy.y, zxy.z, zxy.x, L{}};
}

// The transform with the linear part c that takes `origin` to zero.
template <class L, class V>
XFM_LEAF quad<L> undoing(const quad<L>& c, const V& origin) noexcept {
    return {c.x, c.y, c.z, L{0, 0, 0, 1} - c.x * origin.x - c.y * origin.y - c.z * origin.z};
}

template <class Four, class T, class L = three_of<Four>>
XFM_LEAF bool invert(const mat<T, 3, 3>& m, mat<T, 3, 3>& result, T& determinant) noexcept {
    quad<L> rows;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) || !inverseRows(loadColumns<L>(m), rows, determinant, true))
        return false;
    storeColumns(result, columnsOfRows(rows));
    return true;
}

template <class L, class T>
XFM_LEAF bool invert(const mat<T, 2, 2>& m, mat<T, 2, 2>& result, T& determinant) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(m.columns[0], m.columns[1])) return false;
    const L elements = load<L>(m);
    const L terms = elements * permute<3, 2, 1, 0>(elements);
    determinant = terms[0] - terms[1];
    const T squared = determinant * determinant;
    if (!inSafeRange(squared) || !(terms[0] * terms[0] < squared * trustRatio)) [[unlikely]]
        return false;
    store(result, permute<3, 1, 2, 0>(elements) * L{1, -1, -1, 1} / determinant);
    return true;
}

// Of a mat4 or an affine.
template <class Four, class M, class L = three_of<Four>>
XFM_LEAF bool invertAffine(const M& m, M& result) noexcept {
    quad<L> rows;
    typename M::value_type determinant;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) || !inverseRows(loadColumns<L>(m), rows, determinant)) return false;
    storeColumns(result, undoing(columnsOfRows(rows), m.columns[3]));
    return true;
}

// The point that m takes to p. False too if m is not exactly affine.
template <class Four, class T, class L = three_of<Four>>
XFM_LEAF bool beforeAffine(const mat<T, 4, 4>& m, const vec<T, 3>& p, vec<T, 3>& result) noexcept {
    const auto& [a, b, c, t] = m.columns;
    quad<L> rows;
    T determinant;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) ||
        magnitude(a.w) + magnitude(b.w) + magnitude(c.w) + magnitude(t.w - 1) != 0 ||
        !inverseRows(loadColumns<L>(m), rows, determinant))
        return false;
    result = xyzOf<T>(combineVector(columnsOfRows(rows), p - t.xyz()));
    return true;
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> invertRigid(const mat<T, 4, 4>& m) noexcept {
    const quad<L> c = loadColumns<L>(m);
    return fromColumns<mat<T, 4, 4>>(undoing(transposed<L>({c.x, c.y, c.z, L{}}), m.columns[3]));
}

// The inverse transpose of the upper left 3x3 of a mat4, an affine or a mat3.
template <class Four, class M, class T, class L = three_of<Four>>
XFM_LEAF bool invertForNormals(const M& m, mat<T, 3, 3>& result) noexcept {
    quad<L> n;
    T determinant;
    if ((XFM_CONSTANT() && rowsMayOverflow(m)) || !inverseRows(loadColumns<L>(m), n, determinant)) return false;
    store<0>(result, shuffle<1, 2, 0, 3>(n.x, zipLow(n.x, n.y)));
    store<4>(result, shuffle<2, 0, 1, 2>(n.y, n.z));
    result.columns[2].z = n.z[0];
    return true;
}

// The unit normal n through that matrix. False for zero too.
template <class Four, class M, class T, class L = three_of<Four>>
XFM_LEAF bool carryNormal(const M& m, const vec<T, 3>& n, vec<T, 3>& result) noexcept {
    quad<L> rows;
    T determinant;
    if ((XFM_CONSTANT() && (rowsMayOverflow(m) || mayOverflow<8>(n))) ||
        !inverseRows(loadColumns<L>(m), rows, determinant))
        return false;
    const L carried = permute<1, 2, 0, 0>(combineVector(rows, n));
    const L squares = carried * carried;
    const T squared = squares[0] + squares[1] + squares[2];
    if (!inSafeRange(squared)) [[unlikely]]
        return false;
    result = xyzOf<T>(carried / root(squared));
    return true;
}

// `undoing` for a matrix of any size.
template <real T, int N>
XFM_FN mat<T, N + 1, N + 1> undoing(const mat<T, N, N>& linear, const vec<T, N>& origin) noexcept {
    mat<T, N + 1, N + 1> result(linear);
    result.columns[N] = {T(0) - linear * origin, 1};
    return result;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
