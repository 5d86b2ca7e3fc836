// Textbook formulas in high precision, written without xfm's arithmetic: where expected values come from.
#pragma once

#include "random.hpp"

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <limits>

namespace ref {

// Quadruple precision for sums and products, which may cancel. Long double serves for sines and arctangents.
#if defined(__SIZEOF_FLOAT128__) && defined(__x86_64__)
__extension__ using real = __float128;
#else
using real = long double;
#endif

// MSVC's long double is only a double, which cannot judge doubles to a few eps. Their tests are left out there.
#define XFM_CAN_JUDGE_DOUBLE (LDBL_MANT_DIG > DBL_MANT_DIG)

inline const real pi = real{3.141592653589793} + 1.2246467991473532e-16;

inline real abs(real x) { return x < 0 ? -x : x; }

// Near pi/2, not every C library keeps the digits that are left.
inline real cos(real x) {
    return abs(x) < 2 ? std::sin(static_cast<long double>(pi / 2 - abs(x))) : std::cos(static_cast<long double>(x));
}
inline real sin(real x) { return std::sin(static_cast<long double>(x)); }
inline real tan(real x) { return sin(x) / cos(x); }
inline real atan2(real y, real x) { return std::atan2(static_cast<long double>(y), static_cast<long double>(x)); }

inline real sqrt(real x) {
    const real y = std::sqrt(static_cast<long double>(x));
    return y > 0 ? (y + x / y) / 2 : y;
}

// Up to four components; the rest are zero.
struct vector {
    std::array<real, 4> at{};

    vector(real x = 0, real y = 0, real z = 0, real w = 0) : at{x, y, z, w} {}

    template <class T, int N>
    vector(const xfm::vec<T, N>& v) {
        for (int i = 0; i < N; ++i) (*this)[i] = v[i];
    }

    template <class T>
    vector(const xfm::basic_quat<T>& q) : at{q.x, q.y, q.z, q.w} {}

    real& operator[](int i) { return at[static_cast<std::size_t>(i)]; }
    real operator[](int i) const { return at[static_cast<std::size_t>(i)]; }
    vector withW(real w) const { return {at[0], at[1], at[2], w}; }
};

inline vector operator+(const vector& a, const vector& b) {
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]};
}
inline vector operator*(const vector& a, real s) { return {a[0] * s, a[1] * s, a[2] * s, a[3] * s}; }
inline vector operator-(const vector& a, const vector& b) { return a + b * -1; }
inline vector magnitudes(const vector& a) { return {abs(a[0]), abs(a[1]), abs(a[2]), abs(a[3])}; }
inline real dot(const vector& a, const vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]; }
inline real length(const vector& a) { return sqrt(dot(a, a)); }
inline vector unit(const vector& a) { return length(a) == 0 ? a : a * (1 / length(a)); }
inline vector divided(const vector& a) { return (a * (1 / a[3])).withW(0); }
inline real largest(const vector& a) { return std::max({abs(a[0]), abs(a[1]), abs(a[2]), abs(a[3])}); }

inline vector cross(const vector& a, const vector& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

// Written by rows. A smaller matrix is completed with zeros.
struct matrix {
    std::array<vector, 4> rows;

    matrix(const vector& a = {}, const vector& b = {}, const vector& c = {}, const vector& d = {}) : rows{a, b, c, d} {}

    template <class T, int C, int R>
    matrix(const xfm::mat<T, C, R>& m) {
        for (int c = 0; c < C; ++c) {
            for (int r = 0; r < R; ++r) (*this)[r][c] = m[c][r];
        }
    }

    vector& operator[](int r) { return rows[static_cast<std::size_t>(r)]; }
    const vector& operator[](int r) const { return rows[static_cast<std::size_t>(r)]; }
    vector column(int c) const { return {rows[0][c], rows[1][c], rows[2][c], rows[3][c]}; }
};

inline matrix identity() { return {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}; }
inline matrix transposed(const matrix& m) { return {m.column(0), m.column(1), m.column(2), m.column(3)}; }
inline matrix linear(const matrix& m) { return {m[0].withW(0), m[1].withW(0), m[2].withW(0), {}}; }
inline matrix embedded(const matrix& m) { return {m[0].withW(0), m[1].withW(0), m[2].withW(0), {0, 0, 0, 1}}; }
inline matrix magnitudes(const matrix& m) {
    return {magnitudes(m[0]), magnitudes(m[1]), magnitudes(m[2]), magnitudes(m[3])};
}
inline real largest(const matrix& m) {
    return largest(vector(largest(m[0]), largest(m[1]), largest(m[2]), largest(m[3])));
}
inline vector apply(const matrix& m, const vector& v) {
    return {dot(m[0], v), dot(m[1], v), dot(m[2], v), dot(m[3], v)};
}
inline matrix minus(const matrix& a, const matrix& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]}; }

