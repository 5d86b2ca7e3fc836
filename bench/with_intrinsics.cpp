// Two of the users' loops by hand in AVX2, on the same arrays, with the bare formula of `normalize` and no tail.

#include "loops.hpp"

#if defined(__x86_64__)

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,fma")))

namespace bench {
namespace {

using world = loop_data<xfm::vec3, xfm::quat>;

struct eight {
    __m256 x, y, z;
};

AVX2 inline eight load(const xfm::vec3* first) {
    const float* const p = first->data();
    const __m256 a = _mm256_loadu2_m128(p + 12, p);
    const __m256 b = _mm256_loadu2_m128(p + 16, p + 4);
    const __m256 c = _mm256_loadu2_m128(p + 20, p + 8);
    const __m256 xy = _mm256_shuffle_ps(b, c, _MM_SHUFFLE(2, 1, 3, 2));
    const __m256 yz = _mm256_shuffle_ps(a, b, _MM_SHUFFLE(1, 0, 2, 1));
    return {_mm256_shuffle_ps(a, xy, _MM_SHUFFLE(2, 0, 3, 0)), _mm256_shuffle_ps(yz, xy, _MM_SHUFFLE(3, 1, 2, 0)),
            _mm256_shuffle_ps(yz, c, _MM_SHUFFLE(3, 0, 3, 1))};
}

AVX2 inline void store(xfm::vec3* first, const eight& v) {
    float* const p = first->data();
    const __m256 xy = _mm256_shuffle_ps(v.x, v.y, _MM_SHUFFLE(2, 0, 2, 0));
    const __m256 yz = _mm256_shuffle_ps(v.y, v.z, _MM_SHUFFLE(3, 1, 3, 1));
    const __m256 zx = _mm256_shuffle_ps(v.z, v.x, _MM_SHUFFLE(3, 1, 2, 0));
    _mm256_storeu2_m128(p + 12, p, _mm256_shuffle_ps(xy, zx, _MM_SHUFFLE(2, 0, 2, 0)));
    _mm256_storeu2_m128(p + 16, p + 4, _mm256_shuffle_ps(yz, xy, _MM_SHUFFLE(3, 1, 2, 0)));
    _mm256_storeu2_m128(p + 20, p + 8, _mm256_shuffle_ps(zx, yz, _MM_SHUFFLE(3, 1, 3, 1)));
}

AVX2 inline eight spread(const xfm::vec3& v) { return {_mm256_set1_ps(v.x), _mm256_set1_ps(v.y), _mm256_set1_ps(v.z)}; }

// a * k + b.
AVX2 inline eight along(const eight& a, __m256 k, const eight& b) {
    return {_mm256_fmadd_ps(a.x, k, b.x), _mm256_fmadd_ps(a.y, k, b.y), _mm256_fmadd_ps(a.z, k, b.z)};
}

AVX2 inline __m256 dot(const eight& a, const eight& b) {
    return _mm256_fmadd_ps(a.z, b.z, _mm256_fmadd_ps(a.y, b.y, a.x * b.x));
}

AVX2 inline eight unit(const eight& v) {
    const __m256 k = 1 / _mm256_sqrt_ps(dot(v, v));
    return {v.x * k, v.y * k, v.z * k};
}

AVX2 inline eight towards(const eight& to, const eight& from) {
    return unit({to.x - from.x, to.y - from.y, to.z - from.z});
}

AVX2 void particles(world& w) {
    const __m256 dt = _mm256_set1_ps(timeStep);
    xfm::vec3* const positions = w.positions.data();
    xfm::vec3* const velocities = w.velocities.data();
    for (std::size_t i = 0, count = w.count; i < count; i += 8) {
        const eight before = load(positions + i);
        eight v = along(towards(spread({1, 2, 3}), before), dt, load(velocities + i));
        const eight p = along(v, dt, before);
        v.y = _mm256_andnot_ps(_mm256_and_ps(_mm256_cmp_ps(p.y, _mm256_setzero_ps(), _CMP_LT_OQ), _mm256_set1_ps(-0.F)),
                               v.y);
        store(positions + i, p);
        store(velocities + i, v);
    }
}

AVX2 void lighting(world& w) {
    const eight lamp = spread(w.positions[2] + 1);
    const eight eye = spread(w.velocities[3]);
    const xfm::vec3* const positions = w.positions.data();
    const xfm::vec3* const normals = w.normals.data();
    xfm::vec3* const out = w.out.data();
    for (std::size_t i = 0, count = w.count; i < count; i += 8) {
        const eight p = load(positions + i);
        const eight n = load(normals + i);
        const eight toLamp = towards(lamp, p);
        const eight toEye = towards(eye, p);
        __m256 shine = _mm256_max_ps(dot(n, unit({toLamp.x + toEye.x, toLamp.y + toEye.y, toLamp.z + toEye.z})),
                                     _mm256_setzero_ps());
        shine *= shine;
        shine *= shine;
        store(out + i, along(spread({0.9F, 0.6F, 0.3F}), _mm256_max_ps(dot(n, toLamp), _mm256_setzero_ps()),
                             {shine, shine, shine}));
    }
}

const bool added = later("by hand", [](const library& lib) {
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return;
    addLoop(lib.name, "loop: particles", particles);
    addLoop(lib.name, "loop: lighting", lighting);
});

} // namespace
} // namespace bench

#endif
