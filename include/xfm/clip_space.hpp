// The conventions of a graphics API, as a value.
#ifndef XFM_CLIP_SPACE_HPP
#define XFM_CLIP_SPACE_HPP

#include "detail/base/config.hpp"

namespace xfm {

/// Starts as OpenGL. Every preset is right-handed with standard depth until told otherwise, and in every
/// one the eye's +y is up on the screen.
struct clip_space {
    bool isZeroToOne = false;  ///< NDC depth spans 0 to 1, not -1 to 1
    bool isReversedZ = false;  ///< the near plane has the greatest depth
    bool isLeftHanded = false; ///< the camera looks down +z, not -z
    bool isYDown = false;      ///< NDC +y points down the screen
    bool isTopLeft = false;    ///< window coordinates start at the top left, not the bottom left

    [[nodiscard]] XFM_MEMBER static clip_space opengl() noexcept { return {}; }
    [[nodiscard]] XFM_MEMBER static clip_space vulkan() noexcept {
        return {.isZeroToOne = true, .isYDown = true, .isTopLeft = true};
    }
    [[nodiscard]] XFM_MEMBER static clip_space direct3d() noexcept { return {.isZeroToOne = true, .isTopLeft = true}; }
    [[nodiscard]] XFM_MEMBER static clip_space metal() noexcept { return direct3d(); }
    [[nodiscard]] XFM_MEMBER static clip_space webgpu() noexcept { return direct3d(); }

    /// Each returns a copy with that flag set. They do not toggle.
    [[nodiscard]] XFM_MEMBER clip_space zeroToOne() const noexcept {
        return {true, isReversedZ, isLeftHanded, isYDown, isTopLeft};
    }
    [[nodiscard]] XFM_MEMBER clip_space reversedZ() const noexcept {
        return {isZeroToOne, true, isLeftHanded, isYDown, isTopLeft};
    }
    [[nodiscard]] XFM_MEMBER clip_space leftHanded() const noexcept {
        return {isZeroToOne, isReversedZ, true, isYDown, isTopLeft};
    }

    /// The NDC depth of the near and of the far plane: -1, 0 or 1.
    [[nodiscard]] XFM_MEMBER int nearDepth() const noexcept { return isReversedZ ? 1 : isZeroToOne ? 0 : -1; }
    [[nodiscard]] XFM_MEMBER int farDepth() const noexcept { return !isReversedZ ? 1 : isZeroToOne ? 0 : -1; }

    /// The eye-space z of a point one unit in front of the camera: -1 or 1.
    [[nodiscard]] XFM_MEMBER int forwardZ() const noexcept { return isLeftHanded ? 1 : -1; }

    /// The NDC y of the top of the screen: 1 or -1.
    [[nodiscard]] XFM_MEMBER int topY() const noexcept { return isYDown ? -1 : 1; }
};

inline namespace XFM_ISA {

/// Comparison by member.
XFM_FN bool operator==(clip_space a, clip_space b) noexcept {
    return a.isZeroToOne == b.isZeroToOne && a.isReversedZ == b.isReversedZ && a.isLeftHanded == b.isLeftHanded &&
           a.isYDown == b.isYDown && a.isTopLeft == b.isTopLeft;
}

} // namespace XFM_ISA
} // namespace xfm

#endif
