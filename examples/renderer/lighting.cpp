// Shades the visible surfaces under a sun and a sky.

#include "render.hpp"

#include <xfm/bounds.hpp>

namespace example {

using namespace xfm;

namespace {

constexpr vec3 toSun = normalize(vec3(-0.45F, 0.8F, 0.55F));

// The scene as the sun sees it.
struct shadow_map {
    camera sun;
    grid<surface> seen;
    mat4 toWindow;
    float texel;

    shadow_map(const scene& s, const dvec3& origin, int size)
        : sun(sunCamera(worldBounds(s), origin, size)), seen(drawSurfaces(s, sun, 0, size).surfaces),
          toWindow(viewport(0, 0, size, size, sun.clip) * sun.proj.value * sun.view.value),
          texel(2 / (std::min(sun.proj.value[0].x, sun.proj.value[1].y) * static_cast<float>(size))) {}

    static camera sunCamera(const daabb& bounds, const dvec3& origin, int size) {
        const aabb box(transform(translate(-origin), bounds));
        const clip_space clip = clip_space::direct3d();
        const mat4 view = lookTo(box.upper, -toSun, {0, 1, 0}, clip);
        const vec3 margin = (box.upper - box.lower) * 0.01F;
        const corners around = cornersOf(aabb(box.lower - margin, box.upper + margin));
        return {origin, world_to_eye(view), eye_to_clip(fitOrtho(view, around, clip)), clip, {size, size}};
    }

    // From 0 in shadow to 1 in the sun, filtered with a tent two texels wide each way.
    float light(const surface& at) const {
        const vec3 p = transformPoint(toWindow, at.position + at.normal * (3 * texel));
        if (!(p.xy() == clamp(p.xy(), vec2(0), vec2(sun.size)))) return 1;
        float lit = 0;
        for (int i = 0; i < 16; ++i) {
            const vec2 cell = floor(p.xy() - 1.5F) + vec2(i % 4, i / 4);
            const vec2 weight = 2 - abs(cell + 0.5F - p.xy());
            if (p.z <= seen[clamp(ivec2(cell), ivec2(0), sun.size - 1)].depth) lit += weight.x * weight.y / 16;
        }
        return lit;
    }
};

vec3 shade(const surface& at, const vec3& toEye, const shadow_map& shadows) {
    const float sun = std::max(dot(at.normal, toSun), 0.F) * shadows.light(at);
    const vec3 sky = mix(vec3(0.14F, 0.12F, 0.11F), vec3(0.26F, 0.3F, 0.38F), at.normal.y / 2 + 0.5F);
    const float fill = 0.14F * std::max(dot(at.normal, toEye), 0.F);
    const float gloss = std::pow(std::max(dot(at.normal, normalize(toSun + toEye)), 0.F), 60.F);
    return at.item->colour * (sky + fill + vec3(0.85F, 0.78F, 0.66F) * sun) + 0.4F * gloss * sun;
}

// The mean of four samples, from (2 x, 2 y) on.
pixel resolve(const grid<surface>& fine, ivec2 at, const vec3& sky, const vec3& toEye, const shadow_map& shadows) {
    vec3 sum(0);
    for (int i = 0; i < 4; ++i) {
        const surface& seen = fine[2 * at + ivec2(i % 2, i / 2)];
        sum += seen.item == nullptr ? sky : clamp(shade(seen, toEye, shadows), 0, 1);
    }
    const auto encoded = [](float x) { return std::lround(255 * std::pow(x / 4, 1 / 2.2F)); };
    return {encoded(sum.x), encoded(sum.y), encoded(sum.z)};
}

} // namespace

rendering render(const scene& s, const camera& c) {
    const shadow_map shadows(s, c.origin, std::min(2 * std::max(c.size.x, c.size.y), 2048));
    const vec3 toEye = row(c.view.value, 2).xyz() * -c.clip.forwardZ();
    rendering result{{c.size, {}}, 0};
    // In bands, because the samples of a large picture would take gigabytes.
    const int band = (1 << 19) / c.size.x;
    for (int top = 0; top < c.size.y; top += band) {
        const int rows = std::min(band, c.size.y - top);
        const visibility fine = drawSurfaces(s, {c.origin, c.view, c.proj, c.clip, c.size * 2}, 2 * top, 2 * rows);
        result.culled = fine.culled;
        for (int y = 0; y < rows; ++y) {
            const vec3 sky = mix(vec3(0.02F, 0.03F, 0.06F), vec3(0.12F, 0.15F, 0.22F),
                                 static_cast<float>(top + y) / static_cast<float>(c.size.y));
            for (int x = 0; x < c.size.x; ++x)
                result.picture[{x, top + y}] = resolve(fine.surfaces, {x, y}, sky, toEye, shadows);
        }
    }
    return result;
}

} // namespace example
