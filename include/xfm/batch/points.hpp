// Arrays of points, vectors and normals through one matrix.
#ifndef XFM_BATCH_POINTS_HPP
#define XFM_BATCH_POINTS_HPP

#include "../detail/batch/paths.hpp"

#include "../detail/batch/count.inl"

namespace xfm::batch::inline XFM_ISA {

/// out[i] = transformPoint(m, in[i]).
XFM_INLINE std::size_t transformPoints(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformPoints", in, out);
    return detail::onActivePath(detail::carry_job<detail::carry::point>{m}, count, in, out);
}

/// out[i] = transformVector(m, in[i]).
XFM_INLINE std::size_t transformVectors(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformVectors", in, out);
    return detail::onActivePath(detail::carry_job<detail::carry::vector>{m}, count, in, out);
}

/// out[i] = transformNormal(m, in[i]). m is the model matrix, not its normal matrix.
XFM_INLINE std::size_t transformNormals(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformNormals", in, out);
    mat3 normals;
    if (!detail::invertForNormals<detail::floats>(m, normals)) normals = detail::normalDirections(mat3(m));
    return detail::onActivePath(detail::carry_job<detail::carry::normal>{mat4(normals)}, count, in, out);
}

/// out[i] = projectPoint(m, in[i]).
XFM_INLINE std::size_t projectPoints(const mat4& m, strided<const vec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::projectPoints", in, out);
    return detail::onActivePath(detail::carry_job<detail::carry::projected>{m}, count, in, out);
}

/// out[i] = m * vec4(in[i], 1).
XFM_INLINE std::size_t toClip(const mat4& m, strided<const vec3> in, strided<vec4> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::toClip", in, out);
    return detail::onActivePath(detail::clip_job{m}, count, in, out);
}

/// out[i] = transformPoint(m, in[i]), in double.
XFM_INLINE std::size_t transformPointsDouble(const dmat4& m, strided<const dvec3> in, strided<dvec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::transformPointsDouble", in, out);
    return detail::upTo256Bits(detail::double_points_job{m}, count, in, out);
}

/// out[i] = vec3(in[i] - origin). It subtracts before it narrows, so what is near the origin keeps its digits.
XFM_INLINE std::size_t rebase(const dvec3& origin, detail::view_of<dvec3> in, strided<vec3> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::rebase", in, out);
    return detail::upTo256Bits(detail::rebase_job<dvec3>{origin}, count, in, out);
}

/// The same for model matrices: out[i] is in[i] with `origin` taken from its translation.
XFM_INLINE std::size_t rebase(const dvec3& origin, detail::view_of<dmat4> in, strided<mat4> out) noexcept {
    std::size_t count = in.count;
    XFM_COUNT("batch::rebase", in, out);
    return detail::upTo256Bits(detail::rebase_job<dmat4>{origin}, count, in, out);
}

} // namespace xfm::batch::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

#endif
