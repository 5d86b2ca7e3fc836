// Which functions take lanes.
//
// A formula takes arguments that are all in lanes as it stands. The overloads here bring plain arguments into lanes
// first, run a function that has no such formula once for each lane, or refuse.
#ifndef XFM_WIDE_FUNCTIONS_HPP
#define XFM_WIDE_FUNCTIONS_HPP

#include "../bounds.hpp"
#include "../glsl.hpp"
#include "converting.hpp"

// `calls::name` comes first, so it sees only the other headers' overloads. The using-declaration lets a call on bare
// lanes find the function with no `xfm::` before it.
#define XFM_WIDE(name) \
    namespace xfm::detail::inline XFM_ISA::calls { \
    struct name { \
        template <class... A> \
        XFM_INLINE static auto on(const A&... a) noexcept -> decltype((xfm::name)(a...)) { \
            return (xfm::name)(a...); \
        } \
    }; \
    } \
    namespace xfm::inline XFM_ISA { \
    template <class... A> \
        requires detail::some_lanes<A...> \
    XFM_FN XFM_INLINE auto(name)(A... a) noexcept { \
        return detail::onLanes<detail::calls::name>(a...); \
    } \
    } \
    namespace xfm::detail::lanes { \
    using xfm::name; \
    }

// clang-format off
#define XFM_PLAIN(name) \
    namespace xfm::inline XFM_ISA { \
    template <class... A, detail::misuse M = detail::misuse::plain_function> requires detail::some_lanes<A...> \
    auto name(const A&...) { return detail::refusal_of<M>::value; } \
    }

// All lanes at once.
XFM_WIDE(abs) XFM_WIDE(sign) XFM_WIDE(min) XFM_WIDE(max) XFM_WIDE(clamp) XFM_WIDE(sqrt) XFM_WIDE(floor) XFM_WIDE(ceil)
XFM_WIDE(round) XFM_WIDE(fract) XFM_WIDE(mod) XFM_WIDE(mix) XFM_WIDE(step) XFM_WIDE(smoothstep) XFM_WIDE(radians)
XFM_WIDE(degrees) XFM_WIDE(trunc) XFM_WIDE(roundEven) XFM_WIDE(inversesqrt) XFM_WIDE(sin) XFM_WIDE(cos) XFM_WIDE(tan)
XFM_WIDE(asin) XFM_WIDE(acos) XFM_WIDE(atan) XFM_WIDE(exp) XFM_WIDE(exp2) XFM_WIDE(log) XFM_WIDE(log2) XFM_WIDE(pow)
XFM_WIDE(dot) XFM_WIDE(cross) XFM_WIDE(length) XFM_WIDE(distance) XFM_WIDE(normalize) XFM_WIDE(angle) XFM_WIDE(reflect)
XFM_WIDE(refract) XFM_WIDE(faceforward)
XFM_WIDE(row) XFM_WIDE(transpose) XFM_WIDE(determinant) XFM_WIDE(inverse) XFM_WIDE(tryInverse)
XFM_WIDE(inverseTranspose) XFM_WIDE(affineInverse) XFM_WIDE(rigidInverse) XFM_WIDE(matrixCompMult)
XFM_WIDE(outerProduct)
XFM_WIDE(fromBasis) XFM_WIDE(translate) XFM_WIDE(scale) XFM_WIDE(rotate) XFM_WIDE(rotateAround) XFM_WIDE(rotateX)
XFM_WIDE(rotateY) XFM_WIDE(rotateZ) XFM_WIDE(shear) XFM_WIDE(lookAt) XFM_WIDE(lookTo) XFM_WIDE(lookRotation)
XFM_WIDE(transformPoint) XFM_WIDE(transformVector) XFM_WIDE(transformNormal) XFM_WIDE(transformTangent)
XFM_WIDE(projectPoint) XFM_WIDE(perspectiveDivide) XFM_WIDE(normalMatrix)
XFM_WIDE(conjugate) XFM_WIDE(angleAxis) XFM_WIDE(axis) XFM_WIDE(toMat3) XFM_WIDE(toMat4) XFM_WIDE(toQuat)
XFM_WIDE(slerp) XFM_WIDE(nlerp) XFM_WIDE(rotationBetween) XFM_WIDE(fromEuler) XFM_WIDE(rotationVector)
XFM_WIDE(fromRotationVector) XFM_WIDE(orthonormalBasis)
XFM_WIDE(toDualQuat) XFM_WIDE(translationOf) XFM_WIDE(hermite) XFM_WIDE(toAffine) XFM_WIDE(compose)
XFM_WIDE(inverseTransformPoint) XFM_WIDE(inverseTransformVector) XFM_WIDE(relativeTo) XFM_WIDE(embed2d)
XFM_WIDE(planeFromNormal) XFM_WIDE(planeFromPoints) XFM_WIDE(pointAt) XFM_WIDE(signedDistance) XFM_WIDE(isEmpty)
XFM_WIDE(centerOf) XFM_WIDE(halfSizeOf) XFM_WIDE(merge) XFM_WIDE(transform) XFM_WIDE(closestPoint) XFM_WIDE(contains)
XFM_WIDE(intersects) XFM_WIDE(raycast)
XFM_WIDE(orientedBox) XFM_WIDE(boundsOf) XFM_WIDE(barycentric) XFM_WIDE(project) XFM_WIDE(linearDepth)
XFM_WIDE(rowMajor3x4) XFM_WIDE(isnan) XFM_WIDE(isinf)
XFM_WIDE(floatBitsToInt) XFM_WIDE(floatBitsToUint) XFM_WIDE(intBitsToFloat) XFM_WIDE(uintBitsToFloat)
XFM_WIDE(packUnorm2x16) XFM_WIDE(packSnorm2x16) XFM_WIDE(packUnorm4x8) XFM_WIDE(packSnorm4x8) XFM_WIDE(packHalf2x16)
XFM_UNPACKS_LANES(unpackUnorm2x16) XFM_UNPACKS_LANES(unpackSnorm2x16) XFM_UNPACKS_LANES(unpackUnorm4x8)
XFM_UNPACKS_LANES(unpackSnorm4x8) XFM_UNPACKS_LANES(unpackHalf2x16)

