// A loop on lanes beside the plain one, by the clock.
#pragma once

#include <xfm/batch.hpp>

#include <algorithm>
#include <chrono>
#include <iomanip>
#include <iostream>

namespace example {

// The least of a few runs, in milliseconds.
template <class Work>
double timed(const Work& work) {
    std::chrono::duration<double, std::milli> least = std::chrono::hours(1);
    for (int run = 0; run < 3; ++run) {
        const auto start = std::chrono::steady_clock::now();
        work();
        least = std::min<decltype(least)>(least, std::chrono::steady_clock::now() - start);
    }
    return least.count();
}

inline void printTimes(double plain, double onLanes) {
    std::cout << std::fixed << std::setprecision(1) << "plain loop: " << plain << " ms\nforEach on "
              << xfm::batch::pathName(xfm::batch::activePath()) << ": " << onLanes << " ms, " << plain / onLanes
              << " times as fast\n";
}

} // namespace example
