// The heaviest kernel, for its compile time.
#include <xfm/batch.hpp>

#if !defined(INCLUDE_ONLY)
std::size_t pose(std::span<const xfm::dual_quat> palette, std::span<const xfm::u8vec4> joints,
                 std::span<const xfm::vec4> weights, std::span<xfm::vec3> positions, std::span<xfm::vec3> normals) {
    return xfm::batch::skin(palette, joints, weights, positions, normals, positions, normals);
}
#endif
