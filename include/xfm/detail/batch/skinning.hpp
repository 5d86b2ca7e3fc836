// The checks of batch::skin, which its overloads share.
#ifndef XFM_DETAIL_BATCH_SKINNING_HPP
#define XFM_DETAIL_BATCH_SKINNING_HPP

#include "paths.hpp"

#include "count.inl"

namespace xfm::detail::inline XFM_ISA {

template <class Job, class Indices>
std::size_t skinAll(const Job& job, batch::strided<Indices> joints, batch::strided<const vec4> weights,
                    batch::strided<const vec3> positions, batch::strided<vec3> outPositions) noexcept {
    XFM_COUNT_BOTH("batch::skin", joints, positions, outPositions);
    XFM_CHECK(weights.count == positions.count, "batch::skin: weights and positions must have the same length");
    XFM_COUNT("batch::skin", weights, outPositions);
    return upTo256Bits(job, count, joints, weights, positions, outPositions);
}

template <class Job, class Indices>
std::size_t skinAll(const Job& job, batch::strided<Indices> joints, batch::strided<const vec4> weights,
                    batch::strided<const vec3> positions, batch::strided<const vec3> normals,
                    batch::strided<vec3> outPositions, batch::strided<vec3> outNormals) noexcept {
    XFM_COUNT_BOTH("batch::skin", joints, positions, outPositions);
    XFM_CHECK(weights.count == positions.count && normals.count == positions.count,
              "batch::skin: weights, normals and positions must have the same length");
    XFM_COUNT("batch::skin", weights, outPositions);
    XFM_COUNT("batch::skin", normals, outPositions);
    XFM_COUNT("batch::skin", normals, outNormals);
    XFM_COUNT("batch::skin", positions, outNormals);
    XFM_COUNT("batch::skin", weights, outNormals);
    XFM_COUNT("batch::skin", joints, outNormals);
    const bool separate =
        count == 0 || (outPositions.first != outNormals.first && canStream(outPositions, outNormals, count));
    XFM_CHECK(separate, "batch::skin: outPositions and outNormals overlap; they must be apart");
    return separate ? upTo256Bits(job, count, joints, weights, positions, normals, outPositions, outNormals) : 0;
}

} // namespace xfm::detail::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

#endif