inline matrix times(const matrix& a, const matrix& b) {
    const matrix t = transposed(b);
    return {apply(t, a[0]), apply(t, a[1]), apply(t, a[2]), apply(t, a[3])};
}

// Gauss-Jordan with partial pivoting.
inline matrix inverted(matrix m, real* determinant = nullptr) {
    matrix result = identity();
    real product = 1;
    for (int c = 0; c < 4; ++c) {
        int pivot = c;
        for (int r = c + 1; r < 4; ++r) pivot = abs(m[r][c]) > abs(m[pivot][c]) ? r : pivot;
        std::swap(m[c], m[pivot]);
        std::swap(result[c], result[pivot]);
        product *= pivot == c ? m[c][c] : -m[c][c];
        result[c] = result[c] * (1 / m[c][c]);
        m[c] = m[c] * (1 / m[c][c]);
        for (int r = 0; r < 4; ++r) {
            if (r == c) continue;
            result[r] = result[r] - result[c] * m[r][c];
            m[r] = m[r] - m[c] * m[r][c];
        }
    }
    if (determinant != nullptr) *determinant = product;
    return result;
}

// The largest row sum.
inline real norm(const matrix& m) { return largest(apply(magnitudes(m), {1, 1, 1, 1})); }

inline matrix translation(const vector& t) { return {{1, 0, 0, t[0]}, {0, 1, 0, t[1]}, {0, 0, 1, t[2]}, {0, 0, 0, 1}}; }
inline matrix scaling(const vector& k) { return {{k[0], 0, 0, 0}, {0, k[1], 0, 0}, {0, 0, k[2], 0}, {0, 0, 0, 1}}; }

inline matrix rotation(real angle, const vector& axis) {
    if (length(axis) == 0) return identity();
    const auto [x, y, z, unused] = unit(axis).at;
    const real c = cos(angle);
    const real s = sin(angle);
    const real k = 2 * sin(angle / 2) * sin(angle / 2);
    return {{k * x * x + c, k * x * y - s * z, k * x * z + s * y},
            {k * x * y + s * z, k * y * y + c, k * y * z - s * x},
            {k * x * z - s * y, k * y * z + s * x, k * z * z + c},
            {0, 0, 0, 1}};
}

inline matrix reflection(const vector& normal) {
    const vector n = unit(normal);
    return minus(identity(), {n * (2 * n[0]), n * (2 * n[1]), n * (2 * n[2]), {}});
}

// Quaternions, as (x, y, z, w).
inline vector turn(real angle, const vector& axis) {
    return length(axis) == 0 ? vector(0, 0, 0, 1) : (unit(axis) * sin(angle / 2)).withW(cos(angle / 2));
}
inline matrix rotation(const vector& q) { return rotation(2 * atan2(length(q.withW(0)), q[3]), q.withW(0)); }

inline vector hamilton(const vector& a, const vector& b) {
    return (b * a[3] + a * b[3] + cross(a, b)).withW(a[3] * b[3] - dot(a.withW(0), b.withW(0)));
}

inline vector slerp(const vector& a, const vector& to, real t) {
    const vector b = to * (dot(a, to) < 0 ? -1 : 1);
    const real angle = 2 * atan2(length(a - b), length(a + b));
    return angle == 0 ? a : (a * sin((1 - t) * angle) + b * sin(t * angle)) * (1 / sin(angle));
}

// The matrix of a dual quaternion of any length.
inline matrix screw(const vector& turning, const vector& dual) {
    if (length(turning) == 0) return identity();
    const vector back = (turning * -1).withW(turning[3]);
    return times(translation(hamilton(dual, back) * (2 / dot(turning, turning))), rotation(turning));
}

