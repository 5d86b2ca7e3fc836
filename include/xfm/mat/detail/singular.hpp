// The inverse and the determinant of a matrix that is singular, nearly so, tiny or huge.
#ifndef XFM_MAT_DETAIL_SINGULAR_HPP
#define XFM_MAT_DETAIL_SINGULAR_HPP

#include "columns.hpp"

namespace xfm::detail::inline XFM_ISA {

template <real T>
struct inversion {
    mat<T, 4, 4> inverse; // NaN if the matrix is singular
    T determinant;
    bool reliable; // false if rounding the elements could have made it singular, or the inverse overflows
};

// x * 2^exponent, also where that power alone is out of range.
template <real T>
XFM_FN T timesPowerOfTwo(T x, int exponent) noexcept {
    while (exponent != 0) {
        const int step = exponent < -1000 ? -1000 : exponent > 1000 ? 1000 : exponent;
        if (step > 0 && abs(x) > largest<T> * powerOfTwo<T>(-step)) return infinityLike<T>(x);
        x = opaque(x * powerOfTwo<T>(step));
        exponent -= step;
    }
    return x;
}

// Row r without this column, in the order column ^ 1, column ^ 2, column ^ 3. That is an even permutation for each
// column, so a cofactor is a triple product of these, with no sign.
template <class P>
XFM_FN XFM_FORCE_INLINE vec<P, 3> minorRow(const double (&m)[4][4], int column, int r) noexcept {
    return {m[column ^ 1][r], m[column ^ 2][r], m[column ^ 3][r]};
}

// The determinant with every term taken as positive, which bounds its rounding.
XFM_FN double permanentOf(const double (&m)[4][4]) noexcept {
    double sum = 0;
    for (int c = 0; c < 4; ++c) {
        for (int k = 1; k < 4; ++k) {
            const int i = c ^ (k % 3 + 1);
            const int j = i ^ k;
            sum += abs(m[c][0] * m[c ^ k][1]) * (abs(m[i][2] * m[j][3]) + abs(m[j][2] * m[i][3]));
        }
    }
    return sum;
}

// A smaller matrix comes completed from the identity.
template <real T>
XFM_FN XFM_NOINLINE inversion<T> invertCarefully(const mat<T, 4, 4>& matrix) noexcept {
    // Double has the range for any product of floats. Doubles have their columns and then their rows scaled to 1.
    const auto elements = __builtin_bit_cast(scalars_of<mat<T, 4, 4>>, matrix);
    double m[4][4];
    double scales[2][4];
    int exponent = 0;
    for (int i = 0; i < 16; ++i) m[i / 4][i % 4] = elements.at[i];
    for (int line = 0; line < 8; ++line) {
        double& scale = scales[line / 4][line % 4] = 1;
        if constexpr (same_as<T, double>) {
            const auto at = [&m, line](int i) -> double& { return line < 4 ? m[line][i] : m[i][line - 4]; };
            scale = unitScale(largestMagnitude(vec<T, 4>(at(0), at(1), at(2), at(3))));
            for (int i = 0; i < 4; ++i) at(i) = opaque(at(i) * scale);
            exponent -= exponentOf(scale);
        }
    }

    using P = precise<T>;
    const double noise = permanentOf(m) * (same_as<T, float> ? 0x1p-49 : 0x1p-100);
    double cofactors[4][4];
    P sum = 0;
    for (int i = 0; i < 16 && noise != 0; ++i) {
        const int c = i / 4;
        const int r = i % 4;
        const P cofactor = dot(minorRow<P>(m, c, r ^ 1), cross(minorRow<P>(m, c, r ^ 2), minorRow<P>(m, c, r ^ 3)));
        cofactors[c][r] = opaque(static_cast<double>(cofactor));
        if (r == 3) sum = sum + opaque(cofactor) * P(m[c][r]);
    }
    const double determinant = opaque(static_cast<double>(sum));
    scalars_of<mat<T, 4, 4>> inverse;
    if (abs(determinant) <= noise) {
        for (T& element : inverse.at) element = notANumber<T>();
        return {__builtin_bit_cast(mat<T, 4, 4>, inverse), 0, false};
    }

    double sensitivity = 0; // the determinant's relative change for a relative change of the elements
    bool finite = true;
    for (int i = 0; i < 16; ++i) {
        const int c = i % 4;
        const int r = i / 4;
        // The test keeps the last element of an affine inverse at 1 where division is by a reciprocal.
        const double element = cofactors[c][r] == determinant ? 1 : opaque(cofactors[c][r] / determinant);
        sensitivity += abs(element * m[c][r]);
        inverse.at[i] = static_cast<T>(opaque(element * scales[0][c]) * scales[1][r]);
        finite = finite && isFinite(inverse.at[i]);
    }
    return {__builtin_bit_cast(mat<T, 4, 4>, inverse),
            saturated<T>(same_as<T, float> ? determinant : timesPowerOfTwo(determinant, exponent)),
            finite && sensitivity * epsilon<T> < 1};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
