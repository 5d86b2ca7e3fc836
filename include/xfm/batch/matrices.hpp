// Arrays of matrices: making, multiplying and inverting them.
#ifndef XFM_BATCH_MATRICES_HPP
#define XFM_BATCH_MATRICES_HPP

#include "../detail/batch/paths.hpp"

#include "../detail/batch/count.inl"

namespace xfm::batch::inline XFM_ISA {

/// out[i] = a * bs[i]. a may be an element of out.
XFM_INLINE std::size_t multiply(const mat4& a, strided<const mat4> bs, strided<mat4> out) noexcept {
    std::size_t count = bs.count;
    XFM_COUNT("batch::multiply", bs, out);
    return detail::onActivePath(detail::shared_product_job<mat4>{a}, count, bs, out);
}

/// The same for affines.
XFM_INLINE std::size_t multiplyAffine(const affine& a, strided<const affine> bs, strided<affine> out) noexcept {
    std::size_t count = bs.count;
    XFM_COUNT("batch::multiplyAffine", bs, out);
    return detail::upTo256Bits(detail::shared_product_job<affine>{a}, count, bs, out);
}

/// out[i] = as[i] * bs[i].
XFM_INLINE std::size_t multiply(strided<const mat4> as, strided<const mat4> bs, strided<mat4> out) noexcept {
    XFM_COUNT_BOTH("batch::multiply", as, bs, out);
    return detail::onActivePath(detail::product_job<mat4>{}, count, as, bs, out);
}

/// The same for affines.
XFM_INLINE std::size_t multiplyAffine(strided<const affine> as, strided<const affine> bs,
                                      strided<affine> out) noexcept {
    XFM_COUNT_BOTH("batch::multiplyAffine", as, bs, out);
    return detail::upTo256Bits(detail::product_job<affine>{}, count, as, bs, out);
}

/// out[i] is the matrix of trss[i].
XFM_INLINE std::size_t compose(strided<const trs> trss, strided<mat4> out) noexcept {
    std::size_t count = trss.count;
    XFM_COUNT("batch::compose", trss, out);
    XFM_CHECK(detail::allRotate(trss),
              "batch::compose: a rotation is not a unit quaternion, and would shear; normalize it");
    return detail::onActivePath(detail::compose_job<mat4>{}, count, trss, out);
}

/// The same for affines.
XFM_INLINE std::size_t composeAffine(strided<const trs> trss, strided<affine> out) noexcept {
    std::size_t count = trss.count;
    XFM_COUNT("batch::composeAffine", trss, out);
    XFM_CHECK(detail::allRotate(trss),
              "batch::composeAffine: a rotation is not a unit quaternion, and would shear; normalize it");
    return detail::upTo256Bits(detail::compose_job<affine>{}, count, trss, out);
}

#define XFM_PROPAGATE(name, M, onPath) \
    XFM_COUNT_BOTH(name, parents, locals, worlds); \
    first = (xfm::min)(first, count); \
    const std::size_t done = detail::onPath(detail::propagate_job<M>{worlds, first}, count - first, \
                                            parents.subspan(first), locals.subspan(first), worlds.subspan(first)); \
    XFM_CHECK(first + done == count, \
              name ": each of parents must be -1 or the index of an earlier node; sort the nodes"); \
    return done

/// worlds[i] = worlds[parents[i]] * locals[i], or locals[i] where the parent is -1. Parents come before
/// their children; it stops at a node whose parent does not. Nodes before `first` are taken as done,
/// so that a hierarchy can be worked through in runs.
XFM_INLINE std::size_t propagate(strided<const std::int32_t> parents, strided<const mat4> locals, strided<mat4> worlds,
                                 std::size_t first = 0) noexcept {
    XFM_PROPAGATE("batch::propagate", mat4, onActivePath);
}

/// The same for affines.
XFM_INLINE std::size_t propagateAffine(strided<const std::int32_t> parents, strided<const affine> locals,
                                       strided<affine> worlds, std::size_t first = 0) noexcept {
    XFM_PROPAGATE("batch::propagateAffine", affine, upTo256Bits);
}

/// The same in double, for a large world. `rebase` then brings it to the camera.
XFM_INLINE std::size_t propagateDouble(strided<const std::int32_t> parents, strided<const dmat4> locals,
                                       strided<dmat4> worlds, std::size_t first = 0) noexcept {
    XFM_PROPAGATE("batch::propagateDouble", dmat4, upTo256Bits);
}

#undef XFM_PROPAGATE

/// out[i] = inverse(ms[i]), at any scale. A singular matrix gives NaN, and leaves the others alone.
XFM_INLINE std::size_t inverse(strided<const mat4> ms, strided<mat4> out) noexcept {
    std::size_t count = ms.count;
    XFM_COUNT("batch::inverse", ms, out);
    return detail::upTo256Bits(detail::inverse_job{}, count, ms, out);
}

/// out[i] = normalMatrix(ms[i]): the cofactors where a matrix is singular.
XFM_INLINE std::size_t normalMatrices(strided<const mat4> ms, strided<mat3> out) noexcept {
    std::size_t count = ms.count;
    XFM_COUNT("batch::normalMatrices", ms, out);
    return detail::upTo256Bits(detail::normal_matrices_job{}, count, ms, out);
}

} // namespace xfm::batch::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

#endif
