// The guards of what carries normals and tangents: matrices that are singular, tiny or huge, and hidden nodes.
#ifndef XFM_TRANSFORM_DETAIL_NORMAL_MATRIX_HPP
#define XFM_TRANSFORM_DETAIL_NORMAL_MATRIX_HPP

#include "../../mat.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct cofactor_guard {
    XFM_FN static bool_for<T> isOrdinary(const mat<T, 3, 3>& m) noexcept {
        return isTrusted(m, determinantByCofactors(m));
    }
    XFM_FN static bool_for<T> isDegenerate(const mat<T, 3, 3>& m) noexcept { return isZero(m); }
    XFM_FN static mat<T, 3, 3> degenerate(const mat<T, 3, 3>& m) noexcept { return transpose(adjugate(m)); }
};

template <class T>
struct normal_matrix_guard : cofactor_guard<T> {
    XFM_FN XFM_INLINE static mat<T, 3, 3> prepared(const auto& m) noexcept { return linearPart(m); }

    XFM_FN static mat<T, 3, 3> careful(mat<T, 3, 3> m) noexcept {
        const auto& [a, b, c] = m.columns;
        if (!isZero(a) && !isZero(b) && !isZero(c)) {
            const inversion<T> inverted = invertCarefully(mat<T, 4, 4>(m));
            if (inverted.reliable) return transpose(mat<T, 3, 3>(inverted.inverse));
        }
        const auto area = [](const vec<T, 3>& u, const vec<T, 3>& v) {
            return vec<T, 3>(cross(toPrecise(u), toPrecise(v)));
        };
        return {area(b, c), area(c, a), area(a, b)};
    }

    XFM_INLINE static mat<T, 3, 3> inRegisters(const auto& m) noexcept
        requires of_floats<T>
    {
        const cofactor_rows<T> rows(m);
        if (!rows.trusted) [[unlikely]]
            return reloaded(carefully<normal_matrix_guard>(linearPart(m)));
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
};

// A positive multiple of the normal matrix with its largest element near 1, whatever the scale of m.
template <real T>
XFM_FN XFM_NOINLINE mat<T, 3, 3> normalDirections(mat<T, 3, 3> m) noexcept {
    T shortest = largest<T>;
    for (const vec<T, 3>& column : m.columns) {
        if (!isZero(column)) shortest = (min)(shortest, largestMagnitude(column));
    }
    const auto times = [](const mat<T, 3, 3>& x, T k) {
        return byColumn<mat<T, 3, 3>>([k](const vec<T, 3>& column) { return roundedTo<T>(column * k); }, x);
    };
    const T middle = opaque(sqrt(shortest)) * opaque(sqrt(largestMagnitude(m)));
    const mat<T, 3, 3> n = carefully<normal_matrix_guard<T>>(times(m, unitScale(middle)));
    return times(n, unitScale(largestMagnitude(n)));
}

// m * v, for a test that may overflow in a constant expression. GCC then keeps any half-built temporary for the next
// call of the same function, so this has none.
template <class T>
XFM_FN XFM_INLINE vec<T, 3> multiplied(const mat<T, 3, 3>& m, const vec<T, 3>& v) noexcept {
    const vec<T, 3> x = m.columns[0] * v.x;
    const vec<T, 3> y = m.columns[1] * v.y;
    const vec<T, 3> z = m.columns[2] * v.z;
    const vec<T, 3> xy = x + y;
    return xy + z;
}

// The result is a multiple of the carried normal, whose squared length is in range or zero.
template <class T>
struct transform_normal_guard : result_guard<T> {
    XFM_FN static bool_for<T> isCertain(const vec<T, 3>& carried, const auto& m, const vec<T, 3>& /*n*/) noexcept {
        return inRangeOrZero(dot(carried, carried), linearPart(m));
    }

    XFM_FN static vec<T, 3> careful(auto m, vec<T, 3> n) noexcept {
        return isZero(n) ? n : normalDirections(linearPart(m)) * rescaled(n);
    }

    XFM_INLINE static vec<T, 3> inRegisters(const auto& m, const vec<T, 3>& n) noexcept
        requires of_floats<T>
    {
        if (const cofactor_rows<T> rows(m); rows.trusted) [[likely]] {
            const four<T> k = 1 / rows.det;
            const vec<T, 3> carried = toVector(yzx(rows.x * k * n.x + rows.y * k * n.y + rows.z * k * n.z)).xyz();
            if (inSafeRange(dot(carried, carried))) [[likely]]
                return carried;
        }
        return stepByStep(linearPart(m), n);
    }

    XFM_NOINLINE static vec<T, 3> stepByStep(mat<T, 3, 3> m, vec<T, 3> n) noexcept {
        const vec<T, 3> carried = multiplied(normalMatrix(m), n);
        return isCertain(carried, m, n) ? carried : careful(m, n);
    }
};

template <class T>
struct transform_tangent_guard {
    XFM_FN static bool_for<T> isOrdinary(const mat<T, 3, 3>& m, const vec<T, 4>& t) noexcept {
        const vec<T, 3> carried = multiplied(m, t.xyz());
        return isTrusted(m, determinantByCofactors(m)) && inSafeRange(dot(carried, carried));
    }

    XFM_FN static bool_for<T> isDegenerate(const mat<T, 3, 3>& m, const vec<T, 4>& /*t*/) noexcept { return isZero(m); }
    XFM_FN static vec<T, 4> degenerate(const mat<T, 3, 3>& m, const vec<T, 4>& t) noexcept {
        return {m * t.xyz(), t.w};
    }

    XFM_FN static vec<T, 4> careful(mat<T, 3, 3> m, vec<T, 4> tangent) noexcept {
        const auto& [a, b, c] = m.columns;
        const auto volume =
            static_cast<double>(dot(cross(preciseDirection(a), preciseDirection(b)), preciseDirection(c)));
        return {normalize(m * rescaled(tangent.xyz())), volume < 0 ? -tangent.w : tangent.w};
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