inline vector hermite(const vector& p0, const vector& m0, const vector& p1, const vector& m1, real t) {
    const real tt = t * t;
    const real ttt = tt * t;
    return p0 * (2 * ttt - 3 * tt + 1) + m0 * (ttt - 2 * tt + t) + p1 * (3 * tt - 2 * ttt) + m1 * (ttt - tt);
}

inline vector euler(const vector& angles, xfm::euler_order order) {
    const char* const names[] = {"xyz", "xzy", "yxz", "yzx", "zxy", "zyx", "xyx", "xzx", "yxy", "yzy", "zxz", "zyz"};
    const char* const name = names[std::find(test::eulerOrders, test::eulerOrders + 12, order) - test::eulerOrders];
    vector q(0, 0, 0, 1);
    for (int i = 0; i < 3; ++i) {
        vector axis;
        axis[name[i] - 'x'] = 1;
        q = hamilton(q, turn(angles[i], axis));
    }
    return q;
}

inline matrix view(const vector& eye, const vector& direction, const vector& up, bool leftHanded = false) {
    const vector z = unit(direction) * (leftHanded ? 1 : -1);
    const vector x = unit(leftHanded ? cross(up, direction) : cross(direction, up));
    return times({x, cross(z, x), z, {0, 0, 0, 1}}, translation(eye * -1));
}

// From the table of conventions: p and q are the NDC depths of the near and far planes.
struct convention {
    real p, q = 1, forward, up;

    explicit convention(xfm::clip_space clip)
        : p(clip.isZeroToOne ? 0 : -1), forward(clip.isLeftHanded ? 1 : -1), up(clip.isYDown ? -1 : 1) {
        if (clip.isReversedZ) std::swap(p, q);
    }
};

// A far distance of zero stands for infinity.
inline matrix frustum(real l, real r, real b, real t, real n, real f, xfm::clip_space clip = {}) {
    const auto [p, q, forward, up] = convention(clip);
    const real constant = f == 0 ? q : (q * f - p * n) / (f - n);
    const real overDistance = f == 0 ? (p - q) * n : (p - q) * n * f / (f - n);
    return {{2 * n / (r - l), 0, -forward * (r + l) / (r - l), 0},
            vector(0, 2 * n / (t - b), -forward * (t + b) / (t - b), 0) * up,
            {0, 0, forward * constant, overDistance},
            {0, 0, forward, 0}};
}

inline matrix perspective(real fovy, real aspect, real n, real f, xfm::clip_space clip = {}) {
    const real t = n * tan(fovy / 2);
    return frustum(-t * aspect, t * aspect, -t, t, n, f, clip);
}

inline matrix ortho(real l, real r, real b, real t, real n, real f, xfm::clip_space clip = {}) {
    const auto [p, q, forward, up] = convention(clip);
    return {{2 / (r - l), 0, 0, -(r + l) / (r - l)},
            vector(0, 2 / (t - b), 0, -(t + b) / (t - b)) * up,
            {0, 0, forward * (q - p) / (f - n), p - (q - p) * n / (f - n)},
            {0, 0, 0, 1}};
}

inline matrix viewport(const vector& rect, real d0 = 0, real d1 = 1, xfm::clip_space clip = {}) {
    const auto [x, y, w, h] = rect.at;
    const bool flips = clip.isTopLeft && !clip.isYDown;
    return {{w / 2, 0, 0, x + w / 2},
            {0, flips ? -h / 2 : h / 2, 0, y + h / 2},
            clip.isZeroToOne ? vector(0, 0, d1 - d0, d0) : vector(0, 0, (d1 - d0) / 2, (d0 + d1) / 2),
            {0, 0, 0, 1}};
}

// The largest difference over `size`, which defaults to the largest magnitude expected. Infinite for NaN.
inline real error(const matrix& got, const matrix& expected, real size = 0) {
    for (const vector& row : got.rows) {
        if (!(length(row) >= 0)) return static_cast<real>(std::numeric_limits<double>::infinity());
    }
    const real difference = largest(minus(got, expected));
    if (size == 0) size = largest(expected);
    return difference == 0 ? 0 : difference / size;
}

// q and -q are the same rotation.
inline real rotationError(const vector& got, const vector& expected) {
    return error(got, expected * (dot(got, expected) < 0 ? -1 : 1));
}

inline real orthonormalityError(const matrix& m) {
    return error(times(linear(m), transposed(linear(m))), linear(identity()));
}

} // namespace ref
