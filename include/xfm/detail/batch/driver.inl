// The one loop over arrays. Blocks without gaps, strided ones and the last few elements go through the same kernel.

template <class L, class Job>
struct kernel;

template <class T>
XFM_FORCED auto blockOf(const batch::strided<T>& view, std::size_t i, std::size_t count, bool whole,
                        bool dense) noexcept {
    const std::size_t stride = dense ? sizeof(T) : view.stride;
    return block<typename batch::strided<T>::byte_type>{view.first + i * stride, stride, count, whole, dense};
}

template <class K, class... Block>
void callKernel(K& work, const Block&... blocks) noexcept {
    work(blocks...);
}

// Without an optimiser, three copies of a kernel gain nothing and take long to compile.
template <class K, class... Block>
XFM_FORCED void runBlock(K& work, const Block&... blocks) noexcept {
    if constexpr (isDebugBuild) callKernel(work, blocks...);
    else work(blocks...);
}

// The views are copies, so that no store can be taken to change them.
template <class K, class... T>
XFM_FORCED std::size_t drive(K& work, std::size_t count, const batch::strided<T>... views) noexcept {
    std::size_t i = 0;
    if constexpr (K::likesDense) {
        if (((views.stride == sizeof(T)) && ...)) {
            for (; count - i >= K::width + K::reach; i += K::width)
                runBlock(work, blockOf(views, i, K::width, true, true)...);
        }
    }
    for (; count - i >= K::width; i += K::width) {
        runBlock(work, blockOf(views, i, K::width, true, false)...);
        if (!work.stopped()) continue;
        count = i + work.usable();
        break;
    }
    if constexpr (K::width > 1) {
        while (i < count) {
            runBlock(work, blockOf(views, i, count - i, false, false)...);
            if (!work.stopped()) break;
            count = i + work.usable();
        }
    }
    return work.finish(count);
}

template <class L, class Job, class... T>
std::size_t run(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    kernel<L, Job> work(job);
    const std::size_t result = drive(work, count, views...);
    leaveWideRegisters();
    return result;
}
