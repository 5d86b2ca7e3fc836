// The checks that every array function shares. Whoever includes this undefines both macros.

// Cuts `count` to the elements that `name` may do, or returns 0.
#define XFM_COUNT(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in); \
    count = (xfm::min)(count, (xfm::min)((in).count, (out).count)); \
    XFM_CHECK(detail::canStream(in, out, count), \
              name ": " #in " and " #out " partly overlap; they must be the same elements or apart"); \
    if (!detail::canStream(in, out, count)) return 0

// Declares `count` for two inputs that go element by element.
#define XFM_COUNT_BOTH(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    std::size_t count = (xfm::min)((a).count, (b).count); \
    XFM_COUNT(name, a, out); \
    XFM_COUNT(name, b, out)
