// The calls that depend on no macro. Many are unqualified, so that argument-dependent lookup must choose.

#include "show.hpp"

#include <unordered_set>

void plain();
void zeroToOne();
void leftHanded();
void both();

namespace {

const glm::vec3 a(0.3F, -1.2F, 2.4F);
const glm::vec3 b(-0.7F, 0.4F, 1.1F);
const glm::vec3 c(0.36F, 0.8F, 0.48F);
const glm::vec4 v(a, 0.5F);
const glm::ivec3 n(-7, 12, 0);
const glm::mat4 m(2, 0.5F, 0, 0, -1, 1, 0.25F, 0, 0.5F, 0, 3, 0, 1, 2, 3, 1);
const glm::quat p = glm::angleAxis(1.F, c);
const glm::quat q = glm::angleAxis(5.F, glm::normalize(b));
const glm::vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
const float unknown = std::numeric_limits<float>::quiet_NaN();

void core() {
    SHOW(radians(a), degrees(a), sin(a), cos(a), tan(a), asin(c), acos(c), atan(a), atan(a, b), glm::atan(1.F, -2.F),
         sinh(a), acosh(c + 1.F));
    SHOW(pow(c, a), exp(a), log(c), exp2(a), log2(c), sqrt(c), inversesqrt(c), glm::pow(2, 3), glm::pow(2.F, 3),
         glm::sin(2), glm::log2(8.F));
    SHOW(abs(a), sign(n), floor(a), ceil(a), trunc(a), round(a * 5.F), roundEven(glm::vec2(2.5F, -3.5F)), fract(a),
         glm::floor(2.5), glm::abs(-3));
    SHOW(glm::mod(1., 0.1), mod(glm::dvec2(1, -1), 0.1), mod(glm::vec2(1), glm::vec2(0.1F, -0.3F)),
         glm::mod(-5.5F, 2.F));
    SHOW(min(a, b), max(a, 0.F), clamp(n, -1, 5), glm::min(1U, 2U), glm::max<float>(1, 2.5F), glm::clamp(2., 0., 1.),
         step(0.F, a), smoothstep(-1.F, 1.F, a));
    SHOW(mix(a, b, 0.25F), mix(a, b, c), mix(a, b, 0.25), glm::mix(1, 10, 0.75F), glm::mix(1., 2., 0.5F),
         glm::mix(1.F, 2.F, 0.5), mix(n, -n, 0.3F));
    SHOW(glm::mix(unknown, 2.F, true), glm::mix(1, 2, false), mix(a, glm::vec3(unknown), false), mix(n, -n, true),
         mix(a, b, lessThan(a, b)));
    SHOW(length(a), distance(a, b), dot(a, b), cross(a, b), normalize(v), faceforward(a, b, c), reflect(a, c),
         refract(normalize(-b), c, 0.7F), glm::length(-2.F));
    SHOW(m * m, m * v, v * m, m + 1.F, 2.F - m, transpose(m), determinant(m), inverse(m), matrixCompMult(m, m),
         outerProduct(a, v), glm::mat3(m));
    SHOW(lessThan(a, b), greaterThanEqual(n, -n), equal(a, a), any(notEqual(a, b)), all(not_(isnan(a))), isinf(a),
         floatBitsToUint(a));
    SHOW(packUnorm4x8(glm::vec4(0.3F, 0.7F, -1, 2)), packSnorm4x8(v), packUnorm2x16(glm::vec2(c)),
         packSnorm2x16(glm::vec2(b)), glm::unpackSnorm4x8(0x80F07F01U));
    SHOW(packHalf2x16(glm::vec2(2049, -0x1p-25F)),
         packHalf2x16(glm::vec2(1e9F, std::numeric_limits<float>::infinity())), glm::unpackHalf2x16(0xC0013555U));
    SHOW(bitCount(n), findLSB(n), findMSB(n), glm::findMSB(-2), glm::findMSB(9U), bitfieldExtract(n, 1, 3),
         glm::bitfieldExtract(-1, 4, 4), bitfieldReverse(glm::uvec3(n)));
    SHOW(glm::vec4(1, a), glm::vec4(1, glm::vec2(a), 2), glm::ivec3(a), glm::vec3(v), glm::mat4(glm::mat3(m)),
         glm::u8vec4(1, 2, 3, 4), glm::vec<2, double>(b));
    using namespace glm;
    SHOW(mod(1., 0.1), mix(1, 10, 0.75F), clamp(0.5F, 0.F, 1.F), radians(90.F), sin(1.F), pi<float>());
}

void numbers() {
    using namespace glm;
    SHOW(zero<vec2>(), one<float>(), pi<double>(), two_pi<double>(), half_pi<double>(), quarter_pi<double>(),
         three_over_two_pi<double>(), epsilon<float>());
    SHOW(one_over_pi<double>(), one_over_two_pi<double>(), two_over_pi<double>(), four_over_pi<double>(),
         root_pi<float>(), two_over_root_pi<double>());
    SHOW(root_half_pi<float>(), root_two_pi<float>(), root_ln_four<float>(), one_over_root_two<double>(),
         root_two<double>(), root_three<double>(), root_five<double>());
    SHOW(e<double>(), euler<double>(), ln_two<double>(), ln_ten<double>(), ln_ln_two<double>(), third<double>(),
         two_thirds<double>(), golden_ratio<double>());
    SHOW(epsilonEqual(1.F, 1.5F, 0.5F), equal(1.F, 1.5F, 0.5F), epsilonNotEqual(a, b, 1.2F), notEqual(a, b, 1.2F),
         epsilonEqual(p, q, 0.5F), identity<mat3>(), identity<quat>());
    SHOW(length2(a), length2(q), distance2(a, b), l1Norm(a), l1Norm(a, b), l2Norm(a), lMaxNorm(a, b));
}

// As a glTF loader reads a node.
void pointers() {
    const double d[16] = {0.1, 0.2, 0.3, 0.9, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
    const glm::vec3 translation = glm::make_vec3(d);
    glm::quat rotation = glm::make_quat(d + 4);
    rotation = glm::make_quat(d);
    glm::mat4 matrix = glm::make_mat4x4(d);
    value_ptr(matrix)[1] = 2;
    SHOW(translation, rotation, matrix, glm::make_vec3(d), glm::vec4(glm::make_vec3(d), 1),
         normalize(glm::make_vec2(d)), glm::mat4_cast(rotation), glm::mat4(normalize(rotation)), glm::mat3(q));
    SHOW(glm::make_vec4(value_ptr(m)), glm::make_mat3x2(glm::value_ptr(m)), glm::make_vec2(value_ptr(n)), *value_ptr(q),
         glm::vec3(glm::make_vec4(d)));
    SHOW(row(m, 1), column(m, 2), row(m, 1, v), column(m, 3, v));
    SHOW(to_string(a), to_string(n), to_string(m), to_string(q), to_string(glm::dvec2(a)), to_string(lessThan(a, b)),
         to_string(glm::u8vec2(1, 200)), to_string(glm::uvec2(3)));
    SHOW(std::unordered_set<glm::vec3>{a, b, a}.size(), std::unordered_set<glm::mat4>{m, m}.size());
}

void rotations() {
    SHOW(angleAxis(2.F, a), p * q, q * a, a * q, q * v, angle(q), axis(q), conjugate(q), inverse(q * 2.F),
         normalize(p + q), glm::cross(p, q));
    SHOW(slerp(p, q, 0.3F), glm::mix(p, q, 0.3F), glm::mix(p, p, 0.3F), lerp(p, q, 0.3F), rotate(q, 1.F, a),
         rotate(q, a), rotation(c, normalize(b)));
    SHOW(mat3_cast(q), mat4_cast(q * 2.F), toMat4(q), quat_cast(m), eulerAngles(q), pitch(p), yaw(p), roll(p));
    SHOW(glm::pitch(glm::quat_cast(glm::mat3(0, 0, -1, 1, 0, 0, 0, -1, 0))),
         glm::roll(glm::quat_cast(glm::mat3(0, 0, -1, 1, 0, 0, 0, -1, 0))));
    SHOW(translate(m, a), rotate(m, 1.F, a), scale(m, a), translate(a), rotate(1.F, a), scale(a), glm::affineInverse(m),
         inverseTranspose(m));
    SHOW(rotate(glm::vec2(a), 1.F), rotate(a, 1.F, b), rotate(v, 1.F, b), rotateX(a, 1.F), rotateY(v, 1.F),
         rotateZ(a, 1.F), slerp(c, normalize(b), 0.3F), orientation(c, normalize(b)));
    SHOW(glm::eulerAngleX(1.F), glm::eulerAngleZ(1.), glm::eulerAngleXY(1.F, 2.F), glm::eulerAngleYX(1.F, 2.F),
         glm::eulerAngleXZ(1.F, 2.F));
    SHOW(glm::eulerAngleZX(1.F, 2.F), glm::eulerAngleYZ(1.F, 2.F), glm::eulerAngleZY(1.F, 2.F),
         glm::yawPitchRoll(1.F, 2.F, 3.F), orientate3(a));
    SHOW(glm::inverseTranspose(glm::mat2(m)), glm::inverseTranspose(glm::mat3(m)));
}

// The 24 turns of a cube, where the angles lock and each half turn could have either sign; and a stretched matrix.
template <class Build, class Extract>
void eulerOrder(const char* name, Build build, Extract extract) {
    const auto angles = [extract](const glm::mat4& turn) {
        glm::vec3 found;
        extract(turn, found.x, found.y, found.z);
        return found;
    };
    for (const float middle : {0.5F, -2.F})
        show(name, build(1.F, middle, -2.5F), angles(build(1.F, middle, -2.5F) * 2.F));
    show(name, angles(m), angles(glm::eulerAngleX(0.7F)), angles(glm::eulerAngleY(0.7F)),
         angles(glm::eulerAngleZ(0.7F)));
    for (const glm::vec3& x : axes) {
        for (const glm::vec3& y : axes) {
            if (dot(x, y) == 0) show(name, x, y, angles(glm::mat4(glm::mat3(x, y, cross(x, y) + 0.F))));
        }
    }
}

#define EULER(order) eulerOrder(#order, glm::eulerAngle##order<float>, glm::extractEulerAngle##order<float>)

void eulerOrders() {
    EULER(XYZ);
    EULER(XZY);
    EULER(YXZ);
    EULER(YZX);
    EULER(ZXY);
    EULER(ZYX);
    EULER(XYX);
    EULER(XZX);
    EULER(YXY);
    EULER(YZY);
    EULER(ZXZ);
    EULER(ZYZ);
}

void widthsAndUlps() {
    const float next = std::nextafter(1.F, 2.F);
    SHOW(glm::equal(1.F, 3.5F, 4), glm::equal(1.F, next, 1), glm::equal(1.F, next, 0), glm::notEqual(1., 3.5, 4),
         glm::equal(1., 1 + 0x1p-51, 2U), glm::equal(1.F, 3.5F, 4.F), glm::equal(-1.F, 1.F, 4));
    const glm::vec3 beside(next, 3.5F, -0.F);
    SHOW(equal(glm::vec3(1, 1, 0), beside, 4), notEqual(glm::vec3(1, 1, 0), beside, 4),
         equal(glm::vec3(1, 1, 0), beside, glm::ivec3(0, 1 << 30, 0)), notEqual(beside, a, glm::ivec3(4)));
    const glm::uint64 big = glm::uint64{0xAB} << 40;
    SHOW(glm::findMSB(big), glm::findMSB(glm::int64{5}), glm::findMSB(glm::uint64{0}), glm::findMSB(glm::uint8{200}),
         glm::findMSB(glm::uint16{300}), glm::bitfieldExtract(big, 40, 4), glm::bitfieldExtract(big, 28, 16),
         glm::bitfieldExtract(glm::uint16{0xABCD}, 4, 8));
}

// Where more than one answer is right, a program counts on GLM's.
void choices() {
    for (const glm::vec3& x : axes) {
        SHOW(x, rotation(x, x), rotation(x, -x), rotation(x, c), quatLookAt(x, axes[1]), quatLookAt(x * 2.F, c));
        for (const float turn : {0.F, 1.F, 2.5F, 4.F, -2.5F}) SHOW(x, turn, eulerAngles(angleAxis(turn, x)));
    }
    SHOW(rotation(c, -c), rotation(a / 3.F, b), eulerAngles(q * 1.01F));
}

// Turns all round, so that each component of the quaternion leads once, with either sign.
void parts() {
    for (int i = 0; i < 24; ++i) {
        const auto k = static_cast<float>(i);
        const glm::mat4 turn = glm::rotate(0.26F * k + 0.1F, glm::sin(a * k + b));
        glm::mat4 whole = glm::scale(turn * m, glm::vec3(i % 3 == 0 ? -2 : i == 7 ? 0 : 1, 1, 3));
        whole[1].w = i % 4 == 0 ? 0.25F : 0;
        glm::vec3 sizes(0);
        glm::vec3 translation(0);
        glm::vec3 skew(0);
        glm::vec4 last(0);
        glm::quat rotation = p;
        const bool found = decompose(whole * 2.F, sizes, rotation, translation, skew, last);
        SHOW(i, quat_cast(turn), glm::toQuat(glm::mat3(turn)), eulerAngles(quat_cast(turn)), found, sizes, rotation,
             translation, skew, last);
    }
}

} // namespace

int main() {
    for (const auto part : {core, numbers, widthsAndUlps, pointers, rotations, eulerOrders, choices, parts, plain,
                            zeroToOne, leftHanded, both})
        part();
    return 0;
}
