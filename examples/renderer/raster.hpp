// From a triangle in clip space to the pixels that it covers.
#pragma once

#include <xfm/xfm.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace example {

// Rows from the top down.
template <class T>
struct grid {
    xfm::ivec2 size;
    std::vector<T> cells;

    grid(xfm::ivec2 extent, const T& value) : size(extent), cells(indexOf({0, extent.y}), value) {}

    std::size_t indexOf(xfm::ivec2 at) const {
        return static_cast<std::size_t>(at.y) * static_cast<std::size_t>(size.x) + static_cast<std::size_t>(at.x);
    }
    T& operator[](xfm::ivec2 at) { return cells[indexOf(at)]; }
    const T& operator[](xfm::ivec2 at) const { return cells[indexOf(at)]; }
};

struct fragment {
    xfm::ivec2 at;
    float depth;       // window depth
    xfm::vec3 weights; // of the three corners, corrected for perspective
    bool clockwise;    // as the picture shows it
};

struct window_vertex {
    xfm::vec<long long, 2> at; // in 1/256 of a pixel, so that neighbours agree exactly on their edge
    double depth;
    xfm::dvec4 overW; // the weights and 1, divided by w: linear on the screen
};

template <class Visit>
void fillTriangle(const window_vertex& a, const window_vertex& b, const window_vertex& c, xfm::ivec4 scissor,
                  Visit& visit) {
    using namespace xfm;
    using point = vec<long long, 2>;
    const auto area = [](point u, point v, point p) { return (v.x - u.x) * (p.y - u.y) - (v.y - u.y) * (p.x - u.x); };
    const long long whole = area(a.at, b.at, c.at);
    if (whole == 0) return;
    // A centre exactly on an edge belongs to the triangle to its right, or below it.
    const auto covers = [whole](long long part, point edge) {
        return part != 0 ? (part > 0) == (whole > 0) : (edge.y != 0 ? edge.y < 0 : edge.x > 0) == (whole > 0);
    };
    const ivec2 low = max(ivec2(min(min(a.at, b.at), c.at) / 256), scissor.xy());
    const ivec2 high = min(ivec2(max(max(a.at, b.at), c.at) / 256), scissor.xy() + ivec2(scissor.z, scissor.w) - 1);
    for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
            const point p = point(x, y) * 256 + 128;
            const vec<long long, 3> parts(area(b.at, c.at, p), area(c.at, a.at, p), area(a.at, b.at, p));
            if (!covers(parts.x, c.at - b.at) || !covers(parts.y, a.at - c.at) || !covers(parts.z, b.at - a.at))
                continue;
            const dvec3 t = dvec3(parts) / whole;
            const vec3 weights(perspectiveDivide(a.overW * t.x + b.overW * t.y + c.overW * t.z));
            visit(fragment{{x, y}, static_cast<float>(dot(t, {a.depth, b.depth, c.depth})), weights, whole > 0});
        }
    }
}

// Clips, divides and maps to the window, then calls visit(fragment) for each pixel whose centre is covered.
// `scissor` is (x, y, width, height), from the top left.
template <class Visit>
void rasterise(const xfm::vec4& a, const xfm::vec4& b, const xfm::vec4& c, xfm::clip_space clip, xfm::ivec2 size,
               xfm::ivec4 scissor, Visit visit) {
    using namespace xfm;
    const clipped_polygon polygon = clipTriangle(a, b, c, clip);
    const dmat4 toWindow = viewport<double>(0, 0, size.x, size.y, clip);
    window_vertex corners[9];
    for (int i = 0; i < polygon.size(); ++i) {
        if (polygon[i].position.w == 0) return; // through the eye, and so seen edge on
        const dvec3 window = transformPoint(toWindow, perspectiveDivide(dvec4(polygon[i].position)));
        const double fromTop = clip.isTopLeft ? window.y : size.y - window.y;
        corners[i] = {{std::llround(window.x * 256), std::llround(fromTop * 256)},
                      window.z,
                      dvec4(polygon[i].weights, 1) / polygon[i].position.w};
    }
    for (int i = 2; i < polygon.size(); ++i) fillTriangle(corners[0], corners[i - 1], corners[i], scissor, visit);
}

} // namespace example
