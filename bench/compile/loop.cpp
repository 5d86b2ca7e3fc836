// One forEach, for its compile time.
#include <xfm/wide.hpp>

#if !defined(INCLUDE_ONLY)
void step(std::span<xfm::vec3> positions, std::span<xfm::vec3> velocities, xfm::vec3 goal, float dt) {
    xfm::batch::forEach(xfm::batch::writable(positions), xfm::batch::writable(velocities), [=](auto& p, auto& v) {
        v += normalize(goal - p) * dt;
        p += v * dt;
        v.y = xfm::select(p.y < 0.F, abs(v.y), v.y);
    });
}
#endif