// One lane after the other.
XFM_WIDE(approxEqual) XFM_WIDE(sinh) XFM_WIDE(cosh) XFM_WIDE(tanh) XFM_WIDE(asinh) XFM_WIDE(acosh) XFM_WIDE(atanh)
XFM_WIDE(fma) XFM_WIDE(ldexp) XFM_WIDE(bitCount) XFM_WIDE(findLSB) XFM_WIDE(findMSB) XFM_WIDE(bitfieldExtract)
XFM_WIDE(bitfieldInsert) XFM_WIDE(bitfieldReverse)
XFM_WIDE(mirror) XFM_WIDE(toEuler) XFM_WIDE(rotateTowards) XFM_WIDE(signedAngle) XFM_WIDE(toTrs)
XFM_WIDE(orthonormalize) XFM_WIDE(closestOnLine) XFM_WIDE(unproject) XFM_WIDE(pickRay)
XFM_WIDE(insideClipVolume) XFM_WIDE(convertAxes) XFM_WIDE(screenBounds) XFM_WIDE(framingDistance)

// No lanes.
XFM_PLAIN(perspective) XFM_PLAIN(infinitePerspective) XFM_PLAIN(frustum) XFM_PLAIN(frustumFromAngles)
XFM_PLAIN(frustumFromIntrinsics) XFM_PLAIN(ortho) XFM_PLAIN(orthoCentered) XFM_PLAIN(orthoOntoPlane)
XFM_PLAIN(perspectiveOntoPlane) XFM_PLAIN(viewport)
XFM_PLAIN(inverseProjection) XFM_PLAIN(jitter) XFM_PLAIN(convertProjection) XFM_PLAIN(obliqueNearPlane)
XFM_PLAIN(tryObliqueNearPlane) XFM_PLAIN(subProjection) XFM_PLAIN(sliceCorners) XFM_PLAIN(sliceSphere)
XFM_PLAIN(stableOrtho) XFM_PLAIN(fitOrtho) XFM_PLAIN(cubeFaceView) XFM_PLAIN(viewVolume)
XFM_PLAIN(decompose) XFM_PLAIN(decompose2d) XFM_PLAIN(swingTwist) XFM_PLAIN(clipLine) XFM_PLAIN(clipTriangle) XFM_PLAIN(cornersOf)
XFM_PLAIN(modf) XFM_PLAIN(frexp) XFM_PLAIN(uaddCarry) XFM_PLAIN(usubBorrow) XFM_PLAIN(umulExtended)
XFM_PLAIN(imulExtended) XFM_PLAIN(packDouble2x32) XFM_PLAIN(unpackDouble2x32) XFM_PLAIN(lessThan)
XFM_PLAIN(lessThanEqual) XFM_PLAIN(greaterThan) XFM_PLAIN(greaterThanEqual) XFM_PLAIN(equal) XFM_PLAIN(notEqual)
// clang-format on

#undef XFM_WIDE
#undef XFM_PLAIN

    // An axis or an up vector in braces has no type to bring into lanes.
    namespace xfm::inline XFM_ISA {

    template <detail::in_lanes A>
    XFM_FN XFM_INLINE basic_quat<A> angleAxis(const A& angle, const vec<detail::scalar_of<A>, 3>& axis) noexcept {
        return angleAxis(angle, vec<A, 3>(axis));
    }

    template <detail::in_lanes A>
    XFM_FN XFM_INLINE mat<A, 4, 4> rotate(const A& angle, const vec<detail::scalar_of<A>, 3>& axis) noexcept {
        return rotate(angle, vec<A, 3>(axis));
    }

    template <class A, class B, class L = detail::lanes_among<A, B>>
        requires detail::mixed_operands<A, B>
    XFM_FN XFM_INLINE mat<L, 4, 4> lookAt(const A& eye, const B& target, const vec<detail::scalar_of<L>, 3>& up,
                                          clip_space clip = {}) noexcept {
        return lookAt(vec<L, 3>(eye), vec<L, 3>(target), vec<L, 3>(up), clip);
    }

} // namespace xfm::inline XFM_ISA

#endif
