// The drop-in's types: their members, constructors, conversions and operators, under each macro that changes them.

#include "show.hpp"

#if GLM_VERSION >= 1000
#include <glm/ext/matrix_integer.hpp>
#endif

// Argument-dependent lookup must find what a program adds to the namespace, and nothing of xfm's.
namespace glm {
template <length_t L, class T, qualifier Q>
int describe(const vec<L, T, Q>& /*v*/) {
    return static_cast<int>(L) * 10 + Q;
}
} // namespace glm

namespace {

int nlerp(const glm::quat& /*a*/, const glm::quat& /*b*/, double /*t*/) { return 7; }

struct derived : glm::vec3 {
    using glm::vec3::vec3;
};

const glm::vec3 a(0.3F, -1.2F, 2.4F);
const glm::vec4 v(1.5, -2, 3.25F, 4U);
const glm::ivec3 n(-7, 12, 3);
const glm::mat4 m(2, 0.5F, 0, 0, -1, 1, 0.25F, 0, 0.5F, 0, 3, 0.125, 1, 2, 3, 1);
const glm::quat p = glm::angleAxis(1.F, glm::normalize(a));

void vectors() {
    using namespace glm;
    constexpr vec4 folded = vec4(vec2(1, 2), 3, 4) * 2.F + vec4(1);
    static_assert(folded.w == 9 && folded[1] == 5 && vec3::length() == 3);
    SHOW(sizeof(vec3), alignof(vec4), sizeof(mat3), sizeof(quat), sizeof(i8vec3), sizeof(dvec1), sizeof(length_t),
         std::is_trivially_default_constructible_v<vec3>, std::is_convertible_v<vec4, vec3>,
         std::is_convertible_v<dvec3, vec3>, std::is_convertible_v<float, vec3>, std::is_convertible_v<mat3, mat4>,
         std::is_convertible_v<vec3, quat>, std::is_convertible_v<lowp_vec3, vec3>);
    show("since 1.0, under CTOR_INIT too", std::is_trivially_copyable_v<mat4>);
    show("since 1.0, trivial types", std::is_trivial_v<vec3>, std::is_trivial_v<mat4>, std::is_trivial_v<quat>);
    show("since 1.0.3, a scalar converts", std::is_convertible_v<float, mat4>);
    SHOW(describe(a), describe(lowp_ivec2()), nlerp(p, p, 0.5F), vec3(), vec3{}, mat3(), quat());
    SHOW(vec1(2), vec1(v), vec2(v), vec3(vec1(2)), vec3(n), ivec4(v), bvec3(n), u8vec3(n), vec3(1, vec2(v)), vec4(a, 1),
         vec4(1, n), vec4(1, vec2(a), vec1(2)), vec4(vec2(a), ivec2(n)), dvec4(derived(1, 2, 3), 4),
         vec2(vec1(1), 2.0));
#if !defined(GLM_FORCE_XYZW_ONLY)
    SHOW(v.r, v.g, v.b, v.a, v.s, v.t, v.p, v.q, vec1(3).r);
#endif
#if defined(GLM_FORCE_SWIZZLE)
    SHOW(v.xzy(), v.bgra(), a.xxxx(), n.zy(), v.ts());
#endif
    SHOW(a + a, a - 1.F, 2.F * a, 1.F / a, a * vec1(2), vec1(2) / a, -a, +a, n % 5, n & n, n | 1, 6 ^ n, ~n,
         uvec2(n) << 2U, n >> ivec3(1), a == a, a != a, bvec2(true, false) && bvec2(true),
         bvec2(true, false) || bvec2(false));
    vec3 x = a;
    ivec3 k = n;
    x += n;
    x *= 2;
    x -= dvec3(1);
    x /= 0.5;
    k *= 2.5;
    k %= 9;
    k <<= 1;
    const vec3 before = x++;
    x[1] = 5;
    SHOW(before, --x, k);
    x = n;
    SHOW(x);
}

void matrices() {
    using namespace glm;
    SHOW(mat4x3(2), mat3(m), mat4(mat3(m)), mat2x4(m), mat3x2(mat2(m)), mat4(mat2(m)), dmat4(m), imat3(dmat3(dmat4(m))),
         mat2(1, 2.0, 3U, 4.F), mat2(ivec2(n), vec2(a)), mat2({1, 2}, {3, 4}), mat4::length(),
         mat4x3::col_type::length());
    SHOW(m + m, m - 1.F, 1.F - m, m * 2.F, 2.F / (m + 9.F), -m, m * m, m / m, m * v, v * m, m / v, v / m, mat4x3(m) * v,
         mat3x2(m) * mat4x3(m), m == m, m != m);
    const imat3 whole(1, 2, 3, 0, 4, 5, 1, 0, 6);
    SHOW(whole * whole, whole * n);
#if GLM_VERSION >= 1000
    show("since 1.0", transpose(whole), determinant(whole), matrixCompMult(whole, whole), outerProduct(n, ivec2(n)));
#else
    show("since 1.0");
#endif
    mat4 x = m;
    x *= m;
    x += 1;
    x /= 2;
    x -= dmat4(m);
    const mat4 before = x--;
    SHOW(before, ++x);
}

void quaternions() {
    using namespace glm;
#if defined(GLM_FORCE_QUAT_DATA_XYZW)
    show("since 1.0, which has this macro", quat(1, 2, 3, 4), quat(1, 2, 3, 4).x);
#else
    SHOW(quat(1, 2, 3, 4), quat(1, 2, 3, 4).x);
#endif
    SHOW(quat(1.F, a), quat(a), quat(a, vec3(v)), quat(a, -a), quat(mat3_cast(p)), quat(mat4_cast(p)), dquat(p),
         mat3(p), mat4(p), p[0], p[3], *value_ptr(p), make_quat(&v.x).w,
         quat_identity<float, defaultp>().w + quat_identity<float, defaultp>().x, quat::length());
    SHOW(mat3(p * 2.F), mat4(p * 2.F), (p * 2.F) * a, (p * 2.F) * v);
    SHOW(p + p, p - quat(a), p * quat(a), p * 2.F, 2.F * p, p / 2.F, -p, p * a, a * p, p * v, p == p, p != p);
    quat x = p;
    x *= quat(a);
    x += p;
    x /= 2;
    SHOW(x, to_string(x));
}

} // namespace

void TYPES() {
    vectors();
    matrices();
    quaternions();
}
