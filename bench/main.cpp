// Checks that the libraries agree, then times them. Takes Google Benchmark's flags and a seed; run.py prints the
// ratios.

#include "harness.hpp"

#include <benchmark/benchmark.h>
#include <xfm/batch.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <random>
#include <utility>

namespace {

// Loose enough for the least accurate peer on ill-conditioned input: this looks for a different job, or for none.
bool agree(const std::vector<float>& ours, const std::vector<float>& theirs) {
    if (ours.size() != theirs.size() || std::all_of(ours.begin(), ours.end(), [](float x) { return x == 0; }))
        return false;
    for (std::size_t i = 0; i < ours.size(); ++i) {
        float size = 1;
        for (std::size_t k = i / 4 * 4; k < std::min(ours.size(), i / 4 * 4 + 4); ++k)
            size = std::max(size, std::abs(ours[k]));
        if (!(std::abs(ours[i] - theirs[i]) <= 2e-3F * size)) return false;
    }
    return true;
}

void requireAgreement(const bench::entry& e) {
    const auto ours =
        std::find_if(bench::entries().begin(), bench::entries().end(), [&e](const auto& x) { return x.row == e.row; });
    ours->run();
    e.run();
    if (!e.results || !ours->results || agree(ours->results(), e.results())) return;
    std::fprintf(stderr, "%s: %s disagrees with %s\n", e.row.c_str(), e.library.c_str(), ours->library.c_str());
    std::exit(1);
}

// Each step waits one cycle for the one before, which turns the other rows' times into cycles.
void cycles(benchmark::State& state) {
    unsigned x = 1;
    for ([[maybe_unused]] auto iteration : state) {
        for (int i = 0; i < 1000; ++i) {
            x ^= 5;
            __asm__ volatile("" : "+r"(x));
            x += x;
            __asm__ volatile("" : "+r"(x));
        }
    }
    state.counters["items"] = 2000;
}

// A row's libraries run back to back, so that a busy machine slows them alike. A seed shuffles the rows, because one
// that sweeps memory slows the next.
std::multimap<std::size_t, const bench::entry*> groupedByRow(unsigned seed) {
    std::mt19937 random(seed);
    std::map<std::string, std::size_t> places;
    std::multimap<std::size_t, const bench::entry*> ordered;
    for (const bench::entry& e : bench::entries())
        ordered.emplace(places.try_emplace(e.row, seed == 0 ? places.size() : random()).first->second, &e);
    return ordered;
}

} // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    const auto seed = argc == 2 && argv[1][0] != '-' ? std::strtoul(argv[--argc], nullptr, 10) : 0;
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    benchmark::AddCustomContext("path", xfm::batch::pathName(xfm::batch::activePath()));
    bench::addEverything();

    for (const auto& placed : groupedByRow(static_cast<unsigned>(seed))) {
        const bench::entry& e = *placed.second;
        // Checked when it is first timed, since some rows take seconds and most runs leave them out.
        benchmark::RegisterBenchmark((e.row + "|" + e.library).c_str(),
                                     [&e, checked = false](benchmark::State& state) mutable {
                                         if (!std::exchange(checked, true)) requireAgreement(e);
                                         for ([[maybe_unused]] auto iteration : state) {
                                             e.run();
                                             benchmark::ClobberMemory();
                                         }
                                         state.counters["items"] = static_cast<double>(e.items);
                                     });
    }
    benchmark::RegisterBenchmark("cycle|clock", cycles);
    benchmark::RunSpecifiedBenchmarks();
    return 0;
}
